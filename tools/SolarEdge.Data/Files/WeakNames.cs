using SolarEdge.Solar;

namespace SolarEdge.Data.Files;

/// <summary>Checks a column that was guessed from a name such as <c>Dir</c> or <c>Radiation</c> against the sun, in the file's first week.</summary>
internal static class WeakNames
{
    private const int MostRows = 100_000;
    private const int Week = 7 * TimeText.SecondsPerDay;
    private const int LeastNightRows = 4;
    private const double NightZenith = 96;

    // W/m²: no radiometer's offset is as large.
    private const double Light = 20;

    /// <summary>Why the column is not irradiance, or null if it may be.</summary>
    public static string? Objection(FilePlan plan, ValueColumn column, Site? site)
    {
        SunPosition? sun = site is null ? null : new(site);
        (int night, int litAtNight, bool likeAngles) = (0, 0, true);
        (HashSet<long> hours, HashSet<long> nightHours, HashSet<long> litHours) = ([], [], []);
        using RowReader reader = new(plan, _ => { });
        Row row = default;
        for (int count = 0; count < MostRows && reader.Read(ref row) && (plan.NeedsSorting || row.Reading.End < plan.FirstStamp + Week); count++)
        {
            Measurement cell = column.Quantity switch { Quantity.Ghi => row.Reading.Ghi, Quantity.Dhi => row.Reading.Dhi, _ => row.Reading.Dni };
            double value = cell.Impossible != 0 ? cell.Impossible : cell.Mean;
            long middle = plan.EndOf(row.Reading.End, plan.StepSeconds) - (plan.StepSeconds / 2);
            if (double.IsNaN(value) || middle < 0 || plan.StepSeconds > 3600)
            {
                continue;
            }

            sun?.Set(middle);
            (bool isNight, bool isLit, long hour) = (sun?.Zenith > NightZenith, value > Light, middle / 3600 % 24);
            (night, litAtNight, likeAngles) = (night + (isNight ? 1 : 0), litAtNight + (isNight && isLit ? 1 : 0), likeAngles && value is >= 0 and <= 360);
            hours.Add(hour);
            nightHours.Add(isNight ? hour : -1);
            litHours.Add(isLit ? hour : -1);
        }

        // Under a wrong zone there is light at night too, but as many hours of the day are always dark.
        if (night >= LeastNightRows)
        {
            return 4 * litAtNight > night && 2 * hours.Except(litHours).Count() < nightHours.Count(hour => hour >= 0) ? "it is not dark at night" : null;
        }

        bool windy = column.Heading.Meaning?.Sensor == "dir" && likeAngles && plan.Columns[(int)Quantity.Dhi] is null && plan.Layout.Headings.Any(Vocabulary.IsWindSpeed);
        return windy ? "it looks like the wind's direction" : null;
    }
}
