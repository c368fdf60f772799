extern alias device;

using ChipPins = device::SolarEdge.Firmware.ChipPins;

namespace SolarEdge.Firmware.Tests;

/// <summary>Espressif's data sheets give the pins and the channels.</summary>
[TestClass]
public sealed class PinTests
{
    [TestMethod]
    [DataRow("ESP32_REV0", 36, 0)]
    [DataRow("ESP32_REV0", 39, 3)]
    [DataRow("ESP32_REV0", 32, 4)]
    [DataRow("ESP32_REV0", 35, 7)]
    [DataRow("ESP32_S3_QUAD", 1, 0)]
    [DataRow("ESP32_S3_QUAD", 10, 9)]
    public void AnAnaloguePinHasItsChannel(string image, int pin, int channel) => Assert.AreEqual(channel, new ChipPins(image).AnalogChannel(pin));

    [TestMethod]
    [DataRow("ESP32_REV0", 6, "flash")]
    [DataRow("ESP32_REV0", 1, "debugger")]
    [DataRow("ESP32_REV0", 20, "not on this chip")]
    [DataRow("ESP32_PSRAM_REV0", 16, "PSRAM")]
    [DataRow("ESP32_S3_OCTAL", 35, "PSRAM")]
    [DataRow("ESP32_REV0", 12, "voltage")]
    [DataRow("ESP32_S3_QUAD", 45, "voltage")]
    public void APinThatWouldCrashTheChipOrStopItsStartIsRefusedForEveryUse(string image, int pin, string reason)
    {
        ChipPins chip = new(image);
        foreach (Func<int, int> use in (Func<int, int>[])[chip.Input, chip.Output, chip.LowOutput])
        {
            Assert.Contains(reason, Assert.Throws<ArgumentException>(() => use(pin)).Message);
        }
    }

    [TestMethod]
    [DataRow("ESP32_REV0")]
    [DataRow("ESP32_S3_QUAD")]
    public void TheBootPinServesAButtonButNoLoadThatHoldsItLow(string image)
    {
        Assert.AreEqual(0, new ChipPins(image).Output(0));
        Assert.Contains("boot loader", Assert.Throws<ArgumentException>(() => new ChipPins(image).LowOutput(0)).Message);
    }

    [TestMethod]
    [DataRow("ESP32_REV0", 2)]
    [DataRow("ESP32_REV0", 5)]
    [DataRow("ESP32_REV0", 15)]
    [DataRow("ESP32_S3_QUAD", 3)]
    [DataRow("ESP32_S3_QUAD", 12)]
    [DataRow("ESP32_S3_QUAD", 46)]
    public void APinWhoseLevelCannotStopAStartIsFree(string image, int pin) => Assert.AreEqual(pin, new ChipPins(image).LowOutput(pin));

    [TestMethod]
    public void APinThatCannotDoTheJobIsRefused()
    {
        Assert.Contains("input only", Assert.Throws<ArgumentException>(() => new ChipPins("ESP32_REV0").Output(34)).Message);
        Assert.Contains("ADC1", Assert.Throws<ArgumentException>(() => new ChipPins("ESP32_REV0").AnalogChannel(25)).Message);
        Assert.Contains("ADC1", Assert.Throws<ArgumentException>(() => new ChipPins("ESP32_S3_QUAD").AnalogChannel(11)).Message);
    }
}
