using System.Globalization;
using System.IO.Compression;
using SolarEdge.Analysis;
using SolarEdge.Solar;

namespace SolarEdge.Training;

/// <summary>A measured minute with the sun up. Irradiances are in W/m², and only GHI is never missing.</summary>
internal readonly record struct Minute(long Start, double Ghi, double Dhi, double Dni, double Zenith, double CosZenith, double SolarTime, double GhiExtra, double DniExtra, double GhiClear)
{
    public double Kd => Dhi / Ghi;

    public bool IsScorable => ErrorStatistics.IsScorable(Zenith, Ghi, Kd);

    public bool IsTested => Ghi > 50;

    /// <summary>Whether the three sensors disagree by BSRN's limits, or a bright sky is all diffuse, as when the tracker has stopped.</summary>
    public bool Fails => IsTested
        && (!(Math.Abs((Ghi / Components.Ghi(Dhi, Dni, CosZenith)) - 1) < (Zenith < 75 ? 0.08 : 0.15)) || (Ghi > 150 && Ghi > 0.6 * GhiExtra && Kd > 0.96));
}

/// <summary>A local day's minutes. It is sound if at most a tenth of those that can be tested fail.</summary>
internal sealed record Day(DateOnly Date, Minute[] Minutes)
{
    public bool IsSound { get; } = Minutes.Count(minute => minute.Fails) <= 0.1 * Minutes.Count(minute => minute.IsTested);
}

/// <summary>A station's record. It is read and screened here, so that no change to the product's quality control moves the trained numbers.</summary>
internal sealed record Series(TrainingStation Station, Day[] Days)
{
    // A station is scored on all its days, unless more than a tenth of them are faulty.
    private readonly bool _isMostlySound = Days.Count(day => day.IsSound) >= 0.9 * Days.Length;

    /// <exception cref="InvalidDataException">The file is not the gzipped CSV that is expected.</exception>
    public static Series Read(string folder, TrainingStation station)
    {
        string path = Path.Combine(folder, station.File);
        using StreamReader reader = new(new GZipStream(File.OpenRead(path), CompressionMode.Decompress));
        SunInterval sun = new(station.Site);
        Predictors p = new();
        List<Minute> minutes = [];
        try
        {
            if (reader.ReadLine()?.StartsWith("time_utc,ghi,dhi,dni", StringComparison.Ordinal) != true)
            {
                throw new FormatException("Its columns must begin with time_utc,ghi,dhi,dni.");
            }

            while (reader.ReadLine()?.Split(',') is { } cells)
            {
                sun.Set(DateTimeOffset.Parse(cells[0], CultureInfo.InvariantCulture).ToUnixTimeSeconds() - 60, 60);
                if (sun.GhiExtra > 0 && Number(cells, 1) is var ghi and not double.NaN)
                {
                    p.Set(sun, ghi);
                    minutes.Add(new Minute(sun.Start, ghi, Number(cells, 2), Number(cells, 3), sun.Zenith, sun.CosZenith, sun.SolarTime, sun.GhiExtra, sun.DniExtra, p.GhiClear));
                }
            }
        }
        catch (Exception e) when (e is FormatException or InvalidDataException)
        {
            throw new InvalidDataException($"{path} cannot be read. {e.Message}", e);
        }

        long zone = 3600 * (long)Math.Round(station.Site.Longitude / 15);
        return new Series(station, [.. minutes
            .GroupBy(minute => DateOnly.FromDateTime(DateTime.UnixEpoch.AddSeconds(minute.Start + zone)))
            .Select(day => new Day(day.Key, [.. day]))]);
    }

    /// <summary>Whether a day is scored. The models are shown the others too.</summary>
    public bool Counts(Day day) => _isMostlySound || day.IsSound;

    /// <summary>Fills the predictors of a minute as <see cref="Predictors.Set(SunInterval, double)"/> does, with this GHI and clear sky.</summary>
    public void Fill(Predictors p, in Minute minute, double ghi, double ghiClear)
    {
        (p.Start, p.Seconds, p.Pressure) = (minute.Start, 60, Station.Site.Pressure);
        (p.Zenith, p.CosZenith, p.SolarTime) = (minute.Zenith, minute.CosZenith, minute.SolarTime);
        (p.Ghi, p.GhiClear, p.GhiExtra, p.DniExtra) = (ghi, ghiClear, minute.GhiExtra, minute.DniExtra);
        p.Kt = Clearness.Kt(ghi, minute.GhiExtra, minute.DniExtra);
        p.KtClear = Clearness.Kt(ghiClear, minute.GhiExtra, minute.DniExtra);
    }

    private static double Number(string[] cells, int column) =>
        column >= cells.Length ? throw new FormatException($"The row of {cells[0]} is too short.")
        : cells[column].Length == 0 ? double.NaN
        : double.Parse(cells[column], CultureInfo.InvariantCulture);
}
