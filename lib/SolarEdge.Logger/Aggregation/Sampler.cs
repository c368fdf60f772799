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

    private const int LateMs = 500;
    private const int FrozenMs = 1500;

    // The slow work of a minute is spread over these seconds.
    private const int SurroundingsSlot = 15;
    private const int ClockSlot = 30;
    private const int TestSlot = 59;

    private readonly IClock _clock;
    private readonly TimeKeeper _time;
    private readonly Instruments _instruments;
    private readonly Recorder _recorder;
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
    private int _choreSlot;
    private long _minuteStart;
    private long _offsetMs;
    private bool _dated;
    private bool _tested;
    private RecordFlags _flags;

    public Sampler(IClock clock, TimeKeeper time, Instruments instruments, Recorder recorder, Setup setup)
    {
        _clock = clock;
        _time = time;
        _instruments = instruments;
        _recorder = recorder;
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

    public int Step()
    {
        IClock clock = _clock;
        int lateMs = clock.Milliseconds - _dueMs;
        if (lateMs < 0)
        {
            return -lateMs;
        }

        TickTimer? timer = Timer;
        timer?.BeginTick();
        int slot = _slot;
        if (slot >= _choreSlot || _time.Hurried)
        {
            slot = DoChores();
        }

        bool sampling = lateMs < LateMs && (_interval == 1 || (_minuteStart + slot) % _interval == _interval / 2);
        timer?.BeginSensors();
        int ghi = sampling && _ghi != null ? _ghi.Read() : Sensor.NoSample;
        int dhi = sampling && _dhi != null ? _dhi.Read() : Sensor.NoSample;
        int dni = sampling && _dni != null ? _dni.Read() : Sensor.NoSample;
        timer?.EndSensors();
        int tookMs = clock.Milliseconds - _dueMs;
        if (lateMs >= LateMs || tookMs >= FrozenMs)
        {
            // A fault is kept: it may be the reason for the delay.
            Overruns++;
            ghi = ghi < Sensor.LowestReading ? ghi : Sensor.NoSample;
            dhi = dhi < Sensor.LowestReading ? dhi : Sensor.NoSample;
            dni = dni < Sensor.LowestReading ? dni : Sensor.NoSample;
        }

        _ghiSamples[slot] = ghi;
        _dhiSamples[slot] = dhi;
        _dniSamples[slot] = dni;
        _slot = slot + 1;
        _dueMs += 1000;
        if (slot == TestSlot || _recorder.HasWork || _recorder.Events.Count > 0)
        {
            DoSlowWork(slot);
            tookMs = clock.Milliseconds - _dueMs + 1000;
        }

        timer?.EndTick();
        Answered = true;
        return tookMs < 1000 ? 1000 - tookMs : 0;
    }

    // Runs before the sample. Returns the slot that this tick now stands for.
    private int DoChores()
    {
        if (_time.Hurried || _slot == ClockSlot)
        {
            _time.Poll();
            FollowClock();
        }

        if (_slot == Channel.Slots)
        {
            Close(Channel.Slots, 0);
            _slot = 0;
        }

        _choreSlot = _slot < SurroundingsSlot ? SurroundingsSlot : _slot < ClockSlot ? ClockSlot : Channel.Slots;
        if (_slot == SurroundingsSlot)
        {
            Timer?.BeginSensors();
            _instruments.MeasureSurroundings();
            Timer?.EndSensors();
        }

        return _slot;
    }

    private void DoSlowWork(int slot)
    {
        if (slot == TestSlot)
        {
            TestSensors();
        }

        _recorder.Work();
    }

    private void TestSensors()
    {
        Timer?.BeginSensors();
        foreach (Channel channel in _channels)
        {
            channel.Test();
        }

        Timer?.EndSensors();
        _tested = true;
    }

    // A correction moves the next tick. A step, or the first trusted time, also gives the open minute's samples their true seconds.
    private void FollowClock()
    {
        bool trusted = _time.IsTrusted;
        long changeMs = _time.OffsetMs - _offsetMs;
        _offsetMs += changeMs;
        if (trusted == _dated && changeMs <= TimeKeeper.StepMs && changeMs >= -TimeKeeper.StepMs)
        {
            _dueMs -= (int)changeMs;
            return;
        }

        long seconds = TimeKeeper.RoundToSeconds(changeMs);
        RecordFlags stepped = _dated ? RecordFlags.ClockStep : 0;
        _dueMs -= (int)(changeMs - 1000 * seconds);
        _dated = true;
        _flags |= stepped;
        _minuteStart += seconds;
        int firstSecond = (int)(_minuteStart % 60);
        _minuteStart -= firstSecond;
        int move = firstSecond;
        if (_slot + firstSecond >= Channel.Slots)
        {
            Close(Channel.Slots - firstSecond, firstSecond);
            move -= Channel.Slots;
            _flags |= stepped;
        }

        _slot += move;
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

        _minuteStart += 60;
        Record minute = _recorder.BeginMinute(_minuteStart);
        minute.Flags = _flags | (CleaningMinutes > 0 ? RecordFlags.Cleaning : 0);
        int attempted = 0;
        foreach (Channel channel in _channels)
        {
            attempted += channel.Close(slots, Channel.Slots / _interval, Setup.Analyser, minute);
        }

        int ghiSamples = minute.Values[(int)Field.GhiCount];
        if (ghiSamples > 0 && ghiSamples < Channel.Slots)
        {
            minute.Values[(int)Field.SampleShift] = (int)(firstSecond + _channels[0].MeanSecond(slots) - 30);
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
        _flags = 0;
        CleaningMinutes -= CleaningMinutes > 0 ? 1 : 0;
        if (Wanted != Setup)
        {
            Adopt(Wanted);
        }
    }

    private void Adopt(Setup setup)
    {
        Setup = setup;
        _interval = setup.SampleInterval;
        for (int i = 0; i < Fields.Channels; i++)
        {
            _channels[i].Calibration = setup.Calibrations[i];
        }

        _ghi = setup.Calibrations[0] == null ? null : _channels[0].Sensor;
        _dhi = setup.Calibrations[1] == null ? null : _channels[1].Sensor;
        _dni = setup.Calibrations[2] == null ? null : _channels[2].Sensor;
        _recorder.Adopt(setup);
    }
}
