namespace SolarEdge.Logger;

/// <summary>Everything that the sampler writes to storage, as jobs of which one runs in a tick.</summary>
internal sealed class Recorder
{
    /// <summary>19 minutes: a quarter of a small segment.</summary>
    public const int ReadAheadBytes = 1026;

    // A card that is not there can block each attempt for a while.
    private const int TicksBetweenRetries = 20;

    private readonly Journal _journal;
    private readonly TimeKeeper _time;
    private readonly EventQueue _events;
    private readonly DeviceState _device;
    private readonly MinuteWriter _minutes;
    private readonly SummaryWriter _summaries;
    private readonly ReadAhead _ahead;
    private readonly Record _event;
    private Learning? _learning;
    private long _unsavedEventTime;
    private bool _busy;
    private int _pause;

    public Recorder(Journal journal, TimeKeeper time, EventQueue events, DeviceState device, MinuteWriter minutes, SummaryWriter summaries, ReadAhead ahead, Record scratch)
    {
        _journal = journal;
        _time = time;
        _events = events;
        _device = device;
        _minutes = minutes;
        _summaries = summaries;
        _ahead = ahead;
        _event = scratch;
    }

    // The most urgent comes first.
    private enum Job
    {
        StoreMeasuredMinute,
        StoreEvent,
        StoreAnalysedMinute,
        Summarise,
        SweepWaitingRoom,
        TakeWaitingMinute,
        Learn,
        SaveCalibrations,
        None,
    }

    /// <summary>Minutes that no hour includes yet, and one more while a job may be left.</summary>
    public int Backlog => _summaries.Behind + (_busy ? 1 : 0);

    /// <summary>Also queues an event for each channel whose calibration is not the one last used, however it was changed.</summary>
    public void Adopt(Setup setup)
    {
        _summaries.Adopt(setup);
        _learning = setup.Learning;
        for (int channel = 0; channel < Channels.Count; channel++)
        {
            Calibration? calibration = setup.Calibrations[channel];
            if (calibration != null && calibration.Fingerprint != _device.CalibrationOf(channel))
            {
                if (setup.CalibrationTexts[channel] != 0)
                {
                    _events.Add(EventKind.CalibrationWithSerial, setup.CalibrationTexts[channel]);
                }
                else
                {
                    _events.Add(EventKind.Calibration, channel, calibration.SensitivityThousandths, calibration.OffsetHundredths);
                }

                _device.SetCalibration(channel, calibration.Fingerprint);
            }
        }

        Wake();
    }

    /// <summary>Has it look for jobs, which it otherwise does only for an event or after another job.</summary>
    public void Wake() => _busy = true;

    /// <summary>Returns whether it looked for a job.</summary>
    public bool Work()
    {
        if (!_busy && _events.Count == 0)
        {
            return false;
        }

        bool open = _journal.IsOpen && (_pause == 0 || --_pause == 0);
        bool writable = open && _time.IsTrusted;
        int errors = _journal.Errors;
        Job job = 0;
        while (job < Job.None && !Try(job, open, writable))
        {
            job++;
        }

        _busy = job < Job.None || _pause > 0;
        if (_journal.Errors != errors && _journal.FailuresInARow > 2)
        {
            _pause = TicksBetweenRetries;
        }

        return true;
    }

    // Returns whether the job used up the tick.
    private bool Try(Job job, bool open, bool writable) => job switch
    {
        Job.StoreMeasuredMinute => _minutes.StoreMeasured(writable),
        Job.StoreEvent => writable && StoreEvent(),
        Job.StoreAnalysedMinute => open && _minutes.StoreAnalysed(),

        // The open day is rebuilt without waiting for the time, since minutes that do wait for it take its minutes' room.
        Job.Summarise => open && _summaries.Work(),
        Job.SweepWaitingRoom => _minutes.SweepWaiting(open),
        Job.TakeWaitingMinute => writable && _minutes.TakeWaiting(),
        Job.Learn => writable && _learning != null && _learning.Work(_ahead),
        _ => writable && _device.SaveIfChanged(),
    };

    [NotInlined]
    private bool StoreEvent()
    {
        if (_events.Count == 0)
        {
            return false;
        }

        // A retry must be the same record, even if the clock has moved since.
        _events.Peek(_event, _time.OffsetMs);
        _event.Time = _unsavedEventTime == 0 ? _event.Time : _unsavedEventTime;
        _unsavedEventTime = _journal.Append(_event) ? 0 : _event.Time;
        if (_unsavedEventTime == 0)
        {
            _events.Remove();
        }

        return true;
    }
}
