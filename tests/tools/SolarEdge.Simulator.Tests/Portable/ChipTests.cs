using System.Buffers.Binary;
using SolarEdge.Logger.Hardware;

namespace SolarEdge.Simulator.Tests;

[TestClass]
public class ChipTests
{
    [TestMethod]
    public void Ads1115GivesItsOldResultUntilTheConversionEnds()
    {
        SimulatedBoard board = Bench.Board(Rigs.Ads1115);
        II2cDevice chip = board.OpenI2c(21, 22, 0x48);
        Assert.AreEqual(0x8583, Word(chip, 1) & 0xFFFF);

        chip.Write([1, 0x8B, 0x03]);
        board.Clock.Freeze(110);
        Assert.AreEqual(0x0B03, Word(chip, 1));
        Assert.AreEqual(0, Word(chip, 0));

        board.Clock.Freeze(30);
        Assert.AreEqual(0x8B03, Word(chip, 1) & 0xFFFF);
        Assert.AreEqual(5000 / 7.8125, Word(chip, 0), 2);
    }

    [TestMethod]
    [DataRow(SensorFault.None, 115, 2)]
    [DataRow(SensorFault.Saturated, 32767, 0)]
    [DataRow(SensorFault.Open, 6600, 20)]
    [DataRow(SensorFault.Stuck, 0, 0)]
    public void Ads1115SecondPairShowsEachFault(SensorFault fault, int counts, int tolerance)
    {
        SimulatedBoard board = Bench.Board(Rigs.Ads1115);
        II2cDevice chip = board.OpenI2c(21, 22, 0x48);
        board.SetFault(Quantity.Dhi, fault);
        chip.Write([1, 0xBB, 0x03]);
        board.Clock.Freeze(140);
        Assert.AreEqual(counts, Word(chip, 0), tolerance);
    }

    [TestMethod]
    public void NothingAnswersOnOtherPinsAtOtherAddressesOrAfterVanishing()
    {
        SimulatedBoard board = Bench.Board(Rigs.Ads1115);
        board.SetFault(Quantity.Dni, SensorFault.Vanished);
        Assert.IsFalse(board.OpenI2c(22, 21, 0x48).Write([0]));
        Assert.IsFalse(board.OpenI2c(21, 22, 0x4A).Write([0]));
        Assert.IsFalse(board.OpenI2c(21, 22, 0x49).Write([0]));
        Assert.IsTrue(board.OpenI2c(21, 22, 0x48).Write([0]));
    }

    [TestMethod]
    public void Ads122C04HasAnOffsetThatAShortedConversionMeasures()
    {
        SimulatedBoard board = Bench.Board(Rigs.Ads122C04);
        double shorted = Convert24(board, 0xEA, 0);
        Assert.IsGreaterThan(3, Math.Abs(shorted));
        Assert.AreEqual(5000, Convert24(board, 0x0A, 0) - shorted, 1);
        Assert.AreEqual(900, Convert24(board, 0x6A, 0) - shorted, 1);
    }

    [TestMethod]
    public void Ads122C04ShowsAnOpenThermopileOnlyWithBurnOutOn()
    {
        SimulatedBoard board = Bench.Board(Rigs.Ads122C04);
        Assert.IsLessThan(20000, Convert24(board, 0x0A, 0x08));
        board.SetFault(Quantity.Ghi, SensorFault.Open);
        Assert.IsInRange(0, 10000, Convert24(board, 0x0A, 0));
        Assert.AreEqual(64000, Convert24(board, 0x0A, 0x08), 0.01);
    }

    [TestMethod]
    public void OwnConverterAveragesToTheAmplifiedVoltage()
    {
        IAnalogInput pin = Bench.Board(Rigs.Adc).OpenAnalog(34);
        Assert.AreEqual((900 - 142) / 0.806, Enumerable.Range(0, 1000).Average(_ => pin.Read()), 0.4);
    }

