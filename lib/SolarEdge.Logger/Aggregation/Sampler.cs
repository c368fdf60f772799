using SolarEdge.Logger.Hardware;

namespace SolarEdge.Logger;

/// <summary>
/// Ticks at the start of every second: samples the radiometers, closes minutes and lends the rest of the tick to the recorder.
/// Each tick is due exactly 1000 ms after the last was due, so the schedule cannot drift. A late tick is skipped, never made up.
/// </summary>
internal sealed class Sampler : SupervisedTask
{
    /// <summary>Seconds that were skipped, or whose samples took so long that their time was in doubt.</summary>
    public int Overruns;

    /// <summary>How many more minutes are flagged for a cleaning, the open one included.</summary>
    public int CleaningMinutes;

    /// <summary>Set while the console's <c>bench</c> runs.</summary>
    public TickTimer? Timer;

    /// <summary>The settings to use from the next minute on.</summary>
    public Setup Wanted;
    public Setup Setup;

    // A tick that would begin this late is skipped, and so is one that ends this long after the next was due.
    private const int LateMs = 500;

    // The sensors are tested and the samples summed in a minute's last second, which keeps both out of the tick that closes it.
    private const int TestSlot = Channel.Slots - 1;

    private readonly IClock _clock;
    private readonly TimeKeeper _time;
    private readonly Instruments _instruments;
    private readonly Recorder _recorder;
    private readonly EventQueue _events;
    private readonly Channel[] _channels;
    private readonly int[] _ghiSamples;
    private readonly int[] _dhiSamples;
    private readonly int[] _dniSamples;
    private Sensor? _ghi;
    private Sensor? _dhi;
    private Sensor? _dni;
    private int _interval;
    private int _dueMs;
    private int _slot;
    private int _plainUntil;
    private long _minuteStart;
    private long _offsetMs;
    private bool _dated;
    private bool _late;
    private bool _tested;
    private RecordFlags _flags;

    public Sampler(IClock clock, TimeKeeper time, Instruments instruments, Recorder recorder, Setup setup)
    {
        _clock = clock;
        _time = time;
        _instruments = instruments;
        _recorder = recorder;
        _events = recorder.Events;
        _channels = instruments.Channels;
        _ghiSamples = _channels[0].Samples;
        _dhiSamples = _channels[1].Samples;
        _dniSamples = _channels[2].Samples;
        Wanted = Setup = setup;
        Adopt(setup);
        instruments.MeasureSurroundings();
        foreach (Channel channel in _channels)
        {
            channel.TestAtStart();
        }

        _offsetMs = time.OffsetMs;
        _dated = time.IsTrusted;
        long nowMs = time.NowMs();
        long second = (nowMs + LateMs) / 1000;
        _dueMs = clock.Milliseconds + (int)(1000 * second - nowMs);
        _slot = (int)(second % 60);
        _minuteStart = second - _slot;
    }

    /// <summary>The latest reading or fault of a channel, or <see cref="Sensor.NoSample"/>.</summary>
    public int Latest(int channel)
    {
        // The slots ahead still hold the minute before.
        int reading = Sensor.NoSample;
        for (int back = 1; back <= Channel.Slots && reading == Sensor.NoSample; back++)
        {
            reading = _channels[channel].Samples[(_slot - back + Channel.Slots) % Channel.Slots];
        }

        return reading;
    }

    // Most ticks only sample. They are most of what logging costs, so they do nothing else.
    public int Step()
    {
        bool plain = _slot < _plainUntil && _events.Count == 0;
        if (!plain)
        {
            int earlyMs = _dueMs - _clock.Milliseconds;
            if (earlyMs > 0)
            {
                return earlyMs;
            }

            _late = earlyMs <= -LateMs;
        }

        if (plain || Prepare())
        {
            int slot = _slot;
            if (_ghi != null)
            {
                _ghiSamples[slot] = _ghi.Read();
            }

            if (_dhi != null)
            {
                _dhiSamples[slot] = _dhi.Read();
            }

            if (_dni != null)
            {
                _dniSamples[slot] = _dni.Read();
            }
        }

        _slot++;
        int waitMs = (_dueMs += 1000) - _clock.Milliseconds;
        if (!plain || waitMs <= 0)
        {
            return Finish(waitMs, plain);
        }

        Answered = true;
        return waitMs;
    }

