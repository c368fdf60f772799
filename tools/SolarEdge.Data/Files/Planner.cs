namespace SolarEdge.Data.Files;

/// <summary>Makes the plans for all the files that were named, and picks the tables of irradiance from the archives among them.</summary>
internal sealed class Planner(UserChoices choices, Action<Finding> report)
{
    private const int NamesShown = 5;

    private readonly List<Table> _tables = [];
    private readonly Dictionary<InputFile, InputException> _refusedMembers = [];
    private Lazy<DateOrder?>? _order;

    public List<FilePlan> Plan(List<InputFile> files)
    {
        List<InputFile> all = [.. files.SelectMany(Archive.Expand)];
        all.ForEach(file => Attempt(file, () => Detect(file, isLast: file == all[^1])));
        List<FilePlan> plans = [];
        _tables.ForEach(table => Attempt(table.File, () => plans.AddRange(PlansOf(table.File, table.Layout))));
        foreach (IGrouping<InputFile?, InputFile> archive in all.Where(file => file.Container is not null).GroupBy(file => file.Container))
        {
            ChooseMembers(archive.Key!, [.. archive], plans);
        }

        return plans;
    }

    private void Attempt(InputFile file, Action step)
    {
        try
        {
            step();
        }
        catch (InputException e) when (file is { Container: not null, IsDamaged: false })
        {
            _refusedMembers[file] = e;
        }
    }

    private void Detect(InputFile file, bool isLast)
    {
        if (FileLayout.Detect(file, choices.ColumnNames) is { } layout)
        {
            _tables.Add(new Table(file, layout));
            return;
        }

        // A station that was down for a day leaves such a file among its others.
        string cause = file.Length == 0 ? "the file is empty" : "the file has no rows of times and values";
        if ((_tables.Count == 0 && isLast) || file.Container is not null)
        {
            throw file.Refuse($"{cause}, so it holds no irradiance. Check that this is the station's data file.");
        }

        report(new Finding(FindingKind.SkippedRows, file.Name, $"{cause}, and was skipped."));
    }

    /// <summary>An archive also has notes, lists, and the same data in other forms. A table like those that are read must be readable too.</summary>
    private void ChooseMembers(InputFile archive, List<InputFile> members, List<FilePlan> plans)
    {
        static int Rank(FilePlan plan) => (plan.StepSeconds <= 3600 ? 2 : 0) + (plan.Layout.Format == FileLayout.AnyTable ? 0 : 1);
        static string Names(FileLayout layout) => string.Join('\n', layout.Headings.Select(heading => heading.Label));
        int best = plans.Where(plan => plan.File.Container == archive).Select(Rank).DefaultIfEmpty().Max();
        plans.RemoveAll(plan => plan.File.Container == archive && Rank(plan) < best);
        List<FilePlan> read = plans.FindAll(plan => plan.File.Container == archive);
        HashSet<string> shapes = [.. read.Select(plan => Names(plan.Layout))];
        IEnumerable<InputFile> wanted = _tables
            .Where(table => table.File.Container == archive && _refusedMembers.ContainsKey(table.File))
            .Where(table => read.Count > 0 ? shapes.Contains(Names(table.Layout)) : table.Layout.Headings.Any(heading => heading.Meaning?.Quantity <= Quantity.Dni))
            .Select(table => table.File);
        if ((wanted.MaxBy(file => file.Length) ?? (read.Count == 0 ? members.MaxBy(file => file.Length) : null)) is { } refused)
        {
            throw _refusedMembers[refused];
        }

        InputFile[] left = [.. members.Where(file => file.Length > 0).Except(read.Select(plan => plan.File))];
        if (left.Length > 0)
        {
            string names = string.Join(", ", left.Take(NamesShown).Select(file => $"'{file.Name[(archive.Name.Length + 1)..]}'"));
            report(new Finding(FindingKind.Note, archive.Name, $"passed over {names}{(left.Length > NamesShown ? $" and {left.Length - NamesShown} more" : "")}"));
        }

        // What names irradiance and was not read deserves more than that.
        foreach ((InputFile file, _) in _tables.Where(table => best % 2 == 0 && table.File.Container == archive && _refusedMembers.ContainsKey(table.File) && table.Layout.Headings.Any(heading => heading.Meaning?.Quantity <= Quantity.Dni)))
        {
            report(new Finding(FindingKind.SkippedRows, archive.Name, $"skipped {_refusedMembers[file].Message[(archive.Name.Length + 1)..]}"));
        }
    }

    private List<FilePlan> PlansOf(InputFile file, FileLayout layout)
    {
        try
        {
            List<string> assumptions = layout.Caution is null ? [] : [layout.Caution];
            List<FilePlan> plans = [];
            foreach (Series series in Series.Of(file, layout, choices, assumptions.Add))
            {
                // A channel of a logger may have no rows at all.
                if (plans.Count > 0 && !series.Layout.HasRows(file))
                {
                    continue;
                }

                FilePlan plan = new(file, series, choices, OrderOfAny, assumptions);
                if (plans.Count == 0 || plan.IsInStepWith(plans[0]))
                {
                    plans.Add(plan);
                }
                else if (plan.HasIrradiance || choices.Names(series.Columns[0].Quantity))
                {
                    assumptions.Add($"{series.Columns[0].Name} was left out, as it is not logged at the same times as the rest. Read it alone with --columns.");
                }
            }

            return plans;
        }
        catch (InputException e) when (!file.IsDamaged)
        {
            throw MissingOptions.AddTo(e, file, layout, choices);
        }
    }

    // Of a month's daily files, only those after the twelfth show the order of day and month.
    private DateOrder? OrderOfAny() => (_order ??= new(() =>
    {
        DateOrder[] orders = [.. _tables.Select(table => DateOrderFinder.ShownBy(table.File, table.Layout, choices)).OfType<DateOrder>().Distinct()];
        return orders is [DateOrder only] ? only : null;
    })).Value;

    private sealed record Table(InputFile File, FileLayout Layout);
}
