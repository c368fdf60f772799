using System;
using SolarEdge.Logger;

namespace SolarEdge.Simulator;

/// <summary>A radiometer with a Modbus register map: a maker's, or a free one.</summary>
public sealed class ModbusRadiometer : Chip
{
    /// <summary>Kipp &amp; Zonen's scale factor, -1 to 2: the register holds W/m² times this power of ten.</summary>
    public int ScaleFactor = 1;

    /// <summary>Kipp &amp; Zonen's mode: 1 is normal, and 5 a fatal error, in which the last value stays in its register.</summary>
    public int Mode = 1;

    /// <summary>A bit of each reply is flipped on its way, so that the checksum fails.</summary>
    public bool Garbled;

    internal readonly int Unit;

    private const double NoiseIrradiance = 0.1;
    private const int PowerUpFlag = 8;

    private readonly Radiometer _radiometer;
    private readonly Chance _chance;
    private readonly bool _hasScaleFactor;
    private readonly bool _float;
    private readonly bool _swapped;
    private readonly int _words;
    private readonly int _lowest;
    private readonly int _highest;
    private readonly int _function;
    private readonly int _register;
    private readonly int _mapEnd;
    private readonly int _maxRegisters;
    private readonly double _unitsPerIrradiance;
    private int _value;

    internal ModbusRadiometer(Radiometer radiometer, Chance chance, StationSettings wiring, string channel)
    {
        _radiometer = radiometer;
        _chance = chance;
        Unit = (int)wiring.GetNumber(channel + "_address", 1);
        string maker = wiring.Get(channel + "_input");
        bool free = maker == "modbus";
        string format = free ? wiring.Get(channel + "_register_format") : maker == "eko" ? "f32" : maker == "hukseflux" ? "s32" : "s16";
        _hasScaleFactor = maker == "kipp-zonen";
        _float = format[0] == 'f';
        _swapped = format.Length > 3;
        _words = format[1] == '3' ? 2 : 1;
        _lowest = _words == 2 ? -int.MaxValue : format[0] == 'u' ? 0 : short.MinValue;
        _highest = _words == 2 ? int.MaxValue : _lowest + 65535;
        _register = free ? (int)wiring.GetNumber(channel + "_register") : _hasScaleFactor ? 5 : 2;
        _mapEnd = free ? _register + _words : 48;
        _unitsPerIrradiance = free ? 1 / wiring.GetNumber(channel + "_register_scale") : maker == "hukseflux" ? 100 : 1;

        // Hukseflux answers both functions, which 0 stands for, but only five registers at a time.
        _function = maker == "hukseflux" ? 0 : free && wiring.Get(channel + "_register_type") == "holding" ? 3 : 4;
        _maxRegisters = maker == "hukseflux" ? 5 : 125;
    }

    internal bool Answers => !_vanished;

    /// <summary>Takes a reading for a request. Returns 0, or the Modbus exception code.</summary>
    internal int Accept(int function, int first, int count, long unixMs)
    {
        if (_function == 0 ? function != 3 && function != 4 : function != _function)
        {
            return 1;
        }

        if (count < 1 || count > _maxRegisters)
        {
            return 3;
        }

        if (!_stuck && Mode == 1)
        {
            // An open thermopile drives the instrument's own converter to full scale.
            double irradiance = _radiometer.Open ? 1e6 : _radiometer.Irradiance(unixMs) + NoiseIrradiance * _chance.Noise();
            double units = irradiance * (_hasScaleFactor ? PowerOfTen() : _unitsPerIrradiance);
            _value = _float ? SingleBits(units) : Quantise(units, _lowest, _highest);
        }

        return first + count > _mapEnd ? 2 : 0;
    }

    internal int Register(int address)
    {
        int word = address - _register;
        if (word < 0 || word >= _words)
        {
            return !_hasScaleFactor ? 0 : address == 2 ? Mode : address == 3 ? PowerUpFlag : address == 4 ? ScaleFactor : 0;
        }

        return _words == 2 && word == (_swapped ? 1 : 0) ? _value >> 16 : _value;
    }

    // BitConverter would allocate an array for this.
    private static int SingleBits(double value)
    {
        long bits = BitConverter.DoubleToInt64Bits(value);
        long magnitude = (((bits & long.MaxValue) + (1 << 28)) >> 29) - ((1023L - 127) << 23);
        return magnitude <= 0 ? 0 : (int)magnitude | (bits < 0 ? int.MinValue : 0);
    }

    private double PowerOfTen() => ScaleFactor < 0 ? 0.1 : ScaleFactor == 0 ? 1 : ScaleFactor == 1 ? 10 : 100;
}
