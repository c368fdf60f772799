using System.CommandLine;
using SolarEdge.Cli.Output;
using SolarEdge.Cli.Shell;
using SolarEdge.Data;
using SolarEdge.Data.Files;
using SolarEdge.Solar;

namespace SolarEdge.Cli.SunTables;

internal static class SunCommand
{
    private const int AngleDecimals = 6;
    private const int HalfDaySeconds = 43200;

    public static ToolCommand Create(Terminal terminal)
    {
        ToolCommand command = new(
            "sun",
            "The sun's position, sunrise and extraterrestrial irradiance, for one place and time or for the rows of a file.",
            "solaredge sun --lat 38.57 --lon -7.91 --time 2024-06-21T12:00:00Z",
            "solaredge sun --input times.csv --format csv");
        Option<double?> latitude = Options.Latitude();
        Option<double?> longitude = Options.Longitude();
        Option<double?> elevation = Options.Elevation();
        Option<long?> time = Options.Time("--time", "The instant, in UTC unless it has an offset. Default: now.");
        Option<string> input = new("--input") { Description = "Rows of time_utc,lat,lon or of start_utc,end_utc,lat,lon; - for standard input.", HelpName = "FILE" };
        Option<string> zone = Options.Zone();
        Option<DateOrder?> dateOrder = Options.DateOrder();
        Option<OutputFormat?> format = Options.Format();
        Array.ForEach<Option>([latitude, longitude, elevation, time, input, zone, dateOrder, format], command.Options.Add);
        command.SetAction((parsed, cancel) =>
        {
            ReadOptions options = new() { Latitude = parsed.GetValue(latitude), Longitude = parsed.GetValue(longitude), Zone = parsed.GetValue(zone), DateOrder = parsed.GetValue(dateOrder) };
            switch (parsed.GetValue(input), parsed.GetValue(time), options)
            {
                case (not null, not null, _):
                    throw new InputException("--input brings its own times. Leave out --time.");
                case (null, _, { Zone: not null }):
                    throw new InputException("--zone is for the times in --input. Give --time its own offset, as in 2024-06-21T12:00+01:00.");
                case (string path, _, _):
                    using (SunQueries queries = new(path, terminal.Input, options, cancel))
                    {
                        PrintRows(terminal, parsed.GetValue(format), queries);
                    }

                    break;
                case (_, var instant, { Latitude: { } lat, Longitude: { } lon }):
                    PrintDay(terminal, parsed.GetValue(format), new Site(lat, lon, parsed.GetValue(elevation) ?? 0), instant ?? DateTimeOffset.UtcNow.ToUnixTimeSeconds());
                    break;
                default:
                    throw new InputException("the place is missing. Give --lat and --lon, in degrees north and east, or --input.");
            }

            return Task.CompletedTask;
        });
        return command;
    }

    private static void PrintRows(Terminal terminal, OutputFormat? format, SunQueries queries)
    {
        // A first pass refuses a wrong row before anything is printed.
        double total = queries.Read().LongCount();
        Column[] place = [new("lat", AngleDecimals), new("lon", AngleDecimals)];
        ResultWriter writer = ResultWriter.Create(terminal, format, queries.AreIntervals
            ? [new("start_utc"), new("end_utc"), .. place, new("ghi_extra_wh", 4)]
            : [new("time_utc"), .. place, new("solar_zenith", AngleDecimals), new("solar_azimuth", AngleDecimals)]);
        using ProgressLine progress = new(terminal, "Computing");
        long done = 0;
        foreach (SunQuery query in queries.Read())
        {
            Site site = new(query.Latitude, query.Longitude);
            writer.Time(query.Start);
            if (query.End is { } end)
            {
                writer.Time(end).Number(site.Latitude).Number(site.Longitude).Number(new SunInterval(site).ExtraterrestrialWh(query.Start, end));
            }
            else
            {
                SunPosition sun = new(site);
                sun.Set(query.Start);
                writer.Number(site.Latitude).Number(site.Longitude).Number(sun.Zenith).Number(sun.Azimuth);
            }

            writer.EndRow();
            progress.Report(++done / total);
        }

        writer.Finish();
    }

    private static void PrintDay(Terminal terminal, OutputFormat? format, Site site, long time)
    {
        SunPosition sun = new(site);
        SunDay day = new(site);
        SunDay twilight = new(site);
        sun.Set(time);
        day.Set(time);
        twilight.Set(time, SunDay.CivilTwilight);
        (Column Column, Func<ResultWriter, ResultWriter> Write)[] facts =
        [
            Time("time_utc", time),
            Number("lat", site.Latitude, 5),
            Number("lon", site.Longitude, 5),
            Number("solar_zenith", sun.Zenith, 4),
            Number("apparent_zenith", sun.ApparentZenith(site.Pressure), 4),
            Number("solar_azimuth", sun.Azimuth, 4),
            Number("declination", sun.Declination, 4),
            Number("solar_time_hours", sun.SolarTime, 4),
            Number("earth_sun_au", sun.Distance, 5),
            Number("dni_extra", sun.DniExtra, 1),
            Number("ghi_extra", sun.DniExtra * Math.Max(0, sun.CosZenith), 1),
            Number("day_ghi_extra_wh", new SunInterval(site).ExtraterrestrialWh(day.Noon - HalfDaySeconds, day.Noon + HalfDaySeconds), 1),
            (new Column("daylight"), writer => writer.Text(Describe(day.Daylight))),
            Time("dawn_utc", twilight.HasSunrise ? twilight.Sunrise : null),
            Time("sunrise_utc", day.HasSunrise ? day.Sunrise : null),
            Time("noon_utc", day.Noon),
            Time("sunset_utc", day.HasSunset ? day.Sunset : null),
            Time("dusk_utc", twilight.HasSunset ? twilight.Sunset : null),
        ];
        ResultWriter row = ResultWriter.CreateForOneRow(terminal, format, Array.ConvertAll(facts, fact => fact.Column));
        Array.ForEach(facts, fact => fact.Write(row));
        row.EndRow();
        row.Finish();

        static (Column, Func<ResultWriter, ResultWriter>) Number(string name, double value, int decimals) => (new(name, decimals), writer => writer.Number(value));
        static (Column, Func<ResultWriter, ResultWriter>) Time(string name, long? value) => (new(name), writer => value is { } at ? writer.Time(at) : writer.Missing());
    }

    private static string Describe(Daylight daylight) => daylight switch
    {
        Daylight.AlwaysAbove => "polar day",
        Daylight.AlwaysBelow => "polar night",
        Daylight.RisesOnly => "rises and stays up",
        Daylight.SetsOnly => "sets after polar day",
        _ => "rises and sets",
    };
}
