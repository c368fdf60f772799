namespace SolarEdge.Logger;

/// <summary>Everything that the sampler writes to storage, as jobs of which one runs in a tick, the most urgent first.</summary>
internal sealed class Recorder
{
    public readonly EventQueue Events;

    /// <summary>Whether the last call found a job, so that another may follow. The sampler also sets it every minute.</summary>
    public bool HasWork = true;

    // A card that is not there can block each attempt for a while.
    private const int TicksBetweenRetries = 20;

    private readonly Journal _journal;
    private readonly TimeKeeper _time;
    private readonly DeviceState _device;
    private readonly MinuteWriter _minutes;
    private readonly SummaryWriter _summaries;
    private readonly LearningStore _learning;
    private readonly Record _event = new();
    private bool _eventUnsaved;
    private int _pause;

    public Recorder(Journal journal, TimeKeeper time, EventQueue events, DeviceState device, MinuteWriter minutes, SummaryWriter summaries, LearningStore learning)
    {
        _journal = journal;
        _time = time;
        Events = events;
        _device = device;
        _minutes = minutes;
        _summaries = summaries;
        _learning = learning;
    }

    public void Adopt(Setup setup)
    {
        _minutes.Adopt(setup.Analyser);
        _summaries.Adopt(setup);
        _learning.Learner = setup.Learner;
        _device.NoteCalibrations(setup.Calibrations, Events);
        HasWork = true;
    }

    /// <summary>The record that the sampler fills with a closed minute's measurements.</summary>
    public Record BeginMinute(long end)
    {
        return _minutes.Begin(end);
    }

    public void EndMinute(bool dated)
    {
        _minutes.End(dated);
        _learning.Interrupt();
    }

    public void Work()
    {
        // The open day is rebuilt without waiting for the time, since minutes that do wait for it take its minutes' room.
        bool open = _journal.IsOpen && (_pause == 0 || --_pause == 0);
        bool writable = open && _time.IsTrusted;
        int errors = _journal.Errors;
        HasWork = _minutes.StoreMeasured(writable)
            || _learning.ContinueSave()
            || (writable && (StoreEvent() || _minutes.StoreAnalysed()))
            || (open && _summaries.Work())
            || _minutes.SweepWaiting()
            || (writable && (_minutes.TakeWaiting() || _learning.Work() || _device.SaveIfChanged()))
            || _pause > 0;
        if (_journal.Errors != errors && _journal.FailuresInARow > 2)
        {
            _pause = TicksBetweenRetries;
        }
    }

    private bool StoreEvent()
    {
        if (Events.Count == 0)
        {
            return false;
        }

        if (!_eventUnsaved)
        {
            Events.Peek(_event, _time.OffsetMs);
        }

        _eventUnsaved = !_journal.Append(_event);
        if (!_eventUnsaved)
        {
            Events.Remove();
        }

        return true;
    }
}
