namespace SolarEdge.Data.Files;

/// <summary>Completes a refusal that asks for one option with the others that the file will need, so that one more try is enough.</summary>
internal static class MissingOptions
{
    public static InputException AddTo(InputException refusal, InputFile file, FileLayout layout, UserChoices choices)
    {
        (string Option, string Text)[] needs = [.. Of(file, layout, choices).Where(need => !refusal.Message.Contains(need.Option, StringComparison.Ordinal))];
        return needs.Length == 0 || !refusal.Message.Contains(" --", StringComparison.Ordinal)
            ? refusal
            : new InputException($"{refusal.Message} It also needs {string.Join("; ", needs.Select(need => need.Text))}.", refusal);
    }

    private static List<(string Option, string Text)> Of(InputFile file, FileLayout layout, UserChoices choices)
    {
        List<(string, string)> needs = [];
        ReadOptions options = choices.Options;
        StationColumns station = new(layout.Headings, options.Station);
        if (!station.HasSite && (options.Latitude ?? layout.Latitude, options.Longitude ?? layout.Longitude) is not (not null, not null))
        {
            needs.Add(("--lat", "--lat and --lon, for the site"));
        }

        try
        {
            List<Cells> sample = layout.Sample(file);
            if (station.AreSeveral(sample) && !layout.Headings.Any(heading => heading.Words is ["entity", "id"]))
            {
                needs.Add(("--station", "--station, as it holds several"));
            }

            TimeColumns time = new(file, layout, sample, choices);
            if (FileClock.Choose(layout, time.NamedOffset, choices.Zone, _ => { }) is null && !sample.Exists(row => Enum.GetValues<DateOrder>().Any(order => time.Read(row, order, out int? offset) + offset is not null)))
            {
                needs.Add(("--zone", "--zone, as the times have none"));
            }

            if ((options.DateOrder ?? DateOrderFinder.Find(file, layout, time, sample)) is null)
            {
                needs.Add(("--date-order", "--date-order, as the dates do not show it"));
            }
        }
        catch (InputException e)
        {
            needs.AddRange(e.Message.Contains("--columns time=", StringComparison.Ordinal) ? [("time=", "--columns time=NAME, for the dates")] : []);
        }

        return needs;
    }
}
