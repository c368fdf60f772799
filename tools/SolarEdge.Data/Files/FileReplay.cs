using System.Globalization;
using SolarEdge.Logger;
using SolarEdge.Solar;

namespace SolarEdge.Data.Files;

/// <summary>Changes a source's readings on their way into a <see cref="FileReplay"/>.</summary>
public interface IReadingFilter
{
    /// <summary>The changed source, which owns <paramref name="source"/> and tells <paramref name="report"/> what it did.</summary>
    IReadingSource Apply(IReadingSource source, Action<Finding> report);
}

/// <summary>Station files through the logger's own pipeline: the records that a station at that site would have published.</summary>
public sealed class FileReplay : IDisposable
{
    private const int Minute = 60;
    private const int Hour = 3600;
    private const int SlackSeconds = 5;

    private readonly IReadingSource _source;
    private readonly Record _record = new();
    private readonly MinuteBuilder _minute = new();
    private Reading _next;
    private bool _hasNext;

    /// <summary>Opens the files. The site comes from <paramref name="options"/>, else from <paramref name="settings"/>, else from the files.</summary>
    /// <exception cref="InputException">The files cannot be read, their step cannot be replayed, or the site is not known.</exception>
    public FileReplay(IReadOnlyList<string> paths, ReadOptions options, StationSettings settings, Action<Finding> report, CancellationToken cancel = default)
        : this(paths, options, settings, null, report, cancel)
    {
    }

    /// <summary>The same, with the readings passed through <paramref name="filter"/> before the pipeline sees them.</summary>
    public FileReplay(IReadOnlyList<string> paths, ReadOptions options, StationSettings settings, IReadingFilter? filter, Action<Finding> report, CancellationToken cancel = default)
    {
        double? Given(string name) => settings.Names.Contains(name) ? settings.GetNumber(name) : null;
        options = options with
        {
            Latitude = options.Latitude ?? Given("latitude"),
            Longitude = options.Longitude ?? Given("longitude"),
            Elevation = options.Elevation ?? Given("elevation"),
        };
        _source = new ReadAhead(found => StationFiles.Open(paths, options, found, cancel), report);
        _source = filter?.Apply(_source, report) ?? _source;
        try
        {
            Site = Info.RequireSite();
            _hasNext = ReadNext();
            Settings.Apply(settings);
            Set("latitude", Site.Latitude);
            Set("longitude", Site.Longitude);
            Set("elevation", Site.Elevation);
            Set("utc_offset", Given("utc_offset") ?? Info.UtcOffset ?? UtcOffsetHours());
        }
        catch
        {
            _source.Dispose();
            throw;
        }
    }

    /// <summary>What the files say about themselves.</summary>
    public SourceInfo Info => _source.Info;

    /// <summary>Where the station is.</summary>
    public Site Site { get; }

    /// <summary>The settings that the pipeline runs with, the site and <c>utc_offset</c> among them.</summary>
    public StationSettings Settings { get; } = new();

    /// <summary>Hands every minute, hour, day and event to <paramref name="sink"/>, which must copy what it keeps. It runs once.</summary>
    /// <param name="sink">Takes the records.</param>
    /// <param name="progress">Is told the share done now and then.</param>
    public void Run(Action<Record> sink, Action<double>? progress = null)
    {
        Replay replay;
        try
        {
            replay = new Replay(Settings, new Sink(sink));
        }
        catch (ArgumentException e)
        {
            throw new InputException($"{e.Message.TrimEnd('.')}. Correct it in the settings.", e);
        }

        for (int count = 0; _hasNext; count++)
        {
            long end = EndOf(_next);
            _record.Reset(Table.Minute, end, Math.Max(Minute, _next.StepSeconds));
            _minute.Begin(_next);
            while ((_hasNext = ReadNext()) && EndOf(_next) <= end)
            {
                _minute.Add(_next);
            }

            _minute.WriteTo(_record);
            replay.Add(_record);
            if (count % 1024 == 0)
            {
                progress?.Invoke(_source.Progress);
            }
        }

        replay.Finish();
    }

    /// <inheritdoc/>
    public void Dispose() => _source.Dispose();

    /// <summary>The end of the record that a reading belongs to. A logger that is a few seconds early or late meant the whole minute.</summary>
    private static long EndOf(in Reading reading)
    {
        long seconds = reading.End % Minute;
        return seconds == 0 ? reading.End
            : reading.StepSeconds < Minute || seconds >= Minute - SlackSeconds ? reading.End - seconds + Minute
            : seconds <= SlackSeconds ? reading.End - seconds
            : reading.End;
    }

    private bool ReadNext()
    {
        if (!_source.Read(out _next))
        {
            return false;
        }

        int step = _next.StepSeconds;
        if (step > Hour || (step > Minute && step % Minute != 0))
        {
            throw new InputException($"{Info.Name}: its rows are {Tally.Duration(step)} apart, but the pipeline takes steps of up to a minute, or whole minutes up to an hour. "
                + "Give finer data, or name the column with the time of day in --columns time=NAME.");
        }

        return _next.End >= 2 * TimeText.SecondsPerDay ? true
            : throw new InputException($"{Info.Name}: {Tally.Format(_next.End)} is too early; records begin on 1970-01-03. Remove the rows from before the station's clock was set.");
    }

    /// <summary>The logger's default, moved if need be so that hours begin where the file's intervals do, as in a half-hour zone.</summary>
    private double UtcOffsetHours()
    {
        int step = _hasNext ? _next.StepSeconds : Minute;
        long phase = step > Minute && Hour % step == 0 ? EndOf(_next) / Minute * Minute % step : 0;
        double solar = Site.Longitude * 240;
        return phase == 0 ? Math.Floor((solar / Hour) + 0.5) : Math.Max(((Math.Round((solar + phase) / step) * step) - phase) / Hour, -12);
    }

    private void Set(string name, double value)
    {
        if (Settings.Set(name, value.ToString("0.########", CultureInfo.InvariantCulture)) is { } problem)
        {
            throw new InputException($"{Info.Name}: {problem}.");
        }
    }

    private sealed class Sink(Action<Record> add) : IRecordSink
    {
        public void Add(Record record) => add(record);
    }
}
