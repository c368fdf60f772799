using System.Globalization;
using System.Text.RegularExpressions;

namespace SolarEdge.Data.Files;

/// <summary>
/// The lines above a table, and what they state in any of the usual ways: <c>Latitude: 38.57</c>, a row of keys above a row of values, or a sentence.
/// </summary>
internal sealed class Preamble
{
    private const string Decimal = @"(?<number>[-+]?\d{1,9}(?:[.,]\d+)?)";

    // What may stand between a key and its number.
    private const string Between = @"(?<between>(?:\([^)\n]{0,60}\)|\[[^\]\n]{0,60}\]|[ \t:=,;""°.]| - |\b(?:deg|degrees?|decimal|in|m|ft|feet|met(?:er|re)s|is|[nsew]|north|south|east|west|above|sea|level|a?msl|asl)\b){0,60}?)";
    private const string Sexagesimal = @"(?:[°º] ?(?<minutes>\d\d?(?:\.\d+)?) ?['′] ?(?:(?<seconds>\d\d?(?:\.\d+)?) ?(?:""+|″|''))?)?";
    private const string Suffix = @"[ °]*(?:deg(?:rees)? *)?(?<suffix>(?:[nsew]|north|south|east|west|ft|feet)\b)?";
    private const int LongestLine = 2000;

    private readonly InputFile? _file;
    private readonly string[] _lines = [];
    private readonly string[][] _rows = [];
    private readonly Dictionary<string, string> _facts = [];
    private readonly byte _separator;

    /// <param name="file">The file.</param>
    /// <param name="lines">The lines above the names.</param>
    /// <param name="separator">What divides the table's cells.</param>
    /// <param name="firstRow">The first row of data.</param>
    public Preamble(InputFile file, List<HeadLine> lines, byte separator, HeadLine? firstRow)
        : this(file, [.. lines.Select(line => Cells.Decode(line.Bytes))], [.. lines.Select(line => line.Split(separator).Texts())], separator, firstRow?.Split(separator))
    {
    }

    private Preamble()
    {
    }

    private Preamble(InputFile file, string[] lines, string[][] rows, byte separator, Cells? firstRow)
    {
        (_file, _lines, _rows, _separator, FirstRow) = (file, lines, rows, separator, firstRow);
        List<string> statements = [];
        for (int i = 0; i < rows.Length; i++)
        {
            bool keysAboveValues = i + 1 < rows.Length && IsRowOfKeys(rows[i]);
            (string Key, string Value)[] pairs = [.. keysAboveValues ? rows[i].Zip(rows[++i]) : Pairs(rows[i])];
            Array.ForEach(pairs, pair => _facts.TryAdd(Key(pair.Key), pair.Value.Trim()));
            statements.AddRange(keysAboveValues ? pairs.Select(pair => $"{pair.Key}: {pair.Value}") : [lines[i]]);
            HasRowOfKeys |= keysAboveValues;
        }

        Text = string.Join('\n', lines);
        Statements = Heading.Simplify(string.Join('\n', statements.Select(line => line[..Math.Min(line.Length, LongestLine)]))).Replace('_', ' ').ToLowerInvariant();
    }

    public static Preamble None { get; } = new();

    public InputFile File => _file!;

    /// <summary>The lines as they are.</summary>
    public string Text { get; } = "";

    public Cells? FirstRow { get; }

    public bool HasRowOfKeys { get; }

    /// <summary>The lines in plain lower case, with a row of keys and its values as lines of <c>key: value</c>.</summary>
    private string Statements { get; } = "";

    /// <summary>The layout with all that the lines state.</summary>
    public FileLayout AddTo(FileLayout layout)
    {
        if (_lines.Length == 0)
        {
            return layout with { Preamble = this };
        }

        Match pair = Find(@"\blat(?:itude)?\W{1,3}(?:lon|long|lng|longitude)\b[ \t:=,;""(]*" + Decimal + "[,;/ \t]+" + Decimal);
        double? Paired(int index) => pair.Success ? Parse(pair.Groups["number"].Captures[index].Value) : null;
        return layout with
        {
            Preamble = this,
            Station = Fact("station", "stationname", "site", "sitename"),
            Latitude = Paired(0) ?? Measure("lat|latitude|latitud|breite"),
            Longitude = Paired(1) ?? Measure("lon|long|lng|longitude|longitud|laenge|lange"),
            Elevation = Measure("elevation|elev|altitude|altitud"),
            Tilt = Number(@"\b(?:slope|tilt|inclination)\b(?:"":\{""value)?" + Between, inLegends: false),
            Zone = StatedZone(),
            Stamp = StatedStamp(),
            NoValue = Number(@"\b(?:no ?data|no ?value|missing)\b[^\d\n]{0,120}?(?<![a-z])(?=-\d)"),
        };
    }

    /// <summary>The text after the first of these keys, which are in lower-case letters alone.</summary>
    public string? Fact(params string[] keys) => keys.Select(_facts.GetValueOrDefault).FirstOrDefault(value => value is { Length: > 0 } and not "-");

    /// <summary>The number that follows a pattern in the lower-case lines.</summary>
    public double? Number(string before) => Number(before, inLegends: true);

    public string[]? RowOf(string firstCell) => Array.Find(_rows, row => row is [string first, ..] && first.Equals(firstCell, StringComparison.OrdinalIgnoreCase));

    /// <summary>Whether there is a line for these keys, which have spaces between them.</summary>
    public bool Fits(string keys) => IndexFor(keys.Split(' ')) >= 0;

