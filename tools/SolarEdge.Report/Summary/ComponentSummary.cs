using SolarEdge.Logger;
using SolarEdge.Solar;

namespace SolarEdge.Report;

/// <summary>What the page shows of one component.</summary>
internal sealed class ComponentSummary(Component component, Site site, StationClock clock, long start, int stepSeconds)
{
    /// <summary>The rows of <see cref="Map"/> are this long.</summary>
    public const int SlotSeconds = 900;

    /// <summary>Plots against zenith end here.</summary>
    public const double LastZenith = 93;

    // A day's total is drawn only if the component was measured for this share of the day's sunlight.
    private const double WholeDay = 0.95;

    private readonly Field _mean = component.Own(Field.Ghi);
    private double _coveredWh;

    public Component Component => component;

    public Coverage Coverage { get; } = new(site, start, stepSeconds);

    /// <summary>Mean irradiance by day and time of day.</summary>
    public TimeGrid Map { get; } = new(clock.Midnight(start), StationClock.Day, StationClock.Day / SlotSeconds, 400);

    /// <summary>Whole days' totals in kWh/m².</summary>
    public TimeGrid Totals { get; } = new(clock.Midnight(start), StationClock.Day, 1, 800);

    /// <summary>The zero offsets that were taken off the days.</summary>
    public TimeGrid DayOffsets { get; } = new(clock.Midnight(start), StationClock.Day, 1, 800);

    /// <summary>Those taken off the hours.</summary>
    public TimeGrid HourOffsets { get; } = new(clock.Midnight(start), StationClock.Hour, 1, 200);

    /// <summary>Irradiance against zenith.</summary>
    public Cloud Values { get; } = new(0, LastZenith, -50, component == Component.Dhi ? 1200 : 1600);

    /// <summary>The test of what is physically possible.</summary>
    public QualityTests Possible { get; } = (QualityTests)((int)QualityTests.GhiPossible << (2 * component.Channel));

    /// <summary>The test of what is extremely rare.</summary>
    public QualityTests Rare { get; } = (QualityTests)((int)QualityTests.GhiRare << (2 * component.Channel));

    public double MeasuredWh { get; private set; }

    /// <summary>The same for each month, by its first day.</summary>
    public Dictionary<DateOnly, double> MeasuredWhByMonth { get; } = [];

    /// <summary>The energy that follows from the other two components; NaN if there is none.</summary>
    public double DerivedWh { get; private set; } = double.NaN;

    /// <summary>The energy that follows from GHI by the diffuse model; NaN if there is none.</summary>
    public double ModelledWh { get; private set; } = double.NaN;

    public double Highest { get; private set; } = double.NegativeInfinity;

    /// <summary>Takes a minute record that has this component, and returns any notable gap before it.</summary>
    public Spell? AddMinute(Record minute)
    {
        double value = minute.Get(_mean);
        Highest = Math.Max(Highest, value);
        _coveredWh += minute.Get(Field.GhiExtra) * minute.Seconds / StationClock.Hour;
        for (long time = Math.Max(minute.Time - minute.Seconds, Map.Origin) + 30; time < minute.Time; time += 60)
        {
            Map.Add(time, (int)((time - Map.Origin) % StationClock.Day / SlotSeconds), value);
        }

        if (minute.Get(Field.GhiExtra) > 0)
        {
            Values.Add(minute.Get(Field.SolarZenith), value, ((QualityTests)minute.Get(Field.QcFailed) & (Possible | Rare)) != 0);
        }

        return Coverage.Add(minute.Time, minute.Seconds);
    }

    public void AddHour(Record hour) => HourOffsets.Add(hour.Time - 1, 0, hour.Get(component.Own(Field.GhiZeroOffset)));

    public void AddDay(Record day, double extraterrestrialWh)
    {
        double wh = day.Get(component.Own(Field.GhiWh));
        MeasuredWh = Sum(MeasuredWh, wh);
        DateTime date = clock.Local(day.Time - 1);
        DateOnly month = new(date.Year, date.Month, 1);
        MeasuredWhByMonth[month] = Sum(MeasuredWhByMonth.GetValueOrDefault(month, double.NaN), wh);
        DerivedWh = Sum(DerivedWh, day.Get(component.Own(Field.GhiDerivedWh)));
        ModelledWh = component == Component.Ghi ? double.NaN : Sum(ModelledWh, day.Get(component == Component.Dhi ? Field.DhiModelWh : Field.DniModelWh));
        Totals.Add(day.Time - 1, 0, _coveredWh >= WholeDay * extraterrestrialWh ? wh / 1000 : double.NaN);
        DayOffsets.Add(day.Time - 1, 0, day.Get(component.Own(Field.GhiZeroOffset)));
        _coveredWh = 0;
    }

    private static double Sum(double total, double value) => double.IsNaN(total) ? value : double.IsNaN(value) ? total : total + value;
}
