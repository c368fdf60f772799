namespace SolarEdge.Analysis;

/// <summary>How a station's clock and its GHI pyranometer stood over a stretch of days. What the days cannot show is null.</summary>
/// <param name="Start">The stretch's start, in Unix seconds.</param>
/// <param name="End">Its end.</param>
/// <param name="MinutesPerDegree">The clock error that looks like a degree of tilt to the west.</param>
public sealed record Alignment(long Start, long End, double MinutesPerDegree)
{
    /// <summary>The least clock error that is a fault, in minutes.</summary>
    public const double LeastMinutes = 2.5;

    /// <summary>The least tilt that is a fault, in degrees.</summary>
    public const double LeastDegrees = 0.7;

    /// <summary>The minutes by which the time stamps are ahead of the true time.</summary>
    public Estimate? Clock { get; init; }

    /// <summary>The degrees by which the pyranometer leans to the east: that side is low.</summary>
    public Estimate? East { get; init; }

    /// <summary>The degrees by which it leans to the north.</summary>
    public Estimate? North { get; init; }

    /// <summary>What <see cref="East"/> would be if the clock were right. It is known better than either.</summary>
    public Estimate? Asymmetry { get; init; }

    /// <summary>The size of the tilt in degrees, of those parts that are known.</summary>
    public Estimate? Tilt
    {
        get
        {
            (Estimate east, Estimate north) = (East ?? default, North ?? default);
            (double sin, double cos) = Math.SinCos(double.DegreesToRadians(Bearing));
            return (East ?? North) is null ? null : new Estimate(double.Hypot(east.Value, north.Value), double.Hypot(sin * east.Doubt, cos * north.Doubt));
        }
    }

    /// <summary>The direction of the low side, in degrees clockwise from north.</summary>
    public double Bearing => (double.RadiansToDegrees(Math.Atan2(East?.Value ?? 0, North?.Value ?? 0)) + 360) % 360;

    /// <summary>Whether the clock is surely out.</summary>
    public bool ClockIsOut => Clock?.Exceeds(LeastMinutes) ?? false;

    /// <summary>Whether the pyranometer is surely not level. This doubt holds the clock's too, and needs less of a margin.</summary>
    public bool IsTilted => Tilt?.Exceeds(LeastDegrees, 1.25) ?? false;

    /// <summary>Whether one of the two is surely so, though the days cannot tell which.</summary>
    public bool IsEither => !ClockIsOut && !(IsTilted && East is not null) && (Asymmetry?.Exceeds(LeastDegrees) ?? false);
}
