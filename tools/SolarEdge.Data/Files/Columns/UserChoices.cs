using System.Globalization;

namespace SolarEdge.Data.Files;

/// <summary>The values of <c>--zone</c>, <c>--columns</c>, <c>--units</c> and <c>--sensitivity</c>, checked once for all files.</summary>
internal sealed class UserChoices
{
    /// <summary>As a column: leave the quantity out.</summary>
    public const int None = -1;

    private static readonly string[] Components = ["ghi", "dhi", "dni"];
    private readonly Dictionary<string, string> _columns;
    private readonly Unit?[] _units = new Unit?[(int)Quantity.Rh + 1];
    private readonly double?[] _sensitivities = new double?[Components.Length];

    public UserChoices(ReadOptions options)
    {
        Options = options;
        Period = new Period(options.From ?? long.MinValue, options.To ?? long.MaxValue);
        Zone = options.Zone is null ? null : Zone.Parse(options.Zone);
        _columns = Parse("--columns", options.Columns, [.. Components, "temp", "rh", "time", "date", "year", "month", "day", "doy", "hour", "minute", "second", "hhmm"]);
        Array.ForEach(options.Units?.Replace("0,0", "0.0", StringComparison.Ordinal).Replace("0,1", "0.1", StringComparison.Ordinal).Split(',') ?? [], SetUnit);
        SensitivityIsForAll = options.Sensitivity?.Contains('=', StringComparison.Ordinal) == false;
        string? list = SensitivityIsForAll ? string.Join(',', Components.Select(name => $"{name}={options.Sensitivity}")) : options.Sensitivity;
        foreach ((string key, string value) in Parse("--sensitivity", list, [.. Components, "unit"]))
        {
            if (key == "unit")
            {
                VoltageUnit = Units.Find(value) is { Dimension: Dimension.Voltage } unit ? unit : throw new InputException($"--sensitivity: unit takes uV, mV or V, not '{value}'.");
                continue;
            }

            _sensitivities[Array.IndexOf(Components, key)] = double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && number is > 0 and <= 1e6
                ? number
                : throw new InputException($"--sensitivity: '{value}' is not a number above zero. Give µV per W/m², as in ghi=8.63.");
        }
    }

    public ReadOptions Options { get; }

    public Period Period { get; }

    public Zone? Zone { get; }

    /// <summary>Whether one number was given, for every column that is not known to be in W/m².</summary>
    public bool SensitivityIsForAll { get; }

    public Unit? VoltageUnit { get; }

    public IReadOnlyCollection<string> ColumnNames => _columns.Values;

    public static string KeyOf<T>(T role)
        where T : Enum => role.ToString().ToLowerInvariant();

    /// <summary>The columns' names, to help the user choose.</summary>
    public static string List(Heading[] headings, Func<Heading, bool> filter)
    {
        string[] names = [.. headings.Select((heading, i) => heading.Label.Length > 0 && filter(heading) ? heading.Describe(i) : "").Where(name => name.Length > 0)];
        return string.Join(", ", names.Take(12)) + (names.Length > 12 ? $" and {names.Length - 12} more" : "");
    }

    /// <summary>The unit of a quantity's column, whatever its header says.</summary>
    public Unit? UnitOf(Quantity quantity) => _units[(int)quantity];

    public bool Names(Quantity quantity) => _columns.ContainsKey(KeyOf(quantity));

    public bool TakesForIrradiance(Heading heading, int index) => Components.Any(key => _columns.TryGetValue(key, out string? name) && Means(name, heading, index));

    /// <summary>The same choices but for those of one column; this very object if there are none.</summary>
    public UserChoices Without(Heading heading, int index)
    {
        string[] kept = [.. _columns.Where(pair => !Means(pair.Value, heading, index)).Select(pair => $"{pair.Key}={pair.Value}")];
        return kept.Length == _columns.Count ? this : new UserChoices(Options with { Columns = kept.Length == 0 ? null : string.Join(',', kept) });
    }

