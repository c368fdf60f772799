using System.Globalization;

namespace SolarEdge.Cli.Exporting;

/// <summary>SAM's CSV, laid out as the NSRDB's: local standard time, with each hour stamped at its middle, where SAM puts the sun.</summary>
internal sealed class SamFormat(WeatherYear year) : WeatherFormat(year)
{
    protected override string Absent => $"columns that are absent: {Lacking("air temperature", HoursWithoutTemperature)}{Lacking("humidity", HoursWithoutHumidity)}wind; pressure; albedo";

    public override void Write(TextWriter output)
    {
        // pvlib reads only whole zones and whole metres. In the nearest whole zone the same instants differ only in their minute.
        int zone = (int)Math.Ceiling((Year.UtcOffsetSeconds / 3600.0) - 0.5);
        int minute = 30 + (60 * zone) - (Year.UtcOffsetSeconds / 60);

        // The format has no mark for a missing value, so a column with one is left out.
        (bool temperature, bool humidity) = (HoursWithoutTemperature == 0, HoursWithoutHumidity == 0);
        output.Write("Source,Location ID,City,State,Country,Latitude,Longitude,Time Zone,Elevation,Local Time Zone\n");
        output.Write(FormattableString.Invariant(
            $"{ExportFile.Maker},0,{Year.Name},-,-,{Year.Site.Latitude:0.#####},{Year.Site.Longitude:0.#####},{zone},{(int)Math.Round(Year.Site.Elevation)},{zone}\n"));
        output.Write($"Year,Month,Day,Hour,Minute,GHI,DHI,DNI{(temperature ? ",Temperature" : "")}{(humidity ? ",Relative Humidity" : "")}\n");
        foreach (WeatherHour hour in Year.Hours())
        {
            output.Write(string.Create(
                CultureInfo.InvariantCulture,
                $"{hour.Local.Year},{hour.Local.Month},{hour.Local.Day},{hour.Local.Hour},{minute},{Irradiance(hour.Light.Ghi.Mean)},{Irradiance(hour.Light.Dhi.Mean)},{Irradiance(hour.Light.Dni.Mean)}"
                + $"{(temperature ? "," + Tenths(hour.Temperature) : "")}{(humidity ? "," + Tenths(hour.Humidity) : "")}\n"));
        }
    }
}
