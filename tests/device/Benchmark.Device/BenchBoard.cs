using System;
using SolarEdge.Logger.Hardware;
using SolarEdge.Simulator;

namespace SolarEdge.Device;

/// <summary>
/// A board that costs next to nothing, so that a count of instructions is the logger's. Its ADS1115s give a synthetic day that was
/// worked out beforehand, with a count of dither. The day is the equinox, which has as much night as a year does.
/// </summary>
internal sealed class BenchBoard : IBoard, IClock, ISerialPort, IOutputPin, IButton, IAnalogInput
{
    public const long Start = 1710892800;
    public const string Settings = Rigs.Evora + Rigs.Ads1115 + Rigs.Pins + Rigs.Broker;

    public int NowMs;
    public int Transfers;

    private const int Minutes = 1440;

    private readonly short[] _counts = new short[3 * Minutes];
    private readonly II2cDevice[] _chips;
    private readonly SimulatedBoard _parts;

    public BenchBoard()
    {
        var sky = new SyntheticSky(38.57, -7.91, 293, 1);
        _parts = Simulation.Create(Settings, sky, Start).Board;
        _parts.Flash.Reserve(60);
        _parts.Network.Broker.Sink = null;
        _chips = new II2cDevice[] { new Converter(this, 0), new Converter(this, 2) };
        for (int i = 0; i < _counts.Length; i++)
        {
            _counts[i] = (short)(sky.At((Quantity)(i % 3), 1000 * (Start + 60 * (i / 3) + 30)) * (10 - i % 3) / 7.8125);
        }
    }

    public IClock Clock => this;

    public IStorage Flash => _parts.Flash;

    public ISystem System => _parts.System;

    public INetwork Network => _parts.Network.Broker;

    public int Milliseconds => NowMs;

    public long Microseconds => 1000L * NowMs;

    public long SystemTimeMs => NowMs;

    public void SetSystemTime(long unixSeconds)
    {
    }

    public void RequestNetworkTime()
    {
    }

    public void Sleep(int milliseconds)
    {
    }

    public ISerialPort OpenConsole(int rxPin, int txPin, int baud) => this;

    public ISerialPort OpenRs485(int rxPin, int txPin, int enablePin, int baud, char parity, int stopBits) => throw new NotSupportedException();

    public II2cDevice OpenI2c(int sdaPin, int sclPin, int address) => _chips[address - 0x48];

    public IAnalogInput OpenAnalog(int pin) => this;

    public IOutputPin OpenOutput(int pin) => this;

    public IButton OpenButton(int pin) => this;

    public IStorage OpenCard(int clockPin, int misoPin, int mosiPin, int selectPin) => throw new NotSupportedException();

    public int Read(byte[] buffer, int offset, int count) => 0;

    public void Write(byte[] buffer, int count)
    {
    }

    public void Write(bool high)
    {
    }

    public bool WasPressed() => false;

    public int Read() => 2000;

    // Every path through it costs the same whatever the sky, so that the drivers' share can be measured apart and subtracted.
    private sealed class Converter : II2cDevice
    {
        private readonly BenchBoard _board;
        private readonly int _firstChannel;
        private byte[] _config = new byte[3];

        public Converter(BenchBoard board, int firstChannel)
        {
            _board = board;
            _firstChannel = firstChannel;
        }

        public bool Write(byte[] data)
        {
            _board.Transfers++;
            _config = data;
            return true;
        }

        public bool Read(byte[] reply) => false;

        public bool WriteRead(byte[] request, byte[] reply)
        {
            BenchBoard board = _board;
            byte[] config = _config;
            board.Transfers++;
            int value = request[0] == 1 ? (config[1] << 8) | config[2]
                : config[1] >= 0xC0 ? 13200
                : board._counts[board.NowMs / 60000 % Minutes * 3 + _firstChannel + ((config[1] >> 4) & 1)] + board.NowMs / 1000 % 3 - 1;
            reply[0] = (byte)(value >> 8);
            reply[1] = (byte)value;
            return true;
        }
    }
}
