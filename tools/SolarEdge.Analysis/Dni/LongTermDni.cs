using SolarEdge.Data;
using SolarEdge.Solar;

namespace SolarEdge.Analysis;

/// <summary>A calendar month's mean daily totals in kWh/m², over all years.</summary>
/// <param name="Month">The month, from 1.</param>
/// <param name="Ghi">Global horizontal irradiation.</param>
/// <param name="Dhi">Diffuse horizontal irradiation.</param>
/// <param name="Dni">Measured direct normal irradiation on the same days, or NaN.</param>
/// <param name="Days">How many days the means rest on; 0 if that is not known.</param>
public sealed record TypicalMonth(int Month, double Ghi, double Dhi, double Dni = double.NaN, int Days = 0)
{
    /// <summary>The month's length in a year of 365 days.</summary>
    public int Length => DateTime.DaysInMonth(2001, Month);

    /// <summary>The mean daily DNI by a monthly regression. A month without beam on the horizontal has none.</summary>
    public double ModelledDni(Line regression) => Ghi > Dhi ? Math.Max(0, regression.At(Ghi - Dhi)) : 0;
}

/// <summary>Long-term DNI from GHI and DHI, by Cavaco, Canhoto, Costa and Collares-Pereira (2016).</summary>
public static class LongTermDni
{
    private const int MinDays = 10;
    private const int MinMonths = 3;
    private const int MinHours = 5;

    // Equation 3 divides by DNI, so an hour must be sunny on the whole by the WMO's threshold.
    private const double MinDni = 120;

    /// <summary>Their equation 4, from seven months at Mitra, in kWh/m² a day. The paper gives the intercept as 7.04 MJ/m².</summary>
    public static Line Published { get; } = new(1.07, 7.04 / 3.6, 0.94, 7);

    /// <summary>Equation 4 for a station: monthly mean daily DNI on GHI - DHI, in kWh/m². Null with fewer than three months of ten whole days.</summary>
    /// <exception cref="InputException">A component is not measured.</exception>
    public static Line? FitMonths(StationHistory history, bool qc)
    {
        Require(history, withDni: true);
        return Line.Fit(Months(history, qc, withDni: true).Where(m => m.Ghi.Days >= MinDays).Select(m => (m.Ghi.KwhPerDay - m.Dhi.KwhPerDay, m.Dni.KwhPerDay)), MinMonths);
    }

    /// <summary>Equation 3: (GHI - DHI) / DNI of sunny hours on cos Z at mid-hour. Null with fewer than five such hours.</summary>
    /// <exception cref="InputException">A component is not measured.</exception>
    public static Line? FitClosure(StationHistory history, bool qc)
    {
        Require(history, withDni: true);
        SunInterval sun = new(history.Site);
        return Line.Fit(history.Hours.Read().Where(hour => Counts(hour, qc, withDni: true) && hour.Dni > MinDni).Select(Point).Where(point => point.CosZenith > 0), MinHours);

        (double CosZenith, double Ratio) Point(Interval hour)
        {
            sun.Set(hour.Start, hour.Seconds);
            return (sun.CosZenith, (hour.Ghi - hour.Dhi) / hour.Dni);
        }
    }

    /// <summary>The calendar months that have ten whole days of GHI and DHI over all years.</summary>
    /// <exception cref="InputException">GHI or DHI is not measured, or there is no such month.</exception>
    public static IReadOnlyList<TypicalMonth> TypicalMonths(StationHistory history, bool qc)
    {
        Require(history, withDni: false);
        List<TypicalMonth> months =
        [
            .. Months(history, qc, withDni: false).GroupBy(m => m.Month).OrderBy(years => years.Key).Select(years =>
            {
                int days = years.Sum(m => m.Ghi.Days);
                return new TypicalMonth(years.Key, Mean(m => m.Ghi), Mean(m => m.Dhi), Mean(m => m.Dni), days);

                // A mean that lacks more than a tenth of the days would not compare with the others.
                double Mean(Func<MonthlyMean, DailyMean> component)
                {
                    DailyMean[] means = [.. years.Select(component).Where(mean => mean.Days > 0)];
                    int count = means.Sum(mean => mean.Days);
                    return count >= 0.9 * days ? means.Sum(mean => mean.KwhPerDay * mean.Days) / count : double.NaN;
                }
            }).Where(month => month.Days >= MinDays),
        ];
        return months.Count > 0 ? months : throw new InputException($"{history.Name} has no month with {MinDays} whole days of GHI and DHI. Give a longer record.");
    }

    private static List<MonthlyMean> Months(StationHistory history, bool qc, bool withDni) => MonthlyMean.Of(history, day => Counts(day, qc, withDni));

    private static bool Counts(Interval interval, bool qc, bool withDni) =>
        !(qc && interval.Failed) && interval.GhiIsWhole && interval.DhiIsWhole && (interval.DniIsWhole || !withDni);

    private static void Require(StationHistory history, bool withDni)
    {
        string? lack = !history.HasGhi ? "GHI" : !history.HasDhi ? "DHI" : withDni && !history.HasDni ? "DNI" : null;
        if (lack is not null)
        {
            string remedy = lack == "DNI" ? "or give --published to use the paper's line" : "since the method needs it measured";
            throw new InputException($"{history.Name} has no {lack}. Name its column with --columns, {remedy}.");
        }
    }
}
