namespace SolarEdge.Solar;

/// <summary>
/// One radiometer's night-time zero offset (Cavaco et al. 2016), in W/m², to be subtracted from its readings: the means of
/// the hour that ends at astronomical dawn and of the hour that starts at astronomical dusk.
/// </summary>
/// <remarks>
/// In a night whose dusk was not seen (a bright summer night, deep polar night, or a gap) the hour around solar midnight
/// stands in. Only readings with the sun more than 6° down count, and an hour needs half of them, so polar day has no
/// offset. An hour is forgotten after 25 hours; a new object that is fed the last 36 therefore gives the same results.
/// </remarks>
public sealed class ZeroOffset
{
    private const int Hour = 3600;
    private const int Day = 24 * Hour;
    private const int MemorySeconds = 25 * Hour;
    private const int NoStep = int.MinValue / 2;
    private const long Never = long.MinValue / 2;

    private readonly int _stepSeconds;

    // The last hour's dark readings, each at the number of its step modulo their count; NaN for a step that had none.
    private readonly float[] _values;
    private int _newestStep = NoStep;
    private long _time = Never;
    private double _zenith;
    private bool _sinking;
    private bool _duskSeen;
    private long _due = Never;
    private double _morning;
    private long _morningEnd = Never;
    private double _evening;
    private long _eveningEnd = Never;

    /// <summary>Makes an estimator for means over <paramref name="stepSeconds"/>, 60 to 3600.</summary>
    public ZeroOffset(int stepSeconds = 60)
    {
        _stepSeconds = stepSeconds < 60 ? 60 : stepSeconds;
        int count = _stepSeconds < Hour ? Hour / _stepSeconds : 1;
        _values = new float[count];
    }

    /// <summary>The mean of the latest dark hour, for records that cannot wait for the evening; NaN if there is none.</summary>
    public double Latest => _time - (_morningEnd > _eveningEnd ? _morningEnd : _eveningEnd) > MemorySeconds || _time == Never
        ? double.NaN
        : _morningEnd > _eveningEnd ? _morning : _evening;

    /// <summary>The offset of the day that ends now: the mean of its morning and evening hours, or else <see cref="Latest"/>.</summary>
    public double Daily => _time != Never && _time - _morningEnd < Day && _time - _eveningEnd < Day ? 0.5 * (_morning + _evening) : Latest;

    /// <summary>Forgets everything, so that earlier intervals can be added again.</summary>
    public void Reset()
    {
        _newestStep = NoStep;
        _time = _due = _morningEnd = _eveningEnd = Never;
        _zenith = 0;
        _sinking = _duskSeen = false;
    }

    /// <summary>Adds the next interval, by day as well as by night. One that is not later than the last is ignored.</summary>
    /// <param name="time">Its end, in Unix seconds.</param>
    /// <param name="zenith">The zenith angle at its middle, in degrees.</param>
    /// <param name="value">Its uncorrected mean, or NaN.</param>
    public void Add(long time, double zenith, double value)
    {
        long previous = _time;
        if (time <= previous)
        {
            return;
        }

        double before = _zenith;
        _time = time;
        _zenith = zenith;
        if (zenith <= SunDay.CivilTwilight && before <= SunDay.CivilTwilight && _due == Never)
        {
            _duskSeen = _sinking = false;
            return;
        }

        if (_due != Never && time > _due)
        {
            CloseDueHour();
        }

        if (time - previous <= _stepSeconds + Hour / 2)
        {
            Follow(previous, before, zenith);
        }
        else
        {
            _duskSeen = _sinking = false;
        }

        if (zenith > SunDay.CivilTwilight && Real.IsFinite(value))
        {
            int step = StepOf(time);
            for (int skipped = step - 1; skipped > _newestStep && skipped > step - _values.Length; skipped--)
            {
                _values[SlotOf(skipped)] = float.NaN;
            }

            _values[SlotOf(step)] = (float)value;
            _newestStep = step;
        }

        if (_due != Never && time >= _due)
        {
            CloseDueHour();
        }
    }

    // Looks for dusk, midnight and dawn between the previous interval and this one.
    private void Follow(long previous, double before, double zenith)
    {
        const double Dark = SunDay.AstronomicalTwilight;
        bool sinking = zenith > before;
        if (before <= Dark && zenith > Dark)
        {
            _duskSeen = true;
            _due = previous + Hour;
        }
        else if (before > Dark && zenith <= Dark)
        {
            Close(previous, false);
        }

        if (_sinking && !sinking && !_duskSeen && _due == Never)
        {
            _due = previous + _values.Length / 2 * _stepSeconds;
            if (_due == previous)
            {
                CloseDueHour();
            }
        }
        else if (!_sinking && sinking && before > Dark)
        {
            // Noon in the dark: the night that follows has no dusk.
            _duskSeen = false;
        }
        else if (!sinking && zenith <= Dark && _due == Never)
        {
            _duskSeen = false;
        }

        _sinking = sinking;
    }

    private void CloseDueHour()
    {
        Close(_due, _duskSeen);
        _due = Never;
    }

    private void Close(long end, bool evening)
    {
        int length = _values.Length;
        int oldest = StepOf(end) - length + 1;
        double sum = 0;
        int count = 0;
        for (int step = _newestStep; step >= oldest && step > _newestStep - length; step--)
        {
            double value = _values[SlotOf(step)];
            if (!double.IsNaN(value))
            {
                sum += value;
                count++;
            }
        }

        if (2 * count < length)
        {
            return;
        }

        if (evening)
        {
            _evening = sum / count;
            _eveningEnd = end;
        }
        else
        {
            _morning = sum / count;
            _morningEnd = end;
        }
    }

    private int SlotOf(int step) => (step % _values.Length + _values.Length) % _values.Length;

    private int StepOf(long time) => (int)(time / _stepSeconds);
}