    // Does what must come before the sample, and returns whether to take one.
    private bool Prepare()
    {
        Timer?.BeginTick();
        if (_time.Hurried || _slot == Channel.Slots)
        {
            _time.Poll();
            FollowClock();
        }

        if (_slot >= Channel.Slots)
        {
            Close(Channel.Slots, 0);
        }

        Timer?.BeginSensors();
        bool sampling = !_late && (_interval == 1 || (_minuteStart + _slot) % _interval == _interval / 2);
        if (!sampling)
        {
            _ghiSamples[_slot] = _dhiSamples[_slot] = _dniSamples[_slot] = Sensor.NoSample;
        }

        return sampling;
    }

    private int Finish(int waitMs, bool wasPlain)
    {
        // If this tick throws, the next must look at the clock.
        _plainUntil = 0;
        TickTimer? timer = wasPlain ? null : Timer;
        timer?.EndSensors();
        int slot = _slot - 1;
        if (_late || waitMs <= -LateMs)
        {
            // A fault is kept: it may be the reason for the delay.
            Overruns++;
            _late = false;
            foreach (Channel channel in _channels)
            {
                channel.Samples[slot] = channel.Samples[slot] < Sensor.LowestReading ? channel.Samples[slot] : Sensor.NoSample;
            }
        }

        if (slot == TestSlot)
        {
            TestSensors();
            foreach (Channel channel in _channels)
            {
                channel.SumAhead();
            }
        }
        else
        {
            if (_recorder.HasWork || _events.Count > 0)
            {
                _recorder.Work();
            }

            // The test's tick has no room for a job and so gives no answer, which would hide a job that always throws.
            Answered = true;
        }

        waitMs = _dueMs - _clock.Milliseconds;
        bool quiet = waitMs > 0 && _interval == 1 && !_recorder.HasWork && !_time.Hurried && Timer == null;
        _plainUntil = quiet ? TestSlot : 0;
        timer?.EndTick();
        return waitMs > 0 ? waitMs : 0;
    }

    private void TestSensors()
    {
        Timer?.BeginSensors();
        foreach (Channel channel in _channels)
        {
            channel.Test();
        }

        _instruments.MeasureSurroundings();
        Timer?.EndSensors();
        _tested = true;
    }

    // A correction moves the next tick. A step, or the first trusted time, also gives the open minute's samples their true seconds.
    private void FollowClock()
    {
        bool trusted = _time.IsTrusted;
        long changeMs = _time.OffsetMs - _offsetMs;
        long seconds = TimeKeeper.RoundToSeconds(changeMs);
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
            Close(Channel.Slots - firstSecond, firstSecond);
            move -= Channel.Slots;
            _flags |= stepped;
        }

        foreach (Channel channel in _channels)
        {
            channel.Move(move);
        }
    }

    private void Close(int slots, int firstSecond)
    {
        if (!_tested)
        {
            TestSensors();
        }

        Record minute = _recorder.BeginMinute(_minuteStart + 60);
        minute.Flags = _flags | (CleaningMinutes > 0 ? RecordFlags.Cleaning : 0);
        int attempted = 0;
        foreach (Channel channel in _channels)
        {
            attempted += channel.Close(slots, Channel.Slots / _interval, _dated ? Setup.Analyser : null, minute);
        }

        int ghiSamples = minute.Values[(int)Field.GhiCount];
        if (ghiSamples > 0 && ghiSamples < Channel.Slots)
        {
            minute.Values[(int)Hidden.SampleShift] = (int)(firstSecond + _channels[0].Sums.MeanSecond - 30);
        }

        if (_instruments.HasAir)
        {
            minute.Set(Field.TempAir, _instruments.Air!.Celsius);
            minute.Set(Field.RelativeHumidity, _instruments.Air.HumidityPercent);
        }

        if (attempted > 0)
        {
            _recorder.EndMinute(_dated);
        }

        _tested = false;
        _recorder.HasWork = true;
        _flags = 0;
        if (CleaningMinutes > 0)
        {
            CleaningMinutes--;
        }

        if (Wanted != Setup)
        {
            Adopt(Wanted);
        }

        // Last, because any call above can throw on a full heap, and the minute is then closed again.
        _minuteStart += 60;
        _slot -= Channel.Slots;
    }

    private void Adopt(Setup setup)
    {
        _interval = setup.SampleInterval;
        for (int i = 0; i < Fields.Channels; i++)
        {
            _channels[i].Calibration = setup.Calibrations[i];
        }

        _ghi = setup.Calibrations[0] == null ? null : _channels[0].Sensor;
        _dhi = setup.Calibrations[1] == null ? null : _channels[1].Sensor;
        _dni = setup.Calibrations[2] == null ? null : _channels[2].Sensor;
        _recorder.Adopt(setup);
        Setup = setup;
    }
}
