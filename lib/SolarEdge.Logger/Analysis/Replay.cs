using System;
using System.Collections;
using SolarEdge.Solar;

namespace SolarEdge.Logger;

/// <summary>Takes finished records.</summary>
public interface IRecordSink
{
    /// <summary>Takes a minute, hour, day or event. The record is refilled after the call.</summary>
    void Add(Record record);
}

/// <summary>The station's pipeline without its hardware: measured intervals in, the records that a station would publish out.</summary>
public sealed class Replay
{
    private readonly StationSettings _settings = new();
    private readonly IRecordSink _sink;
    private readonly EventQueue _events = new(null);
    private readonly Record _event = new();
    private readonly int[] _sequences = new int[Tables.Count];
    private readonly SensorHealth[] _health = new SensorHealth[Channels.Count];
    private readonly Summariser _summariser;
    private MinuteAnalyser? _analyser;
    private SiteLearner? _learner;
    private int _stepSeconds;
    private int _channelsSeen;
    private long _lastTime = -1;

    /// <summary>Prepares for one station, whose site and models are in <paramref name="settings"/>.</summary>
    /// <exception cref="ArgumentException">The settings name a model that cannot be used.</exception>
    public Replay(StationSettings settings, IRecordSink sink)
    {
        _settings.Apply(settings);
        _sink = sink;
        for (int channel = 0; channel < Channels.Count; channel++)
        {
            _health[channel] = new SensorHealth(_events, channel);
        }

        var problems = new ArrayList();
        _summariser = new Summariser(new SiteModels(_settings, 60, problems));
        if (problems.Count > 0)
        {
            throw new ArgumentException((string)problems[0]!);
        }
    }

    /// <summary>
    /// Takes a minute record that holds only measurements and <see cref="FlagSets.Carried"/> flags, completes it in place and passes it on, with any hour or day that
    /// it closes. Its length may be any whole number of minutes up to an hour.
    /// </summary>
    /// <exception cref="ArgumentException">The length is not such a one, or the time is not later than the last.</exception>
    public void Add(Record measured)
    {
        if (measured.Seconds < 60 || measured.Seconds > 3600 || measured.Seconds % 60 != 0 || measured.Time <= _lastTime)
        {
            throw new ArgumentException("intervals must be 1 to 60 whole minutes long, and come in order from 1970 on");
        }

        if (_analyser == null || measured.Seconds != _stepSeconds)
        {
            _stepSeconds = measured.Seconds;
            var models = new SiteModels(_settings, _stepSeconds, new ArrayList());
            _learner = models.Learns ? new SiteLearner(models.Minute, _stepSeconds) : null;
            _analyser = new MinuteAnalyser(models, _stepSeconds, _learner, _events);
            _summariser.UseStep(_stepSeconds);
        }

        _lastTime = measured.Time;
        MarkGaps(measured);
        Screen(measured, _analyser.Judge);
        _analyser.Complete(measured);
        while (!_summariser.Offer(measured))
        {
            Drain();
        }

        Emit(measured);
        while (_events.Count > 0)
        {
            _events.Peek(_event, 1000 * measured.Time);
            _events.Remove();
            Emit(_event);
        }

        Drain();
    }

    /// <summary>Passes on the hour and the day that are still open.</summary>
    public void Finish()
    {
        _summariser.Finish();
        Drain();
    }

    // A channel that the file has had before is one that the station has, so its absence is a gap.
    private void MarkGaps(Record measured)
    {
        for (int channel = 0; channel < Channels.Count; channel++)
        {
            if (measured.Has(Fields.OfChannel(Field.Ghi, channel)))
            {
                _channelsSeen |= 1 << channel;
            }
            else if ((_channelsSeen & (1 << channel)) != 0)
            {
                measured.Set(Fields.OfChannel(Field.GhiCount, channel), 0);
                measured.Flags |= RecordFlags.Incomplete;
            }
        }
    }

    // A file's repeated value may be the work of whoever filled its gaps, so it is flagged and kept.
    private void Screen(Record measured, MinuteJudge judge)
    {
        for (int channel = 0; channel < Channels.Count; channel++)
        {
            SensorFault fault = judge.Screen(channel, measured, true, out long since);
            _health[channel].Note(fault, 0, since, measured.Seconds / 60);
            if (fault is not (SensorFault.None or SensorFault.Stuck))
            {
                measured.Drop(channel);
            }
        }
    }

    private void Drain()
    {
        while (_summariser.IsDue)
        {
            Record? summary = _summariser.Work();
            if (summary != null)
            {
                _summariser.Exchange(summary, _learner);
                Emit(summary);
            }
        }

        while (_learner != null && _learner.Work())
        {
        }
    }

    private void Emit(Record record)
    {
        record.Sequence = ++_sequences[(int)record.Table];
        DerivedFields.Fill(record);
        _sink.Add(record);
    }
}
