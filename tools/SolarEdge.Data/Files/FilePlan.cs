namespace SolarEdge.Data.Files;

/// <summary>Everything that is settled about one file before its first reading, from its header and first rows. It holds no file open.</summary>
internal sealed class FilePlan
{
    private readonly Zone? _zone;
    private readonly List<string> _assumptions = [];

    /// <param name="file">The file.</param>
    /// <param name="layout">Its format.</param>
    /// <param name="choices">What the user said.</param>
    /// <param name="orderOfOthers">Gives the order of dates in the other files, or null; asked if this one leaves it open.</param>
    public FilePlan(InputFile file, FileLayout layout, UserChoices choices, Func<DateOrder?> orderOfOthers)
    {
        (File, Layout) = (file, layout);
        ReadOptions options = choices.Options;
        List<Cells> sample = layout.Sample(file);
        ValueColumn[] columns = ValueColumn.Choose(file, layout.Headings, choices, Assume);
        Array.ForEach(columns, column => Columns[(int)column.Quantity] = column);
        Time = new TimeColumns(file, layout, sample, choices);
        DateOrder = options.DateOrder ?? DateOrderFinder.Find(file, layout, Time, sample) ?? orderOfOthers() ?? throw DateOrderFinder.Ambiguous(file, Time, sample);
        Cells first = sample.Find(row => Time.Read(row, DateOrder, out _) is not null)
            ?? throw file.Refuse($"no row has a valid time ({Time.Description}). Check {(options.DateOrder is null ? "" : "--date-order, or ")}the columns, which --columns time=NAME sets.");
        sample.RemoveAll(row => Time.Read(row, DateOrder, out _) is null);
        bool ownOffsets = Time.Read(first, DateOrder, out int? offset) is not null && offset is not null;
        _zone = FileClock.Choose(layout, Time.NamedOffset, choices.Zone, ownOffsets ? _ => { } : Assume);
        AdjustableOffset = ownOffsets || layout.AlwaysUtc ? null : _zone?.FixedOffset;
        Stamp = options.Stamp ?? (Time.NamedAsStart ? Stamp.Start : layout.Stamp);
        Station = new StationColumn(file, layout.Headings, first, options.Station);
        Numbers = layout.LearnNumbers(sample);

        // Other loggers' flags mean other things.
        bool ours = layout.Headings.Any(heading => heading.Label is "ghi_count" or "dhi_count" or "dni_count" or "ghi_extra" or "qc_failed" or "seq");
        FlagsIndex = ours ? Array.FindIndex(layout.Headings, heading => heading.Label == "flags") : -1;

        LastIndex = columns.SelectMany(column => column.Indexes).Concat(Time.Indexes).Max();
        int[] widths = [.. sample.Select(row => row.Count)];
        Width = layout.Separator == Cells.Blanks ? layout.Headings.Length : Math.Min(widths.Max(), layout.Headings.Length);
        DropsEmptyCells = widths.Count(width => width < Width) > Math.Max(1, widths.Length / 20);
        if (widths.Max() <= Array.FindLastIndex(layout.Headings, heading => heading.Label.Length > 0) && layout.Separator != Cells.Blanks)
        {
            Assume("the rows have fewer cells than the header has names, and were matched from the left. If that is wrong, give positions with --columns.");
        }

        int[] decimals = [.. sample.SkipLast(1).Where(row => !row[LastIndex].IsEmpty).Select(row => NumberReader.Decimals(row[LastIndex])).Distinct()];
        LastDecimals = decimals is [int always] && sample.Count > 20 ? always : 0;
        NewestFirst = Time.Read(sample[^1], DateOrder, out _) < Time.Read(first, DateOrder, out _);

        Survey(sample.Count);
        Description = $"{layout.Format}; {Time.Description} ({(ownOffsets ? "with its offset" : _zone)}, {UserChoices.KeyOf(Stamp)} of {Tally.Duration(StepSeconds)}), "
            + string.Join(", ", columns.Select(column => column.Description));
    }

    public InputFile File { get; }

    public FileLayout Layout { get; }

    public TimeColumns Time { get; }

    public DateOrder DateOrder { get; }

    /// <summary>The fixed offset of the stamps, unless <c>--zone</c> has no effect on them.</summary>
    public int? AdjustableOffset { get; }

    public Stamp Stamp { get; }

    public StationColumn Station { get; }

    /// <summary>By <see cref="Quantity"/>.</summary>
    public ValueColumn?[] Columns { get; } = new ValueColumn?[(int)Quantity.Rh + 1];

    /// <summary>The column of a station's own flags, or -1.</summary>
    public int FlagsIndex { get; }

    public NumberReader Numbers { get; }

    /// <summary>The cells in a whole row.</summary>
    public int Width { get; }

    /// <summary>The rightmost column in use.</summary>
    public int LastIndex { get; }

    /// <summary>The decimals that this column always has, by which a cut-off value shows; otherwise 0.</summary>
    public int LastDecimals { get; }

    /// <summary>Whether the writer leaves out empty cells at the end of a row, so that a short row is no sign of damage.</summary>
    public bool DropsEmptyCells { get; }

    public bool NewestFirst { get; }

    public bool NeedsSorting { get; private set; }

    /// <summary>The earliest stamp, in Unix seconds.</summary>
    public long FirstStamp { get; private set; }

    public int StepSeconds { get; private set; } = 60;

    /// <summary>One line on what was taken for what.</summary>
    public string Description { get; }

    public IReadOnlyList<string> Assumptions => _assumptions;

    /// <summary>The end of the interval that a stamp stands for.</summary>
    public long EndOf(long stamp, int step) => stamp + (Stamp == Stamp.End ? 0 : Stamp == Stamp.Start ? step : step / 2);

    public Zone ZoneFor(int line) => _zone ?? throw FileClock.UnknownZone(File, line);

    private void Assume(string message) => _assumptions.Add(message);

    /// <summary>Reads the first rows once for their step and order.</summary>
    private void Survey(int count)
    {
        List<long> stamps = [];
        using RowReader reader = new(this, _ => { });
        Row row = default;
        while (stamps.Count < count && reader.Read(ref row))
        {
            stamps.Add(row.Reading.End);
        }

        if (stamps.Count == 0)
        {
            throw File.Refuse(Station.Name is { } name ? $"no whole row is of the station '{name}'. Check --station." : "no row is whole, so it holds no irradiance. Check that the file was copied in full.");
        }

        int stepsBack = Enumerable.Range(1, stamps.Count - 1).Count(i => stamps[i] < stamps[i - 1]);
        FirstStamp = stamps.Min();
        NeedsSorting = FirstStamp < stamps[0] || stepsBack > Math.Max(1, stamps.Count / 50);
        while (NeedsSorting && reader.Read(ref row))
        {
            FirstStamp = Math.Min(FirstStamp, row.Reading.End);
        }

        stamps.Sort();
        List<long> gaps = [.. Enumerable.Range(1, stamps.Count - 1).Select(i => stamps[i] - stamps[i - 1]).Where(gap => gap > 0)];
        gaps.Sort();
        if (gaps.Count == 0)
        {
            Assume("a single time does not show the step; 1 min was taken.");
            return;
        }

        // Missing rows only ever lengthen a gap, so a low one is the step; the lowest, which a stray row may have made, only if that never repeats.
        int low = Sequencer.RoundStep(gaps[gaps.Count / 4]);
        StepSeconds = gaps.Count(gap => Sequencer.RoundStep(gap) == low) > 1 ? low : Sequencer.RoundStep(gaps[0]);
    }
}
