namespace SolarEdge.Data.Files;

/// <summary>Where one quantity is in a row, and how its numbers become W/m², °C or %.</summary>
/// <param name="Quantity">What it holds.</param>
/// <param name="Indexes">The column of each <see cref="Statistic"/>, or -1.</param>
/// <param name="Unit">The unit of the numbers, with any sensitivity worked into its factor.</param>
/// <param name="Heading">The heading of the means.</param>
/// <param name="Description">What was taken for what, for the user.</param>
internal sealed record ValueColumn(Quantity Quantity, int[] Indexes, Unit Unit, Heading Heading, string Description)
{
    public bool HasStatistics { get; } = Indexes.AsSpan(1).IndexOfAnyExcept(-1) >= 0;

    /// <summary>The column of the producer's flag, or -1.</summary>
    public int FlagIndex { get; private init; } = -1;

    /// <summary>Whether it was guessed from a name that could mean something else.</summary>
    public bool IsWeak { get; init; }

    /// <summary>The column for a message.</summary>
    public string Name => Heading.Describe(Indexes[0]);

    /// <summary>Finds the column of each quantity that the file has.</summary>
    public static ValueColumn[] Choose(InputFile file, FileLayout layout, UserChoices choices, Action<string> assume)
    {
        Heading[] headings = layout.Headings;
        Quantity[] quantities = [Quantity.Ghi, Quantity.Dhi, Quantity.Dni, Quantity.Temp, Quantity.Rh];
        int?[] given = Array.ConvertAll(quantities, quantity => choices.ColumnOf(UserChoices.KeyOf(quantity), file, headings));
        if (Array.Find(given, index => index >= 0 && Array.FindAll(given, other => other == index).Length > 1) is { } twice)
        {
            throw file.Refuse($"--columns names {headings[twice].Describe(twice)} twice. Give each quantity its own column.");
        }

        List<ValueColumn> columns = [];
        foreach (Quantity quantity in quantities)
        {
            int index = given[(int)quantity]
                ?? (choices.Options.NamedColumnsOnly && quantity <= Quantity.Dni ? UserChoices.None : Recognise(file, layout, quantity, given, assume));
            if (index >= 0)
            {
                columns.Add(Create(file, headings, quantity, index, choices) with
                {
                    FlagIndex = layout.IsBadFlag is not null && headings.ElementAtOrDefault(index + 1)?.Words is ["flag"] ? index + 1 : -1,
                    IsWeak = given[(int)quantity] is null && headings[index] is { Meaning.IsWeak: true, Unit: null } && choices.UnitOf(quantity) is null && choices.SensitivityOf(quantity) is null,
                });
            }
            else if (choices.SensitivityOf(quantity) is not null && !choices.SensitivityIsForAll)
            {
                string key = UserChoices.KeyOf(quantity);
                throw file.Refuse($"--sensitivity names {key}, but no such column was found. Name it with --columns {key}=NAME.");
            }
        }

        return columns is [{ Quantity: <= Quantity.Dni }, ..] ? [.. columns] : throw file.Refuse(NoIrradiance(layout));
    }

    private static bool IsTilted(Heading heading, FileLayout layout) => heading.IsTilted || (layout.Tilt is >= 5 and <= 90 && heading.Meaning?.Certainty == Certainty.Vague);

    private static string NoIrradiance(FileLayout layout)
    {
        Heading[] headings = layout.Headings;
        if (UserChoices.List(headings, heading => IsTilted(heading, layout)) is { Length: > 0 } tilted)
        {
            string plane = layout.Tilt > 0 ? FormattableString.Invariant($"a plane tilted {layout.Tilt}°") : "a tilted plane";
            return $"no column of GHI, DHI or DNI irradiance was found: {tilted} {(tilted.Contains("', ", StringComparison.Ordinal) ? "are" : "is")} for {plane}. "
                + "Take the data for the horizontal, or name a horizontal column with --columns ghi=NAME.";
        }

        string all = UserChoices.List(headings, _ => true);
        string likely = UserChoices.List(headings, heading => heading.Unit?.Dimension == Dimension.Irradiance && !heading.Words.Contains("hst"));
        return all.Length == 0
            ? $"there is no header to say which of the {headings.Length} columns hold irradiance. Give their positions, as in --columns ghi=2,dhi=3."
            : $"no column of GHI, DHI or DNI irradiance was found. If there is one, name it with --columns ghi=NAME; "
                + (likely.Length > 0 ? $"in W/m² there are {likely}." : $"the columns are {all}.");
    }

