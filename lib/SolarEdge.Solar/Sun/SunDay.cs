namespace SolarEdge.Solar;

/// <summary>Whether the sun crosses a given zenith angle between one solar midnight and the next.</summary>
public enum Daylight
{
    /// <summary>It rises and it sets.</summary>
    RisesAndSets,

    /// <summary>It stays above: polar day, or a night without that twilight's end.</summary>
    AlwaysAbove,

    /// <summary>It stays below: polar night.</summary>
    AlwaysBelow,

    /// <summary>It rises and stays up, as polar day begins.</summary>
    RisesOnly,

    /// <summary>It was up at midnight and sets, as polar day ends.</summary>
    SetsOnly,
}

/// <summary>Sunrise, noon and sunset, or the twilights, of one solar day. Times are Unix seconds.</summary>
public sealed class SunDay
{
    /// <summary>The zenith angle at which the upper limb touches the horizon, with standard refraction.</summary>
    public const double Horizon = 90.8333;

    /// <summary>The zenith angle of civil dawn and dusk.</summary>
    public const double CivilTwilight = 96;

    /// <summary>The zenith angle of nautical dawn and dusk.</summary>
    public const double NauticalTwilight = 102;

    /// <summary>The zenith angle of astronomical dawn and dusk.</summary>
    public const double AstronomicalTwilight = 108;

    /// <summary>Which of <see cref="Sunrise"/> and <see cref="Sunset"/> exist.</summary>
    public Daylight Daylight;

    /// <summary>When the sun crosses the meridian.</summary>
    public long Noon;

    /// <summary>When the sun climbs through the zenith angle; 0 unless <see cref="HasSunrise"/>.</summary>
    public long Sunrise;

    /// <summary>When the sun sinks through the zenith angle; 0 unless <see cref="HasSunset"/>.</summary>
    public long Sunset;

    private readonly SunInterval _sun;

    /// <summary>Makes the object; <see cref="Set"/> fills it.</summary>
    public SunDay(Site site) => _sun = new SunInterval(site);

    /// <summary>Whether the sun climbs through the zenith angle on this day.</summary>
    public bool HasSunrise => Daylight is Daylight.RisesAndSets or Daylight.RisesOnly;

    /// <summary>Whether the sun sinks through the zenith angle on this day.</summary>
    public bool HasSunset => Daylight is Daylight.RisesAndSets or Daylight.SetsOnly;

    /// <summary>Fills every field for the solar day, midnight to midnight, that holds <paramref name="time"/>.</summary>
    /// <param name="time">Any time of that day; local noon is the safe choice.</param>
    /// <param name="zenith">The angle to be crossed: <see cref="Horizon"/>, one of the twilights, or any other.</param>
    public void Set(long time, double zenith = Horizon)
    {
        for (int pass = 0; pass < 2; pass++)
        {
            _sun.Set(time, 0);
            time += (long)Real.Floor((12 - _sun.SolarTime) * 3600 + 0.5);
        }

        Noon = time;
        Sunrise = 0;
        Sunset = 0;
        bool upAtNoon = IsAbove(time, zenith);
        FindCrossing(time - 43200, time, upAtNoon, zenith, out bool crossesBefore);
        FindCrossing(time + 43200, time, upAtNoon, zenith, out bool crossesAfter);
        if (crossesBefore && crossesAfter)
        {
            Daylight = Daylight.RisesAndSets;
        }
        else if (crossesBefore || crossesAfter)
        {
            Daylight = crossesBefore == upAtNoon ? Daylight.RisesOnly : Daylight.SetsOnly;
        }
        else
        {
            Daylight = upAtNoon ? Daylight.AlwaysAbove : Daylight.AlwaysBelow;
        }
    }

    // Bisection also holds near the poles, where the declination moves the sun more than the hour does.
    private void FindCrossing(long midnight, long noon, bool upAtNoon, double zenith, out bool crosses)
    {
        crosses = IsAbove(midnight, zenith) != upAtNoon;
        if (!crosses)
        {
            return;
        }

        bool rising = (midnight < noon) == upAtNoon;
        for (int halving = 0; halving < 16; halving++)
        {
            long middle = (midnight + noon) / 2;
            if (IsAbove(middle, zenith) == upAtNoon)
            {
                noon = middle;
            }
            else
            {
                midnight = middle;
            }
        }

        if (rising)
        {
            Sunrise = noon;
        }
        else
        {
            Sunset = noon;
        }
    }

    private bool IsAbove(long time, double zenith)
    {
        _sun.Set(time, 0);
        return _sun.Zenith < zenith;
    }
}
