using System.Globalization;

namespace SolarEdge.Cli.Exporting;

/// <summary>EnergyPlus weather: local standard time, with each hour numbered 1 to 24 by its end, and a code for each missing field.</summary>
internal sealed class EpwFormat(WeatherYear year) : WeatherFormat(year)
{
    // The codes for all that follows DHI: illuminances, wind, sky, visibility, ceiling, present weather, water, aerosols, snow, albedo and rain.
    private const string NotMeasured = "999999,999999,999999,9999,999,999,99,99,9999,99999,9,999999999,999,0.999,999,99,999,999,99";

    protected override string Absent =>
        $"absent and marked as missing: {Lacking("air temperature", HoursWithoutTemperature)}{Lacking("humidity", HoursWithoutHumidity)}wind; pressure; infrared; illuminance; cloud; rain and snow";

    public override void Write(TextWriter output)
    {
        bool leapDay = Year.Hours().Any(hour => hour.Local is { Month: 2, Day: 29 });
        string form = Year.LastDay < Year.FirstDay.AddYears(1) ? "M/d" : "M/d/yyyy";
        output.Write(string.Create(CultureInfo.InvariantCulture, $"""
            LOCATION,{Year.Name},-,-,{ExportFile.Maker},999999,{Year.Site.Latitude:0.#####},{Year.Site.Longitude:0.#####},{Year.UtcOffsetSeconds / 3600.0:0.0###},{Year.Site.Elevation:0.0}
            DESIGN CONDITIONS,0
            TYPICAL/EXTREME PERIODS,0
            GROUND TEMPERATURES,0
            HOLIDAYS/DAYLIGHT SAVINGS,{(leapDay ? "Yes" : "No")},0,0,0
            COMMENTS 1,{Provenance}
            COMMENTS 2,{Absent}
            DATA PERIODS,1,1,Data,{Year.FirstDay.DayOfWeek},{Year.FirstDay.ToString(form, CultureInfo.InvariantCulture)},{Year.LastDay.ToString(form, CultureInfo.InvariantCulture)}

            """).ReplaceLineEndings("\n"));
        foreach ((DateTime local, SolarEdge.Analysis.FinishedPeriod light, double temperature, double humidity) in Year.Hours())
        {
            output.Write(string.Create(
                CultureInfo.InvariantCulture,
                $"{local.Year},{local.Month},{local.Day},{local.Hour + 1},60,?,{Tenths(temperature, "99.9")},{Tenths(DewPoint(temperature, humidity), "99.9")},{Tenths(humidity, "999")},999999,"
                + $"{light.GhiExtra:0},{light.DniExtra:0},9999,{Irradiance(light.Ghi.Mean)},{Irradiance(light.Dni.Mean)},{Irradiance(light.Dhi.Mean)},{NotMeasured}\n"));
        }
    }

    // Magnus's formula, with the WMO's constants for water.
    private static double DewPoint(double temperature, double humidity)
    {
        double gamma = Math.Log(Math.Clamp(humidity, 1, 100) / 100) + (17.62 * temperature / (243.12 + temperature));
        return 243.12 * gamma / (17.62 - gamma);
    }
}
