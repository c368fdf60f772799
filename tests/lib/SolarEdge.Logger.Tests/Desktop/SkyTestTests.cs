using System.Globalization;
using System.IO.Compression;
using SolarEdge.Simulator;
using SolarEdge.Solar;

namespace SolarEdge.Logger.Tests;

/// <summary>The self-test against the sky. At Évora's noon the sun's zenith is 16.8°, so GHI is DHI + 0.957 DNI.</summary>
[TestClass]
public sealed class SkyTestTests
{
    private const string Three = Bench.Online + Rigs.Ads1115;
    private const string Register = Bench.Online + Rigs.I2c + Rigs.Rs485 + "ghi_input = modbus\nghi_address = 1\nghi_register = 0\n";

    [TestMethod]
    [DataRow(Three, 962, 100, 900, "ok    sky       the readings fit the sun 73 deg high\n")]
    [DataRow(Three, 96, 100, 900, "FAIL  sky       ghi is 9")]
    [DataRow(Three, 96, 100, 900, "Likely: ghi reads ten times too little: check ghi_sensitivity\n")]
    [DataRow(Three, 962, 10, 900, "dhi reads ten times too little: check dhi_sensitivity")]
    [DataRow(Three, 962, 100, 90, "dni reads ten times too little: check dni_sensitivity")]
    [DataRow(Three, 2000, 200, 200, "ghi is wrong: check its dome, and ghi_sensitivity\n")]
    [DataRow(Three, 1250, 100, 900, "warn  sky ")]
    [DataRow(Three, 100, 962, 900, "Likely: the cables of ghi and dhi are swapped")]
    [DataRow(Three, 1010, 950, 100, "Likely: the cables of dhi and dni are swapped")]
    [DataRow(Three, 0, 300, 300, "the cables of dni and ghi are swapped")]
    [DataRow(Three, 962, 962, 900, "the diffuse sensor is not shaded")]
    [DataRow(Three, 962, 100, 0, "the pyrheliometer misses the sun")]
    [DataRow(Three, 20, -20, 0, "Likely: the wires of dhi are reversed")]
    [DataRow(Three, 962, 100, -900, "the signal is negative; check for reversed wires, and dni_offset")]
    [DataRow(Bench.Lone, 2056, 0, 0, "FAIL  sky       ghi is 205")]
    [DataRow(Bench.Lone, 2056, 0, 0, "Likely: ghi is wrong: check its dome, and ghi_sensitivity\n")]
    [DataRow(Bench.Lone, 9620, 0, 0, "W/m2; check ghi_sensitivity, and for a broken wire")]
    [DataRow(Bench.Lone, 96, 0, 0, "ok    sky       the readings fit the sun 73 deg high and thick cloud; if the sun is out, check ghi_sensitivity")]
    [DataRow(Register, 0, 0, 0, "ghi_register_format")]
    public void AMistakeInAChannelIsNamed(string settings, int ghi, int dhi, int dni, string advice)
    {
        var sim = Simulation.Create(settings, new ConstantSky(ghi, dhi, dni), Bench.Noon);
        sim.Run(5);
        Check.Contains(advice, sim.Ask("test"));
    }

    [TestMethod]
    [DataRow("1", "read as signed, it is -3.0 W/m2; set ghi_register_format s16")]
    [DataRow("0.1", "set ghi_register_format s16")]
    [DataRow("0.01", "ghi_register_format")]
    public void ASignedRegisterThatIsReadAsUnsignedIsNamed(string scale, string advice)
    {
        var sim = Simulation.Create(Register + "ghi_register_scale = " + scale + "\n", new ConstantSky(-3, 0, 0), Rigs.Midsummer);
        sim.Ask("set ghi_register_format u16");
        sim.Ask("save");
        sim.Ask("restart");
        sim.Run(10);
        Check.Contains(advice, sim.Ask("test").Split('\n').Single(line => line.StartsWith("FAIL", StringComparison.Ordinal)));
    }

    /// <summary>The station is at Golden, Colorado, at its noon.</summary>
    [TestMethod]
    [DataRow("set longitude 105.18", "Likely: longitude has the wrong sign")]
    [DataRow("set latitude -39.74", "latitude has the wrong sign")]
    [DataRow("time 2024-06-22T02:00:00Z force", "the clock is not on UTC")]
    public void AMistakeInTheSiteOrTheTimeIsNamed(string mistake, string advice)
    {
        foreach (string inputs in new[] { Rigs.LoneAds1115, Rigs.Ads1115 })
        {
            var sim = Simulation.Create("latitude = 39.74\nlongitude = -105.18\n" + Rigs.Rtc + inputs, new ConstantSky(962, 100, 900), Bench.Noon + (7 * 3600));
            sim.Run(5);
            Check.Contains("ok    sky", sim.Ask("test"));
            sim.Ask(mistake);
            sim.Ask("save");
            Check.Contains(advice, sim.Ask("test").Split('\n').Single(line => line.StartsWith("FAIL  sky", StringComparison.Ordinal)));
        }
    }

    /// <summary>The records are unfiltered, so frost and cleaning are in them. Cachoeira is sound from August on.</summary>
    [TestMethod]
    [DataRow("lyngby_2016_1min", 55.79064, 12.52505, "")]
    [DataRow("qiqihar_2024_1min", 47.796, 124.485, "")]
    [DataRow("cachoeira_2017_1min", -22.6896, -45.0062, "2017-08")]
    [DataRow("bismarck_2019-04_1min", 46.77179, -100.75955, "")]
    [DataRow("madison_2019-04_1min", 43.0725, -89.41133, "")]
    [DataRow("saltlake_2019-04_1min", 40.7722, -111.95495, "")]
    [DataRow("albuquerque_2019-04_1min", 35.03796, -106.62211, "")]
    public void MeasuredSkiesPass(string series, double latitude, double longitude, string from)
    {
        using StreamReader reader = new(new GZipStream(File.OpenRead(Needs.SharedFile($"data/series/{series}.csv.gz")), CompressionMode.Decompress));
        (StationSettings settings, Site site) = (new(), new(latitude, longitude));
        (int minutes, int doubted, int failed, int lone) = (0, 0, 0, 0);
        reader.ReadLine();
        while (reader.ReadLine()?.Split(',') is string[] cells)
        {
            if (cells[1].Length > 0 && string.CompareOrdinal(cells[0], from) >= 0)
            {
                double[] readings = cells.Skip(1).Take(3).Select(cell => cell.Length == 0 ? double.NaN : double.Parse(cell, CultureInfo.InvariantCulture)).ToArray();
                long time = IsoTime.Parse(cells[0]) - 30;
                SkyTest test = new(readings, settings, site, time);
                minutes++;
                doubted += test.Doubt == null ? 0 : 1;
                failed += test.IsCertain ? 1 : 0;
                lone += new SkyTest(new[] { readings[0], double.NaN, double.NaN }, settings, site, time).Doubt == null ? 0 : 1;
            }
        }

        string found = $"{series}: of {minutes} minutes, {doubted} were doubted and {failed} failed; {lone} were doubted with GHI alone";
        Console.WriteLine(found);
        Assert.IsTrue(minutes > 5000 && doubted < minutes / 200 && failed < minutes / 1000 && lone < minutes / 1000, found);
    }
}
