using System;
using SolarEdge.Logger.Hardware;
using SolarEdge.Simulator;

namespace SolarEdge.Logger.Tests;

/// <summary>Both pairs of one ADS1115, on a chip that misbehaves during a shot.</summary>
[TestClass]
public sealed class Ads1115ShotTests
{
    private static readonly byte[][] Configs = { new byte[] { 1, 0x8B, 3 }, new byte[] { 1, 0xBB, 3 } };

    public enum Mishap
    {
        None, Slow, Hung, Reset, Garbled,
    }

    [TestMethod]
    [DataRow(Mishap.Slow, false)]
    [DataRow(Mishap.Hung, true)]
    [DataRow(Mishap.Reset, true)]
    [DataRow(Mishap.Garbled, true)]
    public void AShotGivesItsOwnResultOrAFault(Mishap mishap, bool isFault)
    {
        var chance = new Chance(1, (int)mishap);
        var chip = new ScriptedChip();
        var driver = new Ads1115Chip(chip, Bench.Start(Bench.Lone).Board.Clock);
        for (int shot = 0; shot < 5000; shot++)
        {
            // Darkness, a steady sky and a changing one, so that 0 and a repeat are often the right answer.
            chip.Input = chance.Below(3) switch { 0 => chance.Below(7) - 3, 1 => chip.Input, _ => chance.Below(1000) };
            chip.Mishap = chance.Below(4) == 0 ? mishap : Mishap.None;
            Assert.AreEqual(isFault && chip.Mishap == mishap ? Sensor.BadReply : chip.Input, driver.Convert(Configs[shot % 2], 140), $"shot {shot}");
        }
    }

    [TestMethod]
    [DataRow(900, 100, 2)]
    [DataRow(-2, -1, 3)]
    [DataRow(100, 100, 3)]
    public void AShotTakesAThirdTransferOnlyWhereItsResultCannotVouchForIt(int first, int second, int transfers)
    {
        var chip = new ScriptedChip();
        var driver = new Ads1115Chip(chip, Bench.Start(Bench.Lone).Board.Clock);
        for (int shot = 0; shot < 12; shot++)
        {
            (chip.Input, chip.Transfers) = (shot % 2 == 0 ? first : second, shot == 2 ? 0 : chip.Transfers);
            Assert.AreEqual(chip.Input, driver.Convert(Configs[shot % 2], 140));
        }

        Assert.AreEqual(10 * transfers, chip.Transfers);
    }

    /// <summary>The registers of TI's SBAS444. A shot ends, or the chip is reset, after the transfer that starts it; a slow one ends two transfers later.</summary>
    private sealed class ScriptedChip : II2cDevice
    {
        private readonly int[] _registers = { 0, 0x8583 };
        private int _pointer;
        private int _endsAt;

        public int Input { get; set; }

        public Mishap Mishap { get; set; }

        public int Transfers { get; set; }

        public bool Write(byte[] data) => WriteRead(data, Array.Empty<byte>());

        public bool Read(byte[] reply) => WriteRead(Array.Empty<byte>(), reply);

        public bool WriteRead(byte[] request, byte[] reply)
        {
            _pointer = request.Length > 0 ? request[0] : _pointer;
            if (request.Length == 3)
            {
                _registers[1] = (((request[1] << 8) | request[2]) & 0x7FFF) ^ (Mishap == Mishap.Garbled ? 0x1000 : 0);
                _endsAt = Transfers + Mishap switch { Mishap.Hung => 1000, Mishap.Slow => 2, _ => 0 };
            }

            new[] { (byte)(_registers[_pointer] >> 8), (byte)_registers[_pointer] }.AsSpan(0, reply.Length).CopyTo(reply);
            if (Transfers++ == _endsAt)
            {
                (_registers[0], _registers[1], _pointer) = Mishap == Mishap.Reset ? (0, 0x8583, 0) : (Input, _registers[1] | 0x8000, _pointer);
            }

            return true;
        }
    }
}
