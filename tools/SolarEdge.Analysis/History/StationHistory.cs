using SolarEdge.Data.Files;
using SolarEdge.Logger;
using SolarEdge.Solar;

namespace SolarEdge.Analysis;

/// <summary>
/// A station's records, kept for the analyses. Hand it every record of one <see cref="Replay"/>, then analyse it as often as
/// needed. Its memory does not grow with the record's length.
/// </summary>
/// <param name="name">What messages call the station.</param>
/// <param name="site">Where it is.</param>
public sealed class StationHistory(string name, Site site) : IDisposable
{
    private const int Channels = 3;

    // A period needs this share of its minutes, and a day a share of its extraterrestrial energy too. With nearly all of
    // that, a day may lack its night.
    private const double WholeShare = 0.9;
    private const double MinSunlight = 0.95;
    private const double AllSunlight = 0.995;

    // A minute with the sun any lower shares no hour with daylight.
    private const double NightZenith = 106;

    private readonly SunInterval _sun = new(site);
    private readonly double[] _coveredWh = new double[Channels];
    private readonly bool[] _measures = new bool[Channels];

    /// <summary>What messages call the station.</summary>
    public string Name => name;

    /// <summary>Whether there is no DHI measurement, so that the diffuse fraction comes from GHI and DNI.</summary>
    internal bool DerivesDiffuse => !HasDhi && HasDni;

    internal Site Site => site;

    /// <summary>The step of the first minute record.</summary>
    internal int StepSeconds { get; private set; }

    internal bool HasGhi => _measures[0];

    internal bool HasDhi => _measures[1];

    internal bool HasDni => _measures[2];

    internal Spool<Interval> Minutes { get; } = new();

    internal Spool<Interval> Hours { get; } = new();

    internal Spool<Interval> Days { get; } = new();

    /// <summary>Runs a replay into a new history.</summary>
    /// <param name="replay">The opened files.</param>
    /// <param name="progress">Is told the share done now and then.</param>
    public static StationHistory Read(FileReplay replay, Action<double>? progress = null)
    {
        StationHistory history = new(replay.Info.Name, replay.Site);
        try
        {
            replay.Run(history.Add, progress);
            return history;
        }
        catch
        {
            history.Dispose();
            throw;
        }
    }

    /// <summary>Takes the next record, and copies what it needs.</summary>
    public void Add(Record record)
    {
        switch (record.Table)
        {
            case Table.Minute:
                AddMinute(record);
                break;
            case Table.Hour:
                AddHour(record);
                break;
            case Table.Day:
                AddDay(record);
                break;
        }
    }

    /// <summary>Removes the temporary files.</summary>
    public void Dispose()
    {
        Minutes.Dispose();
        Hours.Dispose();
        Days.Dispose();
    }

    /// <summary>The local date of a day.</summary>
    internal DateOnly DateOf(in Interval day) =>
        DateOnly.FromDateTime(DateTime.UnixEpoch.AddSeconds(day.End - (day.Seconds / 2) + (240 * site.Longitude)));

    /// <summary>The measured diffuse fraction; NaN if a component covers too little of the interval.</summary>
    internal double KdOf(in Interval interval) =>
        !interval.GhiIsWhole ? double.NaN
        : HasDhi ? (interval.DhiIsWhole ? interval.MeasuredKd : double.NaN)
        : interval.DniIsWhole ? interval.DerivedKd : double.NaN;

    private static Interval Describe(Record record, bool ghiIsWhole, bool dhiIsWhole, bool dniIsWhole) => new()
    {
        End = record.Time,
        Seconds = record.Seconds,
        Failed = (record.Flags & FlagSets.Doubt) != 0,
        GhiIsWhole = ghiIsWhole,
        DhiIsWhole = dhiIsWhole,
        DniIsWhole = dniIsWhole,
        Ghi = Mean(record, Field.Ghi, Field.GhiWh),
        Dhi = Mean(record, Field.Dhi, Field.DhiWh),
        Dni = Mean(record, Field.Dni, Field.DniWh),
        GhiExtra = Mean(record, Field.GhiExtra, Field.GhiExtraWh),
        GhiClear = (float)record.Get(Field.GhiClear),
        MeasuredKd = (float)record.Get(Field.DiffuseFraction),
        DerivedKd = (float)(record.Get(Field.DhiDerived) / record.Get(Field.Ghi)),
        StationKd = (float)record.Get(Field.DiffuseFractionModel),
        Temperature = (float)record.Get(Field.TempAir),
        Humidity = (float)record.Get(Field.RelativeHumidity),
    };

    // A day's energy is spread over all 24 hours, since some loggers leave the night out.
    private static float Mean(Record record, Field mean, Field total) => (float)(record.Table == Table.Day ? record.Get(total) / 24 : record.Get(mean));

    private static double ShareOf(Record period, int channel) =>
        period.Has(Fields.OfChannel(Field.Ghi, channel)) ? 60 * period.Get(Fields.OfChannel(Field.GhiCount, channel)) / period.Seconds : 0;

    private void AddMinute(Record minute)
    {
        StepSeconds = StepSeconds == 0 ? minute.Seconds : StepSeconds;
        for (int channel = 0; channel < Channels; channel++)
        {
            _measures[channel] |= minute.Has(Fields.OfChannel(Field.Ghi, channel));
        }

        if (minute.Has(Field.Ghi) && minute.Get(Field.SolarZenith) < NightZenith)
        {
            Minutes.Add(Describe(minute, true, minute.Has(Field.Dhi), minute.Has(Field.Dni)));
        }
    }

    private void AddHour(Record hour)
    {
        double extraterrestrialWh = _sun.ExtraterrestrialWh(hour.Time - hour.Seconds, hour.Time);
        for (int channel = 0; channel < Channels; channel++)
        {
            _coveredWh[channel] += extraterrestrialWh * ShareOf(hour, channel);
        }

        if (hour.Has(Field.Ghi) && extraterrestrialWh > 0)
        {
            Hours.Add(Describe(hour, ShareOf(hour, 0) >= WholeShare, ShareOf(hour, 1) >= WholeShare, ShareOf(hour, 2) >= WholeShare));
        }
    }

    private void AddDay(Record day)
    {
        double sunlightWh = _sun.ExtraterrestrialWh(day.Time - day.Seconds, day.Time);
        Days.Add(Describe(day, IsWhole(0), IsWhole(1), IsWhole(2)));
        Array.Clear(_coveredWh);

        bool IsWhole(int channel) => ShareOf(day, channel) > 0 && _coveredWh[channel] >= (ShareOf(day, channel) >= WholeShare ? MinSunlight : AllSunlight) * sunlightWh;
    }
}