    /// <summary>The same lines with keys above the one that gives the site without any.</summary>
    public Preamble WithKeys(string[] keys) => IndexFor(keys) is >= 0 and int at
        ? new Preamble(File, ["", _lines[at], .. _lines], [keys, _rows[at], .. _rows], _separator, FirstRow)
        : this;

    /// <summary>The unit that a line such as <c># 3. GHI. Global irradiation (Wh/m2)</c> gives a column, or nothing.</summary>
    public string UnitOf(string name)
    {
        foreach (string line in name.Length == 0 ? [] : _lines)
        {
            string legend = line.AsSpan().TrimStart("#\"\t .0123456789").ToString();
            if (legend.Length > name.Length && legend.StartsWith(name, StringComparison.Ordinal) && legend[name.Length] is ' ' or '\t' or '.' or ':' or ',' or ';' or '=')
            {
                // With a number after it, the unit is that of a total or a constant.
                Match unit = Regex.Matches(legend, @"[(\[]([^()\[\]]{1,24})[)\]](?![ \t:=,;]*\d)")
                    .FirstOrDefault(match => Units.Find(match.Groups[1].Value)?.Dimension is Dimension.Irradiance or Dimension.Energy or Dimension.Temperature, Match.Empty);
                if (unit.Success)
                {
                    return unit.Groups[1].Value;
                }
            }
        }

        return "";
    }

    private static bool IsRowOfKeys(string[] row) =>
        row.Any(cell => Key(cell) is "lat" or "latitude") && row.Any(cell => Key(cell) is "lon" or "long" or "lng" or "longitude")
        && row.All(cell => Parse(cell.TrimEnd('N', 'S', 'E', 'W', '°', ' ')) is null)
        && !row.Any(cell => Key(cell) is "lat" or "latitude" && cell.Any(char.IsAsciiDigit));

    private static string Key(string text) => string.Concat(text.Split('(', '[')[0].Where(char.IsAsciiLetter)).ToLowerInvariant();

    private static double? Parse(string text) => double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : null;

    private int IndexFor(string[] keys) => Array.FindIndex(_rows, row =>
        row.Length >= keys.Length && Enumerable.Range(0, keys.Length).All(i => keys[i] is not ("latitude" or "longitude" or "timezone") || Parse(row[i]) is not null));

    private IEnumerable<(string Key, string Value)> Pairs(string[] row)
    {
        string[] cells = _separator == Cells.Blanks ? [string.Join(' ', row)] : row;
        return cells.Select((cell, i) => cell.Split([':', '='], 2) is [string key, { Length: > 0 } value] ? (key, value) : (cell, cells.ElementAtOrDefault(i + 1) ?? ""));
    }

    private Match Find(string pattern) => Regex.Match(Statements, pattern, RegexOptions.Multiline);

    // A legend's line, which has a unit in square brackets, speaks of one column and not of the table.
    private double? Number(string before, bool inLegends) => Parse(Find((inLegends ? "" : @"(?<!\] \(.{0,20})") + before + Decimal).Groups["number"].Value);

    /// <summary>Degrees north or east, or metres.</summary>
    private double? Measure(string keys)
    {
        Match match = Find($@"\b(?:{keys})\b{Between}{Decimal}{Sexagesimal}{Suffix}");
        if (Parse(match.Groups["number"].Value) is not { } number)
        {
            return null;
        }

        string words = $"{match.Groups["between"].Value} {match.Groups["suffix"].Value}";
        bool Says(string any) => Regex.IsMatch(words, $@"\b(?:{any})\b");
        double size = Math.Abs(number) + ((Parse(match.Groups["minutes"].Value) ?? 0) / 60) + ((Parse(match.Groups["seconds"].Value) ?? 0) / 3600);
        bool southOrWest = Says("s|w|south|west") && !Says("n|e|north|east|negative|a.s.l|m.s.l");
        return Math.Round(size * (Says("ft|feet") ? 0.3048 : 1), 7) * (double.IsNegative(number) || southOrWest ? -1 : 1);
    }

    private Zone? StatedZone()
    {
        if (Fact("timezone", "utcoffset", "zone", "tz") is { } fact && Zone.TryParse(fact) is { } keyed && (keyed.FixedOffset is not null || fact.Contains('/', StringComparison.Ordinal)))
        {
            return keyed;
        }

        // A sentence about the stamps, and not the time at which the file was made.
        const string Sentence = @"^(?!.*\b(?:created|generated|issued|exported|downloaded|summer|daylight|dst|not|add|subtract|convert)\b).*?\b(?:(?:time ?)?stamps?|times?|timezone|dates|hours)\b.{0,70}?"
            + @"(?<!\d:\d\d ?)\b(?:utc|gmt|universal time)\b ?(?<offset>[-+] ?\d[\d:.]*(?<!\.))?";
        int?[] offsets = [.. Regex.Matches(Statements, Sentence, RegexOptions.Multiline).Select(match => Zone.TryParse("UTC" + match.Groups["offset"].Value)?.FixedOffset).Distinct()];
        return offsets is [int only] ? new Zone(only) : null;
    }

    // With a number after it, "start of period" is a date.
    private Stamp? StatedStamp()
    {
        const string Phrase = @"\b(end|start|beginning|middle|cent(?:er|re)|midpoint) of (?:the |each |its |their )?(?:\w+ )?(?:interval|period|hour|time ?step)s?\b(?![ \t:=,;""]*\d)";
        Stamp[] stamps = [.. Regex.Matches(Statements, Phrase).Select(match => match.Groups[1].Value switch { "end" => Stamp.End, "start" or "beginning" => Stamp.Start, _ => Stamp.Middle }).Distinct()];
        return stamps is [Stamp only] ? only : null;
    }
}
