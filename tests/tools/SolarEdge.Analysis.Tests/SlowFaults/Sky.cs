using SolarEdge.Data.Files;
using SolarEdge.Logger;
using SolarEdge.Solar;

namespace SolarEdge.Analysis.Tests;

/// <summary>The means over one step, which ends at a Unix time.</summary>
internal readonly record struct Row(long End, double Ghi, double Dhi, double Dni);

/// <summary>
/// A station's rows, and faults to plant in them. Nothing here comes from the product: the sun is the Astronomical Almanac's,
/// and a tilted pyranometer sums the radiance of the CIE's clear sky over its own half of the sphere, with the ground's light.
/// </summary>
internal sealed record Sky(double Latitude, double Longitude, int Step, Row[] Rows)
{
    public const long Day = 86400;

    /// <summary>1 January 2023.</summary>
    public const long First = 19358 * Day;

    // By the sun's zenith in whole degrees: the sky's light on a plane that leans a radian towards the sun, over that on a level one.
    private static readonly double[] Glow = [.. Enumerable.Range(0, 181).Select(zenith => GlowAt(double.DegreesToRadians(Math.Min(zenith, 90))))];

    /// <summary>Days of changing haze, four in ten of them with passing clouds, seen by instruments with offsets and noise.</summary>
    public static Sky Invent(double latitude, double longitude, int days, int stepMinutes = 5, int seed = 1)
    {
        Random random = new(seed);
        Sky sky = new(latitude, longitude, 60 * stepMinutes, new Row[days * 1440 / stepMinutes]);
        (double haze, double cover, bool isCloudy) = (0, 0, false);
        for (int i = 0; i < sky.Rows.Length; i++)
        {
            long end = First + ((i + 1L) * sky.Step);
            if ((end + (long)(240 * longitude)) % Day < sky.Step)
            {
                (haze, isCloudy) = (0.04 * random.NextDouble(), random.NextDouble() < 0.4);
            }

            cover = isCloudy ? Math.Clamp(cover + random.NextDouble() - 0.5, 0, 1) : 0;
            double height = double.RadiansToDegrees(Math.Asin(sky.Sun(end - (sky.Step / 2.0)).Up));
            double up = Math.Sin(double.DegreesToRadians(Math.Max(height, 0)));
            double dni = height > 0 ? 1080 * (1 + (0.033 * Math.Cos(2 * Math.PI * (end - First) / (365 * Day)))) * Math.Exp(-(0.13 + haze) / (up + 0.025)) * (1 - cover) : 0;
            double dhi = (height > 0 ? 6 + ((100 + (600 * haze)) * Math.Pow(up, 0.6) * (1 - Math.Exp(-height / 2))) : 6 * Math.Exp(0.75 * height)) * (1 + (cover * ((2 * up) - 0.5)));
            double Noise() => 0.3 * (random.NextDouble() - 0.5);
            sky.Rows[i] = new Row(end, (1.005 * ((dni * up) + dhi)) - 2 + Noise(), dhi - 1 + Noise(), dni + Noise());
        }

        return sky;
    }

    public static Sky Read(string file, double latitude, double longitude, string? zone = null)
    {
        List<Row> rows = [];
        int step = 0;
        using FileReplay replay = new([Needs.SharedFile("data/" + file)], new ReadOptions { Latitude = latitude, Longitude = longitude, Zone = zone }, new StationSettings(), _ => { });
        replay.Run(record =>
        {
            if (record.Table == Table.Minute)
            {
                rows.Add(new Row(record.Time, record.Get(Field.Ghi), record.Get(Field.Dhi), record.Get(Field.Dni)));
                step = record.Seconds;
            }
        });
        return new Sky(latitude, longitude, step, [.. rows]);
    }

    public Sky Change(Func<Row, Row> change) => this with { Rows = Array.ConvertAll(Rows, row => change(row)) };

    public double CosZenith(Row row) => Sun(row.End - (Step / 2.0)).Up;

    public Sky GhiAlone() => Change(row => row with { Dhi = double.NaN, Dni = double.NaN });

    public Sky WithClockAhead(int minutes, long from = 0) =>
        this with { Rows = [.. Rows.Where(row => row.End < from + (60 * Math.Min(minutes, 0)) || row.End >= from).Select(row => row.End < from ? row : row with { End = row.End + (60 * minutes) })] };

