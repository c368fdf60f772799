using SolarEdge.Solar;

namespace SolarEdge.Analysis;

/// <summary>A mean over the steps that have a value.</summary>
public record struct Average
{
    private double _sum;
    private double _seconds;
    private double _darkSeconds;

    /// <summary>NaN if no step has a value.</summary>
    public readonly double Mean => _seconds > 0 ? _sum / (_seconds + _darkSeconds) : double.NaN;

    /// <summary>The energy of an irradiance, in Wh/m².</summary>
    public readonly double Wh => _seconds > 0 ? _sum / 3600 : double.NaN;

    internal void Add(double value, int seconds) => (_sum, _seconds) = double.IsNaN(value) ? (_sum, _seconds) : (_sum + (value * seconds), _seconds + seconds);

    /// <summary>Counts some time as 0, unless no step has a value.</summary>
    internal void AddDark(long seconds) => _darkSeconds += seconds;
}

/// <summary>One component over one period of a finished series.</summary>
public record struct FinishedValue
{
    // In W/m². Added to the light, it gives a night's shares a meaning: they are those of its time.
    private const double Glimmer = 1e-3;

    private Average _values;
    private double _light;
    private double _measuredLight;
    private double _sunlight;
    private double _openSunlight;
    private double _outsideSunlight;

    /// <summary>Where its steps came from.</summary>
    public Origins Origins { get; private set; }

    /// <summary>In W/m², over the steps that have a value; NaN if open gaps hide most of the sunlight.</summary>
    public readonly double Mean => _openSunlight > _sunlight ? double.NaN : _values.Mean;

    /// <summary>The energy of the steps that have a value, in Wh/m².</summary>
    public readonly double Wh => _values.Wh;

    /// <summary>The share of that energy that the sensor itself measured.</summary>
    public readonly double Measured => _light > 0 ? _measuredLight / _light : 0;

    /// <summary>The share of the period's extraterrestrial energy that falls in open gaps or beyond the record's ends.</summary>
    public readonly double Missing => (_openSunlight + _outsideSunlight) / (_sunlight + _openSunlight + _outsideSunlight);

    internal void Add(in Step step, int channel)
    {
        double sunlight = ((step.Mu * step.DniExtra) + Glimmer) * step.Seconds;
        Origins |= step.Origins[channel];
        if (!step.Has(channel))
        {
            _openSunlight += sunlight;
            return;
        }

        double value = Math.Round(step.Values[channel] * 10.0) / 10;
        double light = (Math.Max(0, value) + Glimmer) * step.Seconds;
        _values.Add(value, step.Seconds);
        _sunlight += sunlight;
        _light += light;
        _measuredLight += step.Origins[channel] is Origins.Measured or Origins.Doubtful ? light : 0;
    }

    internal void AddOutside(double extraterrestrialWh, long darkSeconds)
    {
        _outsideSunlight += 3600 * extraterrestrialWh;
        _values.AddDark(darkSeconds);
        Origins |= darkSeconds > 0 ? Origins.Night : Origins.Missing;
    }
}

/// <summary>One row of a finished series. Irradiances are in W/m².</summary>
public record struct FinishedPeriod
{
    private FinishedValue _ghi, _dhi, _dni;
    private Average _temperature, _humidity, _ghiExtra, _dniExtra, _direct, _sky, _ground;

    /// <summary>Unix seconds.</summary>
    public long Start { get; private init; }

    /// <summary>Unix seconds.</summary>
    public long End { get; private init; }

    /// <summary>Global horizontal irradiance.</summary>
    public readonly FinishedValue Ghi => _ghi;

    /// <summary>Diffuse horizontal irradiance.</summary>
    public readonly FinishedValue Dhi => _dhi;

    /// <summary>Direct normal irradiance.</summary>
    public readonly FinishedValue Dni => _dni;

    /// <summary>Air temperature in °C, as measured.</summary>
    public readonly double Temperature => _temperature.Mean;

