namespace SolarEdge.Analysis;

/// <summary>The mean of some daily totals.</summary>
/// <param name="KwhPerDay">In kWh/m² a day; NaN if there is no day.</param>
/// <param name="Days">How many days it rests on.</param>
public readonly record struct DailyMean(double KwhPerDay, int Days);

/// <summary>A month's mean daily totals, as in the tables of Cavaco et al. (2016).</summary>
/// <param name="Year">The year.</param>
/// <param name="Month">The month, from 1.</param>
/// <param name="Ghi">Global horizontal irradiation.</param>
/// <param name="Dhi">Diffuse horizontal irradiation.</param>
/// <param name="Dni">Direct normal irradiation.</param>
public sealed record MonthlyMean(int Year, int Month, DailyMean Ghi, DailyMean Dhi, DailyMean Dni)
{
    /// <summary>Every month that the history touches. Each component's mean is over the days that it covers nearly whole.</summary>
    /// <param name="history">The station's records.</param>
    /// <param name="qc">Whether days that failed quality control are left out.</param>
    public static IReadOnlyList<MonthlyMean> Of(StationHistory history, bool qc) => Of(history, day => !(qc && day.Failed));

    internal static List<MonthlyMean> Of(StationHistory history, Func<Interval, bool> counts) =>
    [
        .. history.Days.Read().GroupBy(day => (history.DateOf(day).Year, history.DateOf(day).Month)).Select(month => new MonthlyMean(
            month.Key.Year,
            month.Key.Month,
            Mean(month.Where(day => counts(day) && day.GhiIsWhole).Select(day => day.Ghi)),
            Mean(month.Where(day => counts(day) && day.DhiIsWhole).Select(day => day.Dhi)),
            Mean(month.Where(day => counts(day) && day.DniIsWhole).Select(day => day.Dni)))),
    ];

    private static DailyMean Mean(IEnumerable<float> irradiances)
    {
        float[] days = [.. irradiances];
        return new DailyMean(days.Length > 0 ? days.Average() * 24.0 / 1000 : double.NaN, days.Length);
    }
}
