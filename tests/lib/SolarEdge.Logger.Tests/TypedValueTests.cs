using SolarEdge.Logger.Hardware;
using SolarEdge.Simulator;

namespace SolarEdge.Logger.Tests;

/// <summary>Values as maps, clocks and calibration certificates give them.</summary>
[TestClass]
public sealed class TypedValueTests
{
    [TestMethod]
    public void APlaceIsTakenWithItsSideOrInMinutesAndSeconds()
    {
        Takes("latitude", "38.57", "38.57N|38,57 n|N 38.57|38.57°|38.57° N|38°34'12\"N|38° 34′ 12″ N|38:34:12|38°34.2'");
        Takes("latitude", "-0.5", "0.5S|S0.5|\u22120.5|-0°30'|0°30'S");
        Takes("longitude", "-7.91", "7.91W|7.91° w|W 7°54'36\"|-7.91°");
        Takes("longitude", "124.485", "124.485E|E124.485");
        Takes("elevation", "293", "293 m|293m");
    }

    [TestMethod]
    public void APlaceThatCouldMeanTwoThingsIsRefused()
    {
        Refuses("latitude", "-38.57S|N38.57S|38.57W|38 57|38°61'|38.5°30'|38.57, -7.91|91N|N|°|1:2:3:4");
        Refuses("longitude", "7.91N|-7.91W|7.91O|181E");
        Refuses("elevation", "961 ft|m");
    }

    [TestMethod]
    public void AnOffsetIsTakenAsHoursAndMinutesButNotAsTheirLookAlike()
    {
        Takes("utc_offset", "5.5", "+5:30|5:30|05:30|UTC+5:30|gmt +5.5|5.5");
        Takes("utc_offset", "-3.5", "-3:30|UTC-03:30");
        Takes("utc_offset", "5.75", "5:45");
        Takes("utc_offset", "-0.527", "-0.527");
        Refuses("utc_offset", "5.30|5,3|-3.30|5.45|5:60|15:00|utc");
        Check.Contains("5:30 or 5.5", new StationSettings().Set("utc_offset", "5.30")!);
    }

    [TestMethod]
    public void ASensitivityIsTakenInTheCertificatesUnit()
    {
        Takes("dhi_sensitivity", "9.87", "9.87e-6|0.00000987|9.87 uV|9.87 µV/W/m²|9.87 μV/(W/m2)|9.87uV per W/m^2|9.87E-6 V/Wm-2|0.00987 mV/W/m2");
        Takes("ghi_sensitivity", "5000", "5 mV");

        // Bare, this could be the volts of an amplifier or the millivolts of a thermopile. The last is a multiplier.
        Refuses("ghi_sensitivity", "0.00987|-9.87e-6|9.87 nV|V|9.87 uV/lux|101.3 W/m2/mV");
    }

    [TestMethod]
    public void WifiTextsAreLimitedToWhatTheRadioHolds()
    {
        Takes("wifi_ssid", new string('s', 31), new string('s', 31));
        Takes("wifi_password", new string('p', 63), new string('p', 63));
        Refuses("wifi_ssid", new string('s', 32) + "|" + new string('é', 16));
        Refuses("wifi_password", new string('p', 64));
    }

    [TestMethod]
    public void AFilesValueThatAnEarlierReleaseTookIsNamedAndStillHolds()
    {
        Simulation sim = Bench.Start(Rigs.Rtc + Rigs.LoneAds1115);
        sim.Board.Flash.Put(FileKind.BoardConf, 0, Bytes.Of("utc_offset = 5.30\nwifi_ssid = " + new string('s', 32)));
        sim.Run(2);
        Assert.AreEqual(2, sim.Station.Problems.Length);
        Assert.AreEqual("utc_offset = 5.30\n", sim.Ask("get utc_offset"));
        Check.Contains(new string('s', 32), sim.Ask("get wifi_ssid"));
    }

    [TestMethod]
    public void LinesPastedFromASettingsFileAreSet()
    {
        Simulation sim = Bench.Ran(Bench.Lone + "broker_user = u\n", 2);
        sim.Board.Console.TakeText();
        sim.Board.Console.Type("; site\r\nLatitude = 39.74N  # north\r\nlongitude=105.18W\r\nstation = Golden\r\nbroker_password = Hunter2\r\nsave\r\n");
        sim.Run(3);
        string output = sim.Board.Console.TakeText();
        Assert.IsTrue(output.IndexOf("error") < 0 && output.IndexOf("unter2") < 0, output);
        sim.CutPower(5);
        sim.Run(10);
        Check.Contains("station = Golden\nlatitude = 39.74\nlongitude = -105.18\n", sim.Ask("get site"));
        Assert.AreEqual("error: unknown setting 'lattitude'; did you mean latitude?\n", sim.Ask("lattitude = 3"));
    }

    private static void Takes(string name, string plain, string forms)
    {
        foreach (string typed in forms.Split('|'))
        {
            var settings = new StationSettings();
            Assert.IsNull(settings.Set(name, typed), typed);
            Assert.AreEqual(plain, settings.Get(name), typed);
        }
    }

    private static void Refuses(string name, string forms)
    {
        foreach (string typed in forms.Split('|'))
        {
            var settings = new StationSettings();
            Assert.IsNotNull(settings.Set(name, typed), typed);
            Assert.AreEqual(0, settings.Names.Length, typed);
        }
    }
}