    /// <summary>Relative humidity in %, as measured.</summary>
    public readonly double Humidity => _humidity.Mean;

    /// <summary>Extraterrestrial irradiance on the horizontal.</summary>
    public readonly double GhiExtra => _ghiExtra.Mean;

    /// <summary>Extraterrestrial normal irradiance, with night as 0.</summary>
    public readonly double DniExtra => _dniExtra.Mean;

    /// <summary>The parts of the irradiance on the plane, worked out step by step.</summary>
    public readonly (Average Direct, Average Sky, Average Ground) Plane => (_direct, _sky, _ground);

    /// <summary>A component by its place: GHI, DHI, DNI.</summary>
    public readonly FinishedValue this[int channel] => channel == Trio.Ghi ? _ghi : channel == Trio.Dhi ? _dhi : _dni;

    /// <summary>Sums the steps of a regular grid.</summary>
    internal static IEnumerable<FinishedPeriod> Of(IEnumerable<Step> steps, Site site, int utcOffsetSeconds, FinishOptions options)
    {
        SunInterval sun = new(site);
        FinishedPeriod period = default;
        long end = long.MinValue;
        foreach (Step step in steps)
        {
            if (step.End > period.End)
            {
                period = Around(step, options.Resolution, utcOffsetSeconds);
                period.AddOutside(sun, period.Start, step.Start);
            }

            period.Add(step, sun, options.Plane);
            if ((end = step.End) == period.End)
            {
                yield return period;
            }
        }

        if (end != long.MinValue && end < period.End)
        {
            period.AddOutside(sun, end, period.End);
            yield return period;
        }
    }

    private static FinishedPeriod Around(in Step step, Resolution resolution, int utcOffsetSeconds)
    {
        int seconds = resolution switch { Resolution.Minute => step.Seconds, Resolution.Hour => 3600, _ => 86400 };
        long start = step.Start - ((step.Start + utcOffsetSeconds) % seconds);
        if (resolution != Resolution.Month)
        {
            return new FinishedPeriod { Start = start, End = start + seconds };
        }

        DateTime date = DateTime.UnixEpoch.AddSeconds(start + utcOffsetSeconds);
        start -= (date.Day - 1) * seconds;
        return new FinishedPeriod { Start = start, End = start + (DateTime.DaysInMonth(date.Year, date.Month) * seconds) };
    }

    private void Add(in Step step, SunInterval sun, TiltedPlane? plane)
    {
        _ghi.Add(step, Trio.Ghi);
        _dhi.Add(step, Trio.Dhi);
        _dni.Add(step, Trio.Dni);
        _temperature.Add(step.Temperature, step.Seconds);
        _humidity.Add(step.Humidity, step.Seconds);
        _ghiExtra.Add(step.Mu * step.DniExtra, step.Seconds);
        _dniExtra.Add(step.Mu > 0 ? step.DniExtra : 0, step.Seconds);
        if (plane is not null)
        {
            sun.Set(step.Start, step.Seconds);
            plane.Compute(sun, step.Ghi, step.Dhi, step.Dni);
            _direct.Add(plane.Direct, step.Seconds);
            _sky.Add(plane.SkyDiffuse, step.Seconds);
            _ground.Add(plane.GroundDiffuse, step.Seconds);
        }
    }

    // A record that ends at dusk has the whole of that day, whose mean must not be that of its daylight alone.
    private void AddOutside(SunInterval sun, long start, long end)
    {
        if (end > start)
        {
            double wh = sun.ExtraterrestrialWh(start, end);
            long dark = wh > 0 ? 0 : end - start;
            _ghi.AddOutside(wh, dark);
            _dhi.AddOutside(wh, dark);
            _dni.AddOutside(wh, dark);
            _direct.AddDark(dark);
            _sky.AddDark(dark);
            _ground.AddDark(dark);
        }
    }
}
