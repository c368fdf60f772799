using SolarEdge.Solar;

namespace SolarEdge.Analysis;

/// <summary>
/// Examines a stretch of days. By day, a clock that is ahead looks just like a tilt to the west. So twilight sets the clock
/// first, and the asymmetry that is left with the sun at the right times is the tilt.
/// </summary>
internal sealed class Survey
{
    private const int LeastClearDays = 5;

    // Smaller changes than these do not begin a new stretch.
    private const double LeastStepMinutes = 15;
    private const double LeastStepDegrees = 0.6;

    // The sensors' own directional errors look like this many degrees; and without DNI, so do afternoons that are hazier than mornings.
    private const double ComponentsAllowance = 0.1;
    private const double ClearSkyAllowance = 0.3;

    // Three instruments never agree better than this share of GHI. If they do, one column was computed from the others.
    private const double LeastMisclosure = 0.0005;

    private readonly SkyDay[] _days;
    private readonly Site _site;
    private readonly Estimate? _clock;
    private readonly ClearDay[] _clearSky;
    private readonly ClearDay[] _components;
    private readonly Lean? _east;

    private Survey(SkyDay[] days, Site site)
    {
        (_days, _site, _clock) = (days, site, Twilight.Clock(days, site));
        SunInterval sun = new(site);
        (_clearSky, _components) = (new ClearDay[days.Length], new ClearDay[days.Length]);
        foreach ((int i, SkyDay day) in days.Index())
        {
            Sight[] sights = day.Sights(sun, _clock?.Value ?? 0);
            (_clearSky[i], _components[i]) = (new ClearDay(day.Noon, sights, Yardstick.ClearSky), new ClearDay(day.Noon, sights, Yardstick.Components));
        }

        double[] misclosures = [.. _components.SelectMany(day => day.Blocks).Select(block => Math.Abs((block.Ghi / block.Expected) - 1))];
        _components = misclosures.Length > 0 && misclosures.Median() >= LeastMisclosure ? _components : [];

        // Closure is the better yardstick unless the tracker or the shade is astray, which scatters its days or sets it against the sky.
        (Lean? closure, Lean? sky) = (LeanOf(_components, ComponentsAllowance, 1), LeanOf(_clearSky, ClearSkyAllowance, 0.5));
        if (closure is not null && sky is not null)
        {
            closure = closure with { Degrees = closure.Degrees.Widened(Math.Max(0, Math.Abs(closure.Degrees.Value - sky.Degrees.Value) - sky.Degrees.Doubt)) };
        }

        _east = new[] { closure, sky }.OfType<Lean>().MinBy(lean => lean.Degrees.Doubt);
    }

    /// <summary>Cuts the days where the clock or the tilt changed, and surveys each stretch.</summary>
    public static IEnumerable<Survey> Of(SkyDay[] days, Site site)
    {
        double step = days.Max(day => day.Blocks[0].Seconds) / 60.0;
        foreach (SkyDay[] part in Cut(days, Robust.Steps(Twilight.Middles(days, site), Math.Max(LeastStepMinutes, 0.75 * step))))
        {
            Survey whole = new(part, site);
            List<long> steps = Robust.Steps(whole._east?.Days ?? [], LeastStepDegrees);
            foreach (Survey survey in steps.Count == 0 ? [whole] : Cut(part, steps).Select(stretch => new Survey(stretch, site)))
            {
                yield return survey;
            }
        }
    }

    public Alignment Align()
    {
        double minutesPerDegree = 1 / (SkyDay.Turn * Math.Cos(double.DegreesToRadians(_site.Latitude)));
        Alignment alignment = new(_days[0].Blocks[0].Start, _days[^1].Blocks[^1].End, minutesPerDegree) { Clock = _clock };
        if (_east?.Degrees is not { } east)
        {
            return alignment;
        }

        alignment = alignment with { North = NorthTilt.Of(_components, east.Value) };
        return _clock is { } clock
            ? alignment with { East = east.Widened(clock.Doubt / minutesPerDegree), Asymmetry = east with { Value = east.Value - (clock.Value / minutesPerDegree) } }
            : alignment with { Asymmetry = east };
    }

    /// <summary>Each clear day's GHI against a yardstick, as a level pyranometer would have read it.</summary>
    public IEnumerable<Profile> Profiles(Yardstick yardstick, Alignment alignment)
    {
        // An unsure tilt to the north may be a season's dirt, which must stay in sight.
        (double east, double north) = ((alignment.East ?? alignment.Asymmetry)?.Value ?? 0, alignment.North is { } tilt && tilt.Exceeds(0, 1) ? tilt.Value : 0);
        return (yardstick == Yardstick.Components ? _components : _clearSky).Select(day => day.Profile(east, north)).OfType<Profile>();
    }

    // A share of the days' scatter is taken to last.
    private static Lean? LeanOf(ClearDay[] clear, double allowance, double lasting)
    {
        DayValue[] days = [.. clear.Select(day => day.EastTilt()).OfType<DayValue>()];
        return days.Length < LeastClearDays ? null : new Lean(days, days.Middle().Widened(allowance).Widened(lasting * Array.ConvertAll(days, day => day.Value).Spread()));
    }

    private static IEnumerable<SkyDay[]> Cut(SkyDay[] days, List<long> times) => days.GroupBy(day => times.Count(time => time < day.Noon)).Select(part => part.ToArray());

    private sealed record Lean(DayValue[] Days, Estimate Degrees);
}
