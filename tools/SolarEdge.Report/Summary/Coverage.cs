using SolarEdge.Solar;

namespace SolarEdge.Report;

/// <summary>When a component, or the station as a whole, had values.</summary>
internal sealed class Coverage(Site site, long start, int stepSeconds)
{
    // A gap is worth an operator's time if it is this long and hides this much extraterrestrial energy, or if it lasts a day.
    private const int NotableSeconds = 600;
    private const double NotableWh = 20;

    private readonly SunInterval _sun = new(site);
    private readonly long _start = start;
    private long _end = start;
    private long _missingSeconds;
    private double _missingWh;

    /// <summary>Its weights are the seconds with a value.</summary>
    public TimeGrid Presence { get; } = new(start, stepSeconds, 1, 400);

    public bool Exists { get; private set; }

    /// <summary>The share of the period with a value.</summary>
    public double OfTime => 1 - ((double)_missingSeconds / (_end - _start));

    /// <summary>The share of the period's extraterrestrial energy that came while there was a value; NaN if the sun never rose.</summary>
    public double OfSunlight => _sun.ExtraterrestrialWh(_start, _end) is > 0 and double all ? Math.Max(0, 1 - (_missingWh / all)) : double.NaN;

    /// <summary>Takes an interval with a value, and returns the gap before it if that is notable.</summary>
    public Spell? Add(long end, int seconds)
    {
        Exists = true;
        Presence.Add(end - seconds, 0, 1, seconds);
        Spell? gap = Skip(end - seconds);
        _end = end;
        return gap;
    }

    /// <summary>Notes that there was no value up to a time, and returns that gap if it is notable.</summary>
    public Spell? Skip(long until)
    {
        // Minutes that were dated afterwards lie off the grid by less than one.
        long from = _end;
        if (until - from < 60)
        {
            return null;
        }

        double wh = _sun.ExtraterrestrialWh(from, until);
        _missingSeconds += until - from;
        _missingWh += wh;
        _end = until;
        return (until - from >= NotableSeconds && wh >= NotableWh) || until - from >= StationClock.Day ? new Spell(from, until) : null;
    }
}
