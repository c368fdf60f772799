namespace SolarEdge.Solar;

/// <summary>
/// Radiometers' night-time zero offsets (Cavaco et al. 2016), in W/m², to be subtracted from their readings: the means of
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

    // Per radiometer: the mean of its morning hour and that hour's end, then the same for its evening.
    private const int Morning = 0, Evening = 2, End = 1, Width = 4;

    private readonly int _stepSeconds;
    private readonly int _steps;
    private readonly double[] _hours;

    // Each radiometer's dark readings of the last hour, each at the number of its step modulo their count; NaN for a step that had none.
    private readonly float[] _values;
    private int _newestStep = NoStep;
    private long _time = Never;
    private double _zenith;
    private int _restingSteps;
    private bool _sinking;
    private bool _duskSeen;
    private long _due = Never;

    /// <summary>Makes an estimator for one radiometer's means over <paramref name="stepSeconds"/>, 60 to 3600.</summary>
    public ZeroOffset(int stepSeconds = 60)
        : this(stepSeconds, 1)
    {
    }

    private ZeroOffset(int stepSeconds, int radiometers)
    {
        _stepSeconds = stepSeconds < 60 ? 60 : stepSeconds;
        _steps = _stepSeconds < Hour ? Hour / _stepSeconds : 1;
        _values = new float[radiometers * _steps];
        _hours = new double[radiometers * Width];
        Reset();
    }

    /// <summary><see cref="LatestOf"/> the first radiometer.</summary>
    public double Latest => LatestOf(0);

    /// <summary><see cref="DailyOf"/> the first radiometer.</summary>
    public double Daily => DailyOf(0);

    /// <summary>Makes an estimator for several radiometers that are read together.</summary>
    public static ZeroOffset ForSeveral(int radiometers, int stepSeconds) => new(stepSeconds, radiometers);

    /// <summary>The mean of the latest dark hour, for records that cannot wait for the evening; NaN if there is none.</summary>
    public double LatestOf(int radiometer)
    {
        int at = radiometer * Width;
        at += _hours[at + Morning + End] > _hours[at + Evening + End] ? Morning : Evening;
        return _time == Never || _time - _hours[at + End] > MemorySeconds ? double.NaN : _hours[at];
    }

    /// <summary>The offset of the day that ends now: the mean of its morning and evening hours, or else <see cref="LatestOf"/>.</summary>
    public double DailyOf(int radiometer)
    {
        int at = radiometer * Width;
        return _time != Never && _time - _hours[at + Morning + End] < Day && _time - _hours[at + Evening + End] < Day
            ? 0.5 * (_hours[at + Morning] + _hours[at + Evening])
            : LatestOf(radiometer);
    }

    /// <summary>Forgets everything, so that earlier intervals can be added again.</summary>
    public void Reset()
    {
        _newestStep = NoStep;
        _time = _due = Never;
        _zenith = 0;
        _sinking = _duskSeen = false;
        for (int i = 0; i < _hours.Length; i++)
        {
            _hours[i] = Never;
        }
    }

    /// <summary>Adds the next interval, by day as well as by night. One that is not later than the last is ignored.</summary>
    /// <param name="time">Its end, in Unix seconds.</param>
    /// <param name="zenith">The zenith angle at its middle, in degrees.</param>
    /// <param name="value">Its uncorrected mean, or NaN.</param>
    public void Add(long time, double zenith, double value) => Add(time, zenith, value, null);

    /// <summary>The same with a value for each radiometer.</summary>
    public void Add(long time, double zenith, double[] values) => Add(time, zenith, double.NaN, values);

    private void Add(long time, double zenith, double only, double[]? values)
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

        // A long gap does not undo the dusk of a night that is still dark.
        if (time - previous <= (_duskSeen && zenith > SunDay.AstronomicalTwilight ? Day / 4 : _stepSeconds + Hour / 2))
        {
            Follow(previous, before, zenith);
        }
        else
        {
            _duskSeen = _sinking = false;
        }

        if (zenith > SunDay.CivilTwilight)
        {
            int step = StepOf(time);
            for (int first = 0, radiometer = 0; first < _values.Length; first += _steps, radiometer++)
            {
                for (int skipped = step - 1; skipped > _newestStep && skipped > step - _steps; skipped--)
                {
                    _values[first + SlotOf(skipped)] = float.NaN;
                }

                double value = values != null ? values[radiometer] : radiometer == 0 ? only : double.NaN;
                _values[first + SlotOf(step)] = Real.IsFinite(value) ? (float)value : float.NaN;
            }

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

        // A rounded angle rests for minutes around midnight, and turns in the middle of that rest.
        bool sinking = zenith == before ? _sinking : zenith > before;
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
            _due = previous + (_steps / 2 - (_restingSteps + 1) / 2) * _stepSeconds;
            if (_due <= previous)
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
        _restingSteps = zenith == before ? _restingSteps + 1 : 0;
    }

    private void CloseDueHour()
    {
        Close(_due, _duskSeen);
        _due = Never;
    }

    private void Close(long end, bool evening)
    {
        int oldest = StepOf(end) - _steps + 1;
        for (int first = 0, at = evening ? Evening : Morning; first < _values.Length; first += _steps, at += Width)
        {
            double sum = 0;
            int count = 0;
            for (int step = _newestStep; step >= oldest && step > _newestStep - _steps; step--)
            {
                double value = _values[first + SlotOf(step)];
                if (!double.IsNaN(value))
                {
                    sum += value;
                    count++;
                }
            }

            if (2 * count >= _steps)
            {
                _hours[at] = sum / count;
                _hours[at + End] = end;
            }
        }
    }

    private int SlotOf(int step) => (step % _steps + _steps) % _steps;

    private int StepOf(long time) => (int)(time / _stepSeconds);
}