    [TestMethod]
    public void Ds3231KeepsTheCalendarOverACentury()
    {
        for (var time = new DateTime(2000, 1, 1, 0, 0, 0, DateTimeKind.Utc); time.Year < 2100; time += new TimeSpan(173, 5, 7, 11))
        {
            SimulatedBoard board = Bench.Board(Rigs.I2c + Rigs.Rtc, new DateTimeOffset(time).ToUnixTimeSeconds());
            byte[] registers = new byte[7];
            board.Rtc!.WriteRead([0], registers);
            Assert.AreEqual(FormattableString.Invariant($"{time:ssmmHH}0{(int)(time.DayOfWeek + 6) % 7 + 1}{time:ddMMyy}"), Convert.ToHexString(registers));

            board.Rtc.LoseTime();
            board.Rtc.Write([0, .. registers]);
            Assert.AreEqual(0, board.Rtc.ErrorMs);
            Assert.IsTrue(board.Rtc.OscillatorStopped);
        }
    }

    [TestMethod]
    public void Sht3xAnswersOnlyAfterMeasuringWithTheDatasheetsChecksum()
    {
        var sky = new ConstantSky(0, 0, 0);
        sky.Set(Quantity.Humidity, 100.0 * 0xBEEF / 65535);
        var board = new SimulatedBoard(Bench.Settings(Rigs.I2c + Rigs.Ambient), sky, Rigs.Midsummer, 1);
        byte[] reply = new byte[6];
        for (int attempt = 0; attempt < 2000 && reply[4] != 0xEF; attempt++)
        {
            board.Ambient!.Write([0x24, 0x00]);
            Assert.IsFalse(board.Ambient.Read(reply));
            board.Clock.Freeze(15);
            Assert.IsTrue(board.Ambient.Read(reply));
        }

        Assert.AreEqual("BEEF92", Convert.ToHexString(reply, 3, 3));
        Assert.AreEqual(20, -45 + 175.0 * BinaryPrimitives.ReadUInt16BigEndian(reply) / 65535, 0.1);
    }

    [TestMethod]
    public void ModbusRadiometersUseTheirMakersMaps()
    {
        SimulatedBoard board = Bench.Board(Rigs.Modbus);
        byte[] kipp = Exchange(board, "010400040002300A");
        Assert.AreEqual("0104040001", Convert.ToHexString(kipp, 0, 5));
        Assert.AreEqual(5000, BinaryPrimitives.ReadInt16BigEndian(kipp.AsSpan(5)), 3);
        Assert.AreEqual(10000, BinaryPrimitives.ReadInt32BigEndian(Exchange(board, "020400020002D038").AsSpan(3)), 30);
        Assert.AreEqual(800, BinaryPrimitives.ReadSingleBigEndian(Exchange(board, "030400020002D1E9").AsSpan(3)), 0.3);
    }

    [TestMethod]
    public void ModbusIsSilentForABadChecksumOrTheWrongParity()
    {
        Assert.IsEmpty(Exchange(Bench.Board(Rigs.Modbus), "010400040002300B"));
        Assert.IsEmpty(Exchange(Bench.Board(Rigs.Modbus + "rs485_framing = 8n1"), "010400040002300A"));
    }

    private static short Word(II2cDevice chip, byte pointer)
    {
        byte[] reply = new byte[2];
        Assert.IsTrue(chip.WriteRead([pointer], reply));
        return BinaryPrimitives.ReadInt16BigEndian(reply);
    }

    private static double Convert24(SimulatedBoard board, byte register0, byte register2)
    {
        II2cDevice chip = board.OpenI2c(21, 22, 0x40);
        byte[] status = new byte[1];
        byte[] data = new byte[3];
        chip.Write([0x40, register0, 0x48, register2, 0x08]);
        board.Clock.Freeze(50);
        chip.WriteRead([0x28], status);
        Assert.AreEqual(register2, status[0]);
        board.Clock.Freeze(1);
        chip.WriteRead([0x28], status);
        Assert.AreEqual(register2 | 0x80, status[0]);
        chip.WriteRead([0x10], data);
        return (BinaryPrimitives.ReadInt32BigEndian([.. data, 0]) >> 8) * 2048000.0 / (32 << 23);
    }

    private static byte[] Exchange(SimulatedBoard board, string request)
    {
        ISerialPort port = board.OpenRs485(26, 27, 25, 19200, 'e', 1);
        byte[] reply = new byte[32];
        port.Write(Convert.FromHexString(request), 8);
        Assert.AreEqual(0, port.Read(reply, 0, reply.Length));
        board.Clock.Freeze(50);
        return reply[..port.Read(reply, 0, reply.Length)];
    }
}