    private static int Recognise(InputFile file, FileLayout layout, Quantity quantity, int?[] given, Action<string> assume)
    {
        Heading[] headings = layout.Headings;
        int[] found = [.. Enumerable.Range(0, headings.Length)
            .Where(i => headings[i].Meaning is { Statistic: Statistic.Mean } meaning && meaning.Quantity == quantity && !given.Contains(i))
            .Where(i => !Vocabulary.IsWindDirection(headings, i) && !IsTilted(headings[i], layout))
            .OrderByDescending(i => headings[i].Meaning!.Certainty)

            // Of the thermometers on a mast, the lowest is nearest the radiometers.
            .ThenBy(i => quantity > Quantity.Dni ? headings[i].Words.FirstOrDefault(word => char.IsDigit(word[0]), "").PadLeft(4) : "", StringComparer.Ordinal)];
        if (found.Length == 0 || quantity > Quantity.Dni || (found.Length == 1 && headings[found[0]].Meaning is { IsWeak: false, Certainty: not Certainty.Vague, Sensor: not ("direct" or "beam") }))
        {
            return found is [int first, ..] ? first : UserChoices.None;
        }

        string key = UserChoices.KeyOf(quantity);
        Heading best = headings[found[0]];
        int[] rivals = [.. found.Where(i => i == found[0] || (headings[i].Meaning!.Certainty >= (Certainty)Math.Min((int)best.Meaning!.Certainty, (int)Certainty.Qualified)
            && (headings[i].Unit?.Dimension ?? Dimension.Irradiance) == (best.Unit?.Dimension ?? Dimension.Irradiance)))];
        bool distinct = rivals.DistinctBy(i => headings[i].Label).Count() == rivals.Length;
        string names = string.Join(" and ", rivals.Take(6).Select(i => distinct ? headings[i].Describe(i) : $"{headings[i].Describe(i)} (column {i + 1})"));
        string Choice(int i) => distinct ? $"--columns \"{key}={headings[i].Label}\"" : $"--columns {key}={i + 1}";

        // Everything else is worked out from GHI, so that choice is the user's.
        if (quantity == Quantity.Ghi && rivals.Length > 1 && headings[rivals[1]].Meaning!.Certainty == best.Meaning!.Certainty)
        {
            throw file.Refuse($"{names} could each be GHI. Choose one by name or position, as in {Choice(rivals[0])}.");
        }

        if (rivals.Length > 1)
        {
            assume($"{names} could each be {key.ToUpperInvariant()}, and the first was taken. Choose with {Choice(rivals[1])}.");
        }
        else if (best.Meaning!.Certainty == Certainty.Vague)
        {
            assume($"{names} was taken for GHI, though its name does not say that it is horizontal. Settle it with {Choice(found[0])}.");
        }
        else if (best.Meaning.Sensor is "direct" or "beam")
        {
            assume($"{names} was taken for DNI, though its name does not say that it faces the sun. Settle it with {Choice(found[0])} or dni=none.");
        }

        return found[0];
    }

    private static ValueColumn Create(InputFile file, Heading[] headings, Quantity quantity, int index, UserChoices choices)
    {
        Heading heading = headings[index];
        string key = UserChoices.KeyOf(quantity);
        string description = $"{key} = {heading.Describe(index)}";
        int[] indexes = [index, -1, -1, -1, -1];
        if (quantity > Quantity.Dni)
        {
            Unit? stated = choices.UnitOf(quantity) ?? (quantity == Quantity.Temp && heading.Unit?.Dimension == Dimension.Temperature ? heading.Unit : null);
            return new ValueColumn(quantity, indexes, stated ?? new Unit("", Dimension.Other), heading, stated is null or { Symbol: "°C" } ? description : $"{description} in {stated.Symbol}");
        }

        for (int i = 0; i < headings.Length; i++)
        {
            if (i != index && headings[i].Meaning is { Statistic: > Statistic.Mean } other && other.Quantity == heading.Meaning?.Quantity && other.Sensor == heading.Meaning.Sensor
                && (headings[i].Unit is null || headings[i].Unit == heading.Unit || (heading.Unit is null && headings[i].Unit!.Symbol == "W/m²")))
            {
                indexes[(int)other.Statistic] = i;
            }
        }

        Unit? unit = choices.UnitOf(quantity) ?? (heading.Unit?.Dimension <= Dimension.Voltage ? heading.Unit : null);
        if (unit is null && choices.SensitivityOf(quantity) is null && Units.IsHinted(heading.FullText))
        {
            throw file.Refuse($"the unit of {heading.Describe(index)} is not understood. Give it, as in --units kW/m2, or convert the column to W/m².");
        }

        bool radiometric = unit?.Dimension < Dimension.Voltage && choices.VoltageUnit is null;
        if (choices.SensitivityOf(quantity) is { } sensitivity && !(radiometric && choices.SensitivityIsForAll))
        {
            unit = radiometric
                ? throw file.Refuse($"{heading.Describe(index)} is in {unit!.Symbol} already. Leave {key} out of --sensitivity, or add unit=mV to it if the header is wrong.")
                : choices.VoltageUnit ?? unit ?? Units.Find("mV")!;
            return new ValueColumn(quantity, indexes, unit with { Factor = unit.Factor / sensitivity }, heading, FormattableString.Invariant($"{description} in {unit.Symbol} at {sensitivity} µV per W/m²"));
        }

        return unit?.Dimension == Dimension.Voltage
            ? throw file.Refuse($"{heading.Describe(index)} is in {unit.Symbol}. Give the sensor's µV per W/m², as in --sensitivity {key}=8.63.")
            : new ValueColumn(quantity, indexes, unit ?? Units.Find("W/m2")!, heading, unit is null or { Symbol: "W/m²" } ? description : $"{description} in {unit.Symbol}");
    }
}