    public double? SensitivityOf(Quantity quantity) => quantity <= Quantity.Dni ? _sensitivities[(int)quantity] : null;

    /// <summary>The index of the column that the user gave for a key, <see cref="None"/>, or null if none was given.</summary>
    public int? ColumnOf(string key, InputFile file, Heading[] headings)
    {
        if (!_columns.TryGetValue(key, out string? name))
        {
            return null;
        }

        int[] Find(Func<Heading, bool> matches) => [.. Enumerable.Range(0, headings.Length).Where(i => matches(headings[i]))];
        bool isPosition = int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out int position);
        int[] found = Find(heading => heading.Label == name);
        found = found.Length > 0 || isPosition ? found : Find(heading => heading.IsCalled(name));
        string names = List(headings, _ => true);
        return found switch
        {
            [int only] => only,
            [] when isPosition && position >= 1 && position <= headings.Length => position - 1,
            [] when name.Equals("none", StringComparison.OrdinalIgnoreCase) => None,
            [] => throw file.Refuse($"there is no column '{name}' for --columns {key}. Give a position from 1 to {headings.Length}{(names.Length > 0 ? ", or one of " + names : "")}."),
            _ => throw file.Refuse($"columns {string.Join(" and ", found.Select(i => i + 1))} are all called '{name}'. Give the position, as in --columns {key}={found[0] + 1}."),
        };
    }

    private static bool Means(string name, Heading heading, int index) => heading.IsCalled(name) || name == $"{index + 1}";

    private static Dictionary<string, string> Parse(string option, string? list, string[] keys)
    {
        Dictionary<string, string> values = [];
        string? last = null;
        foreach (string item in list?.Split(',') ?? [])
        {
            string[] pair = item.Split('=', 2, StringSplitOptions.TrimEntries);
            string key = pair[0].ToLowerInvariant() switch { "temp_air" or "temp_c" => "temp", "relative_humidity" => "rh", "time_utc" => "time", string other => other };
            if (pair.Length == 1 && last is not null)
            {
                // A column's name may hold a comma.
                values[last] += "," + item;
            }
            else if (pair is not [_, { Length: > 0 }] || !keys.Contains(key))
            {
                throw new InputException($"{option}: '{item}' is not understood. Write KEY=VALUE with commas between, where KEY is one of {string.Join(", ", keys)}.");
            }
            else if (!values.TryAdd(last = key, pair[1]))
            {
                throw new InputException($"{option}: {key} is given twice. Remove one.");
            }
        }

        return values;
    }

    /// <summary>Takes <c>temp=F</c> for one quantity, or a unit alone for all that can have it.</summary>
    private void SetUnit(string item)
    {
        string[] pair = item.Split('=', 2, StringSplitOptions.TrimEntries);
        Unit? unit = Units.Find(pair[^1]);
        Quantity[] fitting = unit?.Dimension switch { <= Dimension.Voltage => [Quantity.Ghi, Quantity.Dhi, Quantity.Dni], Dimension.Temperature => [Quantity.Temp], _ => [] };
        fitting = Array.FindAll(fitting, quantity => pair.Length == 1 || KeyOf(quantity) == pair[0].ToLowerInvariant().Replace("temp_air", "temp", StringComparison.Ordinal));
        if (fitting.Length == 0)
        {
            throw new InputException($"--units: '{item}' is not known. Give one such as W/m2, kW/m2, Wh/m2, kJ/m2, MJ/m2, J/cm2, langley or mV, or temp=F."
                + (pair[^1].ToLowerInvariant() is "lux" or "lx" or "klux" ? " Lux has no fixed factor; --sensitivity 126.7,unit=uV divides by a usual one for daylight." : ""));
        }

        Array.ForEach(fitting, quantity => _units[(int)quantity] = unit);
    }
}
