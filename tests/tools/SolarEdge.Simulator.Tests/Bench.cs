using SolarEdge.Logger;

namespace SolarEdge.Simulator.Tests;

internal static class Bench
{
    public static StationSettings Settings(string text)
    {
        var settings = new StationSettings();
        Assert.IsEmpty(SettingsFile.Read(Bytes.Of(text), settings));
        return settings;
    }

    /// <summary>A board without a logger, under 500, 100 and 800 W/m².</summary>
    public static SimulatedBoard Board(string settings, long start = Rigs.Midsummer) => new(Settings(settings), new ConstantSky(500, 100, 800), start, 1);
}
