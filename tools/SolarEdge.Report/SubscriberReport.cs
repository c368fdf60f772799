using SolarEdge.Data.Database;
using SolarEdge.Logger;

namespace SolarEdge.Report;

/// <summary>
/// The HTML report on what a subscriber receives from one logger. As for a database, the hours and days are made anew from
/// the minutes, since the tables of a backlog do not arrive in step.
/// </summary>
public sealed class SubscriberReport : IRecordSink, IDisposable
{
    private static readonly Field[] MeasuredFields =
    [
        .. Component.All.SelectMany(component => new[] { Field.Ghi, Field.GhiMin, Field.GhiMax, Field.GhiStd, Field.GhiCount }.Select(component.Own)),
        Field.TempAir,
        Field.RelativeHumidity,
    ];

    private readonly StationReport _report;
    private readonly Replay _replay;
    private readonly Record _minute = new();

    /// <param name="settings">The logger's settings, with its name and site.</param>
    /// <param name="origin">Where the records come from, for the page to say.</param>
    /// <param name="qc">Whether records that fail quality control are left out of the ranking and the monthly means.</param>
    public SubscriberReport(StationSettings settings, string origin, bool qc)
    {
        _report = new StationReport(settings.Get("station"), settings, qc);
        _report.Sources.Add(origin);
        _replay = new Replay(settings, this);
    }

    /// <summary>Takes a received record. It uses only minutes, and only those later than the last.</summary>
    public void Receive(Record record)
    {
        if (record.Table != Table.Minute || record.Time <= _minute.Time)
        {
            return;
        }

        _minute.Reset(Table.Minute, record.Time, record.Seconds);
        _minute.Flags = record.Flags & FlagSets.Carried;
        foreach (Field field in MeasuredFields)
        {
            _minute.Set(field, record.Get(field));
        }

        _replay.Add(_minute);
    }

    /// <summary>Takes a received event.</summary>
    public void Receive(CollectedEvent happened) => _report.Add(happened);

    /// <summary>Ends the record and returns the page. Call it once.</summary>
    public string ToHtml(CancellationToken cancel = default)
    {
        _replay.Finish();
        _report.Finish(cancel);
        return StationPage.Create(_report, cancel);
    }

    /// <inheritdoc/>
    public void Dispose() => _report.Dispose();

    void IRecordSink.Add(Record record) => _report.Add(record);
}
