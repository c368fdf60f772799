namespace SolarEdge.Data.Files;

/// <summary>Everything that is settled about one series of a file before its first reading, from its header and first rows. It holds no file open.</summary>
internal sealed class FilePlan
{
    private readonly Zone? _zone;
    private readonly List<string> _assumptions;

    /// <param name="file">The file.</param>
    /// <param name="series">Its format, and the columns to read.</param>
    /// <param name="choices">What the user said.</param>
    /// <param name="orderOfOthers">Gives the order of dates in the other files, or null; asked if this one leaves it open.</param>
    /// <param name="assumptions">Takes what had to be assumed.</param>
    public FilePlan(InputFile file, Series series, UserChoices choices, Func<DateOrder?> orderOfOthers, List<string> assumptions)
    {
        (FileLayout layout, ValueColumn[] columns) = series;
        (File, Layout, _assumptions) = (file, layout, assumptions);
        ReadOptions options = choices.Options;
        List<Cells> sample = layout.Sample(file);
        Array.ForEach(columns, column => Columns[(int)column.Quantity] = column);
        HasIrradiance = columns[0].Quantity <= Quantity.Dni;
        GhiLacksDiffuse = columns is [{ Quantity: Quantity.Ghi } ghi, ..] && ghi.Heading.Label == layout.HorizontalBeam;
        Time = new TimeColumns(file, layout, sample, choices);
        DateOrder = options.DateOrder ?? DateOrderFinder.Find(file, layout, Time, sample) ?? orderOfOthers() ?? throw DateOrderFinder.Ambiguous(file, Time, sample);
        Cells first = sample.Find(row => Time.Read(row, DateOrder, out _) is not null)
            ?? throw file.Refuse($"no row has a valid time ({Time.Description}). Check {(options.DateOrder is null ? "" : "--date-order, or ")}the columns, which --columns time=NAME sets.");
        sample.RemoveAll(row => Time.Read(row, DateOrder, out _) is null);
        bool ownOffsets = Time.Read(first, DateOrder, out int? offset) is not null && offset is not null;
        _zone = FileClock.Choose(layout, Time.NamedOffset, choices.Zone, ownOffsets ? _ => { } : Assume);
        AdjustableOffset = ownOffsets || layout.AlwaysUtc ? null : _zone?.FixedOffset;
        Stamp = options.Stamp ?? (Time.NamedAsStart ? Stamp.Start : layout.Stamp ?? Stamp.End);

        // The instant at which the values hold is part of the producer's rule, which --stamp replaces.
        Shift = options.Stamp is not null && layout.Stamp == Stamp.Middle ? 0 : layout.Shift;
        Station = new StationColumns(layout.Headings, options.Station);
        Numbers = layout.LearnNumbers(sample);

        // Other loggers' flags mean other things.
        bool ours = layout.Headings.Any(heading => heading.Label is "ghi_count" or "dhi_count" or "dni_count" or "ghi_extra" or "qc_failed" or "seq");
        FlagsIndex = ours ? Array.FindIndex(layout.Headings, heading => heading.Label == "flags") : -1;

        LastIndex = columns.SelectMany(column => column.Indexes).Concat(Time.Indexes).Max();
        int[] widths = [.. sample.Select(row => row.Count)];
        Width = layout.Separator == Cells.Blanks ? layout.Headings.Length : Math.Min(widths.Max(), layout.Headings.Length);
        DropsEmptyCells = widths.Count(width => width < Width) > Math.Max(1, widths.Length / 20);
        if (widths.Max() <= Array.FindLastIndex(layout.Headings, heading => heading.Label.Length > 0) && layout is { Separator: not Cells.Blanks, HasSchedules: false })
        {
            Assume("the rows have fewer cells than the header has names, and were matched from the left. If that is wrong, give positions with --columns.");
        }

        int[] decimals = [.. sample.SkipLast(1).Where(row => !row[LastIndex].IsEmpty).Select(row => NumberReader.Decimals(row[LastIndex])).Distinct()];
        LastDecimals = decimals is [int always] && sample.Count > 20 ? always : 0;
        NewestFirst = Time.Read(sample[^1], DateOrder, out _) < Time.Read(first, DateOrder, out _);

        Layout = Station.Survey(this, choices, Assume);
        Survey(sample.Count, options);
        string years = FindTypicalYear(sample.Count, options);
        DropWhatIsNotIrradiance(options);
        Layout = Layout with { DayOffset = Layout.DayOffset ?? LocalDayOffset() };
        string stamps = Stamp == Stamp.Change ? "held until a change" : $"{UserChoices.KeyOf(Stamp)} of {Tally.Duration(StepSeconds)}";
        Description = $"{layout.Format}{years}; {Time.Description} ({(ownOffsets ? "with its offset" : _zone)}, {stamps}), "
            + string.Join(", ", Columns.OfType<ValueColumn>().Select(column => column.Description + (GhiLacksDiffuse && column.Quantity == Quantity.Ghi ? " + dhi" : "")));
    }

    public InputFile File { get; }

    public FileLayout Layout { get; private set; }

    public TimeColumns Time { get; }

    public DateOrder DateOrder { get; }

    /// <summary>The fixed offset of the stamps, unless <c>--zone</c> has no effect on them.</summary>
    public int? AdjustableOffset { get; }

    public Stamp Stamp { get; private set; }

    /// <summary>Seconds to add to every stamp.</summary>
    public int Shift { get; }

    /// <summary>The calendar year that a typical year is laid onto.</summary>
    public TypicalYear? OneYear { get; private set; }

    public StationColumns Station { get; }

    /// <summary>False for a series of weather alone, which only completes the others of its file.</summary>
    public bool HasIrradiance { get; }

