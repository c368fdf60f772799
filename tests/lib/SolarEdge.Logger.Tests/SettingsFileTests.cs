using SolarEdge.Simulator;

namespace SolarEdge.Logger.Tests;

[TestClass]
public sealed class SettingsFileTests
{
    [TestMethod]
    public void ACommentSignAfterAnEmojiIsStillQuoted()
    {
        Assert.AreEqual("\"\U0001F31E #2\"", SettingsFile.Quote("\U0001F31E #2"));
    }

    [TestMethod]
    public void AFileAsPeopleSaveItGivesTheSameValues()
    {
        var settings = new StationSettings();
        string file = "\uFEFF# site\r\n\r\n  Latitude\t=\t38,57   # north\r; old\nlongitude=-7.91e0\nghi_address = 0x48 ; chip\nGHI_INPUT = ADS1115\nstation = Évora ☀\U0001F31E\n"
            + "wifi_password = \" a#\"\"b \" # quoted\nbroker_password = x#y\nmodel_hour_coefficients = 1,5; 1.8, 48";
        Assert.AreEqual(0, SettingsFile.Read(Bytes.Of(file), settings).Length);
        Assert.AreEqual(38.57, settings.GetNumber("latitude"));
        Assert.AreEqual(-7.91, settings.GetNumber("longitude"));
        Assert.AreEqual(72.0, settings.GetNumber("ghi_address"));
        Assert.AreEqual("ads1115", settings.Get("ghi_input"));
        Assert.AreEqual("Évora ☀\U0001F31E", settings.Get("station"));
        Assert.AreEqual(" a#\"b ", settings.Get("wifi_password"));
        Assert.AreEqual("x#y", settings.Get("broker_password"));
        double[] list = NumberParser.ParseList(settings.Get("model_hour_coefficients"))!;
        Assert.IsTrue(list.Length == 3 && list[0] == 1.5 && list[1] == 1.8 && list[2] == 48);
    }

    [TestMethod]
    public void ANoBreakSpaceFromAWebPageIsASpaceAroundAValue()
    {
        var settings = new StationSettings();
        Assert.AreEqual(0, SettingsFile.Read(Bytes.Of("station =\u00A0roof\u00A0# my name\nlatitude = 38.57\u00A0; north"), settings).Length);
        Assert.AreEqual("roof 38.57", settings.Get("station") + " " + settings.Get("latitude"));
    }

    [TestMethod]
    public void Utf16WithAByteOrderMarkIsRead()
    {
        byte[] file = { 0xFF, 0xFE, (byte)'l', 0, (byte)'e', 0, (byte)'a', 0, (byte)'r', 0, (byte)'n', 0, (byte)'=', 0, (byte)'o', 0, (byte)'f', 0, (byte)'f', 0 };
        var settings = new StationSettings();
        Assert.AreEqual(0, SettingsFile.Read(file, settings).Length);
        Assert.AreEqual("off", settings.Get("learn"));
    }

    [TestMethod]
    public void EachBadLineIsNamedAndTheOthersAreTaken()
    {
        var settings = new StationSettings();
        byte[] file = Bytes.Of("latitude = nan\nelevation = 12\nwifi_password: Hunter2\nelevation = 13\nbroker_password = a #b\nstation = _\nsample_interval = 1.5\n");
        file[file.Length - 24] = 0xE9;
        string[] problems = SettingsFile.Read(file, settings);
        Assert.AreEqual(6, problems.Length);
        Check.Contains("line 1: latitude must be a number", problems[0]);
        Assert.AreEqual("line 3: expected name = value", problems[1]);
        Check.Contains("line 4: elevation is set twice", problems[2]);
        Check.Contains("line 5: put the value of broker_password in double quotes", problems[3]);
        Check.Contains("line 6: not UTF-8", problems[4]);
        Check.Contains("line 7: sample_interval must be a whole number", problems[5]);
        Assert.AreEqual(1, settings.Names.Length);
        Assert.AreEqual(12.0, settings.GetNumber("elevation"));
    }

    [TestMethod]
    public void AFileOverTheLimitIsRefusedWhole()
    {
        byte[] file = new byte[SettingsFile.MaxBytes + 1];
        System.Array.Copy(Bytes.Of("learn = off\n"), file, 12);
        var settings = new StationSettings();
        Check.Contains("longer than 8192 bytes", SettingsFile.Read(file, settings)[0]);
        Assert.AreEqual(0, settings.Names.Length);
    }

    [TestMethod]
    public void TextThatABrokerWouldRefuseIsRefusedHere()
    {
        foreach (string name in new[] { "", "a\tb", "a\u0085", "a\uFDD0", "a\uFFFE", "a\U0001FFFF", new string('x', 33) })
        {
            Assert.IsNotNull(new StationSettings().Set("station", name));
        }
    }

    [TestMethod]
    public void EveryDefaultIsAValidValue()
    {
        for (int group = 0; group < SettingCatalog.GroupCount; group++)
        {
            foreach (Key key in SettingCatalog.Group(group))
            {
                Setting setting = SettingCatalog.Of(key);
                Assert.IsNull(new StationSettings().Set(setting.Name, setting.Default), setting.Name);
                Assert.IsTrue(SettingCatalog.Find(setting.Name)!.Key == key, setting.Name);
            }
        }

        Assert.AreEqual(0, Station.Check(new StationSettings()).Length);
    }

    [TestMethod]
    public void AChannelIsCheckedAgainstItsInput()
    {
        var settings = new StationSettings();
        SettingsFile.Read(Bytes.Of(Rigs.LoneAds1115 + "dhi_input = ads1115\ndhi_address = 72\ndni_input = ads1115\ndni_address = 0x40\nlatitude = 3"), settings);
        string[] problems = Station.Check(settings);
        Assert.AreEqual(3, problems.Length);
        Assert.AreEqual("latitude needs longitude to be set too", problems[0]);
        Assert.AreEqual("ghi_address and dhi_address both use pair 0 at I2C address 72", problems[1]);
        Assert.AreEqual("dni_address must be 0x48 to 0x4B for ads1115, not 0x40", problems[2]);
    }
}
