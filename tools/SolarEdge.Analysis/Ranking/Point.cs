using SolarEdge.Solar;

namespace SolarEdge.Analysis;

/// <summary>The length of the intervals on which models are scored.</summary>
public enum Period
{
    /// <summary>The file's own step.</summary>
    Minute,

    /// <summary>Clock hours.</summary>
    Hour,

    /// <summary>Local days.</summary>
    Day,
}

/// <summary>A minute, hour or day as the models see it. <see cref="DayWalk"/> refills it.</summary>
internal sealed class Point
{
    public Predictors Predictors { get; } = new();

    /// <summary>A minute's predictors with the <see cref="SiteClearSky"/>, as far as its hour supplies them.</summary>
    public Predictors OnSiteSky { get; } = new();

    /// <summary>The Kt of a minute's hour.</summary>
    public double HourlyKt { get; set; }

    /// <summary>A day's hours, or an hour's minutes.</summary>
    public List<Point> Parts { get; } = [];

    public double MeasuredKd { get; set; }

    /// <summary>Whether its sun, light and diffuse fraction are fit for scores and fits.</summary>
    public bool IsScorable { get; set; }

    /// <summary>Whether quality control leaves it out.</summary>
    public bool IsRejected { get; set; }

    public bool Counts => IsScorable && !IsRejected;

    /// <summary>Whether a day is short by <see cref="ErbsDaily"/>.</summary>
    public bool IsShortDay { get; set; }

    /// <summary>A minute's estimate by the station's pipeline.</summary>
    public double StationKd { get; set; }

    /// <summary>A minute's estimate by <c>flicker</c>, which has seen all the minutes before it.</summary>
    public double FlickerKd { get; set; }

    /// <summary>A minute's estimate by a learner that was taught beforehand.</summary>
    public double LearnedKd { get; set; }
}