    /// <summary>Lowers the GHI pyranometer's side at a bearing. Where DNI is missing or lost, GHI is left as it is.</summary>
    public Sky Tilted(double degrees, double bearing, long from = 0)
    {
        (double sin, double cos) = Math.SinCos(double.DegreesToRadians(degrees));
        (double east, double north) = Math.SinCos(double.DegreesToRadians(bearing));
        return Change(row =>
        {
            (double East, double North, double Up) sun = Sun(row.End - (Step / 2.0));
            double towards = (east * sun.East) + (north * sun.North);
            double beam = row.Dni > 0 ? row.Dni * (Math.Max(0, (cos * sun.Up) + (sin * towards)) - Math.Max(0, sun.Up)) : 0;
            double glow = Glow[(int)double.RadiansToDegrees(Math.Acos(sun.Up))] * towards / double.Hypot(sun.East, sun.North);

            // An overcast sky is alike all round.
            double diffuse = row.Dhi > 0 ? Math.Min(row.Dhi, 150) * glow * sin * (sun.Up < 0.05 || row.Dni > 50 ? 1 : 0) : 0;
            return row.End < from ? row : row with { Ghi = row.Ghi + beam + diffuse + (0.2 * row.Ghi * (1 - cos) / 2) };
        });
    }

    /// <summary>Dims the sensors by so many percent a day, from each cleaning to the next.</summary>
    public Sky Soiled(long[] cleanings, double ghi, double dhi = 0, double dni = 0) => Change(row =>
    {
        int next = Array.BinarySearch(cleanings, row.End) is var at && at < 0 ? ~at : at;
        double age = (row.End - (next == 0 ? Rows[0].End : cleanings[next - 1])) / (100.0 * Day);
        return new Row(row.End, row.Ghi * (1 - (ghi * age)), row.Dhi * (1 - (dhi * age)), row.Dni * (1 - (dni * age)));
    });

    /// <summary>A time every so many days, at about ten in the morning.</summary>
    public long[] Every(int days) =>
        [.. Enumerable.Range(1, (int)((Rows[^1].End - Rows[0].End) / Day / days)).Select(i => (((Rows[0].End / Day) + (i * days)) * Day) + 36000 - (long)(240 * Longitude))];

    public Sky Averaged(int minutes) => 60 * minutes == Step ? this : new(Latitude, Longitude, 60 * minutes,
        [.. Rows.GroupBy(row => (row.End - 1) / (60 * minutes)).Where(rows => rows.Count() * Step == 60 * minutes)
            .Select(rows => new Row(rows.Last().End, rows.Average(row => row.Ghi), rows.Average(row => row.Dhi), rows.Average(row => row.Dni)))]);

    public SlowFaults Examine(params long[] cleanings)
    {
        SlowFaultWatch watch = new(new Site(Latitude, Longitude));
        Record minute = new();
        foreach (Row row in Rows)
        {
            minute.Reset(Table.Minute, row.End, Step);
            minute.Set(Field.Ghi, row.Ghi);
            minute.Set(Field.Dhi, row.Dhi);
            minute.Set(Field.Dni, row.Dni);
            watch.Add(minute);
        }

        Array.ForEach(cleanings, watch.AddCleaning);
        return watch.Finish();
    }

    private static double GlowAt(double zenith)
    {
        (double level, double leaning) = (0, 0);
        for (double z = 0.01; z < Math.PI / 2; z += 0.02)
        {
            for (double azimuth = 0.01; azimuth < Math.PI; azimuth += 0.02)
            {
                double cos = (Math.Cos(z) * Math.Cos(zenith)) + (Math.Sin(z) * Math.Sin(zenith) * Math.Cos(azimuth));
                double light = (0.91 + (10 * Math.Exp(-3 * Math.Acos(cos))) + (0.45 * cos * cos)) * (1 - Math.Exp(-0.32 / Math.Cos(z))) * Math.Sin(z);
                (level, leaning) = (level + (light * Math.Cos(z)), leaning + (light * Math.Sin(z) * Math.Cos(azimuth)));
            }
        }

        return leaning / level;
    }

    private (double East, double North, double Up) Sun(double time)
    {
        double days = (time / Day) - 10957.5;
        double anomaly = double.DegreesToRadians(357.528 + (0.9856003 * days));
        (double sinLong, double cosLong) = Math.SinCos(double.DegreesToRadians(280.46 + (0.9856474 * days) + (1.915 * Math.Sin(anomaly)) + (0.02 * Math.Sin(2 * anomaly))));
        (double sinAxis, double cosAxis) = Math.SinCos(double.DegreesToRadians(23.436));
        (double sinSun, double cosSun) = Math.SinCos(Math.Asin(sinAxis * sinLong));
        (double sinHour, double cosHour) = Math.SinCos(double.DegreesToRadians(280.46062 + (360.98564737 * days) + Longitude) - Math.Atan2(cosAxis * sinLong, cosLong));
        (double sinSite, double cosSite) = Math.SinCos(double.DegreesToRadians(Latitude));
        return (-cosSun * sinHour, (cosSite * sinSun) - (sinSite * cosSun * cosHour), (sinSite * sinSun) + (cosSite * cosSun * cosHour));
    }
}