    /// <summary>Whether the GHI column holds only the beam on the horizontal.</summary>
    public bool GhiLacksDiffuse { get; }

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
    public long EndOf(long stamp, int step) => stamp + (Stamp == Stamp.Start ? step : Stamp == Stamp.Middle ? step / 2 : 0);

    public bool IsInStepWith(FilePlan other) => StepSeconds == other.StepSeconds && (Stamp == Stamp.Change || (FirstStamp - other.FirstStamp) % StepSeconds == 0);

    public Zone ZoneFor(int line) => _zone ?? throw FileClock.UnknownZone(File, line);

    private void Assume(string message) => _assumptions.Add(message);

    /// <summary>Lays a typical year onto one year, or has it sorted. Gives the words for the description.</summary>
    private string FindTypicalYear(int count, ReadOptions options)
    {
        if (TypicalYear.Find(this) is not { } typical)
        {
            return "";
        }

        OneYear = options.OwnYears && typical.FirstYear >= 1971 ? null : typical;
        Survey(count, options, sort: OneYear is null);
        return $", a typical year from {typical.FirstYear} to {typical.LastYear}" + (OneYear is null ? ", in order of time" : $", laid onto {typical.Year}");
    }

    private void DropWhatIsNotIrradiance(ReadOptions options)
    {
        foreach (ValueColumn column in Columns.OfType<ValueColumn>().Where(column => column.IsWeak).ToArray())
        {
            if (WeakNames.Objection(this, column, StationFiles.SiteOf(Layout, options)) is { } objection)
            {
                string key = UserChoices.KeyOf(column.Quantity);
                string problem = $"{column.Name} was not taken for {key.ToUpperInvariant()}, since {objection}.";
                string remedy = $" If it is, give --columns \"{key}={column.Heading.Label}\".";
                Columns[(int)column.Quantity] = null;
                _assumptions.RemoveAll(assumption => assumption.StartsWith(column.Name + " was taken", StringComparison.Ordinal));
                Assume(Columns[..((int)Quantity.Dni + 1)].Any(other => other is not null) ? problem + remedy : throw File.Refuse($"the file holds no irradiance: {problem}{remedy}"));
            }
        }
    }

    /// <summary>The header's zone in hours, where it is the station's own and the intervals begin at its midnight.</summary>
    private double? LocalDayOffset() =>
        Layout.HasLocalDays && _zone?.FixedOffset is { } offset && Math.Abs((offset - (240 * Layout.Longitude)) ?? 1e6) < 3 * 3600 && (EndOf(FirstStamp, StepSeconds) + offset) % StepSeconds == 0
            ? offset / 3600.0
            : null;

    /// <summary>Reads the first rows once for their step and order.</summary>
    private void Survey(int count, ReadOptions options, bool sort = false)
    {
        List<long> stamps = [];
        (double before, bool valuesRepeat, int stepsBack) = (double.NaN, false, 0);
        using RowReader reader = new(this, _ => { });
        Row row = default;
        while (stamps.Count < count && reader.Read(ref row))
        {
            stepsBack += stamps.Count > 0 && row.Reading.End < stamps[^1] ? 1 : 0;
            FirstStamp = stamps.Count > 0 ? Math.Min(FirstStamp, row.Reading.End) : row.Reading.End;
            stamps.Add(row.Reading.End);
            double value = double.MaxNumber(row.Reading.Ghi.Mean, double.MaxNumber(row.Reading.Dhi.Mean, row.Reading.Dni.Mean));
            (before, valuesRepeat) = (value, valuesRepeat || value == before);
        }

        if (stamps.Count == 0)
        {
            throw File.Refuse(options.Station is { } name ? $"no whole row is of the station '{name}'. Check --station." : "no row is whole, so it holds no irradiance. Check that the file was copied in full.");
        }

        NeedsSorting = sort || FirstStamp < stamps[0] || stepsBack > Math.Max(1, stamps.Count / 50);
        while (NeedsSorting && reader.Read(ref row))
        {
            FirstStamp = Math.Min(FirstStamp, row.Reading.End);
        }

        if (Stamp == Stamp.Change)
        {
            StepSeconds = Array.Find(Columns, column => column?.Unit.Dimension == Dimension.Energy) is { } total
                ? throw File.Refuse($"{total.Name} holds totals, which cannot be held until they change. Give --stamp end or --stamp start, or read a column in W/m².")
                : HeldRows.Step;
            return;
        }

        stamps.Sort();
        List<long> gaps = [];
        for (int i = 1; i < stamps.Count; i++)
        {
            gaps.Add(stamps[i] - stamps[i - 1]);
        }

        gaps.RemoveAll(gap => gap == 0);
        gaps.Sort();
        if (gaps.Count == 0)
        {
            Assume("a single time does not show the step; 1 min was taken.");
            return;
        }

        // Missing rows only ever lengthen a gap, so a low one is the step; the lowest, which a stray row may have made, only if that never repeats.
        int low = Sequencer.RoundStep(gaps[gaps.Count / 4]);
        StepSeconds = gaps.FindAll(gap => Sequencer.RoundStep(gap) == low).Count > 1 ? low : Sequencer.RoundStep(gaps[0]);

        // Records are whole minutes, so a value that holds at a whole minute stays there.
        Stamp = Stamp == Stamp.Middle && options.Stamp is null && StepSeconds == 60 && FirstStamp % 60 == 0 ? Stamp.End : Stamp;
        int longer = gaps.FindAll(gap => 2 * gap > 3 * StepSeconds && gap <= 3600 && gap > 60).Count;
        if (HasIrradiance && ((longer >= 3 && 4 * longer > gaps.Count) || (longer >= 10 && !valuesRepeat)))
        {
            Assume("the step is irregular, and the time between rows counts as missing. If rows are written only when the value changes, give --stamp change.");
        }
    }
}
