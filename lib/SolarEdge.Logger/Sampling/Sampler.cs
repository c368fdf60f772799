using SolarEdge.Logger.Hardware;
using SolarEdge.Solar;

namespace SolarEdge.Logger;

/// <summary>
/// Ticks at the start of every second: samples the radiometers, closes minutes and lends the rest of the tick to the recorder.
/// Each tick is due exactly 1000 ms after the last was due, so the schedule cannot drift. A late tick is skipped, never made up.
/// </summary>
internal sealed class Sampler : SupervisedTask
{
    // A tick that would begin this late is skipped, and so is one that ends this long after the next was due.
    private const int LateMs = 500;

    // The sensors are tested in a minute's last second, which keeps that wait out of the tick that stores it.
    private const int TestSlot = Channel.Slots - 1;

    private readonly IClock _clock;
    private readonly TimeKeeper _time;
    private readonly Instruments _instruments;
    private readonly MinuteCloser _closer;
    private readonly Recorder _recorder;
    private readonly EventQueue _events;
    private readonly Mailbox _setups = new();
    private readonly Mailbox _cleanings = new();
    private readonly Mailbox _timers = new();
    private Setup _setup;
    private int _dueMs;
    private int _slot;
    private long _minuteStart;
    private long _offsetMs;
    private bool _dated;
    private bool _tested;
    private int _cleaningMinutes;
    private RecordFlags _flags;

    public Sampler(IClock clock, TimeKeeper time, Instruments instruments, MinuteCloser closer, Recorder recorder, EventQueue events, Setup setup)
    {
        _clock = clock;
        _time = time;
        _instruments = instruments;
        _closer = closer;
        _recorder = recorder;
        _events = events;
        _setup = setup;
        Adopt(setup);
        instruments.Inspect(true);
        _offsetMs = time.OffsetMs;
        _dated = time.IsTrusted;
        long nowMs = time.NowMs();
        long second = (nowMs + LateMs) / 1000;
        _dueMs = clock.Milliseconds + (int)(1000 * second - nowMs);
        _slot = (int)(second % 60);
        _minuteStart = second - _slot;
    }

    /// <summary>The settings that hold from the next minute on.</summary>
    public Setup Setup => (Setup?)_setups.Letter ?? _setup;

    /// <summary>How many more minutes are flagged for a cleaning, the open one included.</summary>
    public int CleaningMinutes => _cleanings.Letter is Setup setup ? setup.CleaningMinutes + 1 : _cleaningMinutes;

    public StationFaults Alerts => _closer.Alerts;

    [NotInlined] public void RequestSetup(Setup setup) => _setups.Post(setup);

    /// <summary>Logs a cleaning, and has the open minute and the next few flagged.</summary>
    public void RequestCleaning()
    {
        Setup setup = Setup;
        _cleanings.Post(setup);
        _events.Add(EventKind.Cleaning, 0, setup.CleaningMinutes + 1, 0);
    }

    [NotInlined] public void RequestTiming(TickTimer timer) => _timers.Post(timer);

    public int Step()
    {
        int earlyMs = _dueMs - _clock.Milliseconds;
        if (earlyMs > 0)
        {
            return earlyMs;
        }

        var timer = (TickTimer?)_timers.Letter;
        timer?.BeginTick();
        if (_slot == Channel.Slots || _time.Hurried)
        {
            _time.Poll();
            FollowClock();
        }

        if (_slot >= Channel.Slots)
        {
            Close(0);
        }

        timer?.BeginSensors();
        bool late = earlyMs <= -LateMs;
        int slot = _slot;
        int interval = _setup.SampleInterval;
        bool wanted = !late && (interval == 1 || (_minuteStart + slot) % interval == interval / 2);
        foreach (Channel channel in _instruments.Radiometers)
        {
            channel.Sample(slot, wanted);
        }

        int waitMs = EndSecond(late);
        timer?.EndSensors();

        // The test's tick has no room for a job and so gives no answer, which would hide a job that always throws.
        if (!_tested)
        {
            // After a job, the next step looks at the clock afresh.
            waitMs = _recorder.Work() ? 0 : waitMs;
            Answers++;
        }

        if (timer != null && timer.EndTick())
        {
            _timers.Remove(timer);
        }

        return waitMs > 0 ? waitMs : 0;
    }

    // Returns how long it may sleep.
    private int EndSecond(bool late)
    {
        int slot = _slot++;
        _dueMs += 1000;
        int waitMs = _dueMs - _clock.Milliseconds;
        if (late || waitMs <= -LateMs)
        {
            _instruments.Overrun(slot);
        }

        if (slot == TestSlot)
        {
            _instruments.Inspect(false);
            _tested = true;
            return 0;
        }

        return waitMs;
    }

    // A correction moves the next tick. A step, or the first trusted time, also gives the open minute's samples their true seconds.
    private void FollowClock()
    {
        bool trusted = _time.IsTrusted;
        long changeMs = _time.OffsetMs - _offsetMs;
        long seconds = Calendar.RoundToSeconds(changeMs);
        _offsetMs += changeMs;
        if (trusted == _dated && changeMs <= TimeKeeper.StepMs && changeMs >= -TimeKeeper.StepMs)
        {
            _dueMs -= (int)changeMs;
            return;
        }

        RecordFlags stepped = _dated ? RecordFlags.ClockStep : 0;
        _dueMs -= (int)(changeMs - 1000 * seconds);
        _dated = true;
        _flags |= stepped;
        _minuteStart += seconds;
        int firstSecond = (int)(_minuteStart % 60);
        _minuteStart -= firstSecond;
        int move = firstSecond;
        _slot += firstSecond;
        if (_slot >= Channel.Slots)
        {
            Close(firstSecond);
            move -= Channel.Slots;
            _flags |= stepped;
        }

        foreach (Channel channel in _instruments.Radiometers)
        {
            channel.Move(move);
        }
    }

    private void Close(int firstSecond)
    {
        if (!_tested)
        {
            _instruments.Inspect(false);
            _tested = true;
        }

        object? cleaning = _cleanings.Letter;
        int cleaningMinutes = cleaning is Setup asked ? asked.CleaningMinutes + 1 : _cleaningMinutes;
        _closer.Close(_minuteStart + 60, _dated, firstSecond, _flags | (cleaningMinutes > 0 ? RecordFlags.Cleaning : 0));
        _recorder.Wake();
        if (_setups.Letter is Setup setup)
        {
            Adopt(setup);
            _setups.Remove(setup);
        }

        _cleanings.Remove(cleaning);

        // Last, because any call above can throw on a full heap, and the minute is then closed again.
        _cleaningMinutes = cleaningMinutes > 0 ? cleaningMinutes - 1 : 0;
        _tested = false;
        _flags = 0;
        _minuteStart += 60;
        _slot -= Channel.Slots;
    }

    [NotInlined]
    private void Adopt(Setup setup)
    {
        _closer.Adopt(setup);
        _recorder.Adopt(setup);
        _setup = setup;
    }
}
