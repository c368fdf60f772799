using System.Globalization;
using System.Text;

namespace SolarEdge.Data.Files;

/// <summary>What the lines above a table's names say about the station: TOA5's first line, <c>Latitude: 38.57</c>, or a row of keys above a row of values.</summary>
internal static class Preamble
{
    public static FileLayout AddTo(FileLayout layout, string[][] rows)
    {
        if (rows.FirstOrDefault(row => row is [_, _, ..] && row[0].Equals("TOA5", StringComparison.OrdinalIgnoreCase)) is { } toa5)
        {
            bool ours = toa5.Skip(2).Any(cell => cell.Contains("SolarEdge", StringComparison.OrdinalIgnoreCase));
            return layout with { Format = "TOA5", Station = toa5[1].Length > 0 ? toa5[1] : null, Offset = ours ? 0 : null };
        }

        Dictionary<string, string> facts = [];
        for (int i = 0; i < rows.Length; i++)
        {
            bool keysAboveValues = i + 1 < rows.Length && rows[i].Count(cell => Key(cell) is "latitude" or "longitude") == 2 && rows[i].All(cell => Degrees(cell) is null);
            IEnumerable<(string, string)> pairs = keysAboveValues ? rows[i].Zip(rows[++i]) : Pairs(rows[i], layout.Separator);
            foreach ((string key, string value) in pairs)
            {
                facts.TryAdd(Key(key), value.Trim());
            }
        }

        string? Fact(params string[] keys) => keys.Select(facts.GetValueOrDefault).FirstOrDefault(value => value is { Length: > 0 } and not "-");
        string? zone = Fact("timezone", "utcoffset", "zone");
        return layout with
        {
            Station = Fact("station", "stationname", "site", "sitename"),
            Latitude = Degrees(Fact("latitude", "lat")),
            Longitude = Degrees(Fact("longitude", "lon", "long")),
            Elevation = Degrees(Fact("elevation", "altitude")?.TrimEnd('m')),
            Offset = zone is null ? null : Zone.ParseOffset(Encoding.UTF8.GetBytes(char.IsAsciiDigit(zone[0]) ? "+" + zone : zone)),
        };
    }

    private static IEnumerable<(string Key, string Value)> Pairs(string[] row, byte separator)
    {
        // PANGAEA, which publishes BSRN's tables, puts stars between the facts in a cell.
        string[] cells = separator == Cells.Blanks ? [string.Join(' ', row)] : [.. row.SelectMany(cell => cell.Split(" * "))];
        for (int i = 0; i < cells.Length; i++)
        {
            string next = cells.ElementAtOrDefault(i + 1) ?? "";
            if (cells[i].Split([':', '='], 2) is [string key, { Length: > 0 } value])
            {
                // Digits in the next cell are decimals that a comma has cut off.
                yield return (key, separator == ',' && next is [>= '0' and <= '9', ..] ? $"{value},{next}" : value);
            }
            else
            {
                yield return (cells[i], next);
            }
        }
    }

    private static string Key(string text) => string.Concat(text.Split('(', '[')[0].Where(char.IsAsciiLetter)).ToLowerInvariant();

    /// <summary>A decimal number, which may end in ° and N, S, E or W.</summary>
    private static double? Degrees(string? text)
    {
        string number = (text ?? "").TrimEnd('N', 'S', 'E', 'W', '°', ' ').Replace(',', '.');
        return !double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? null
            : text is [.., 'S' or 'W'] ? -Math.Abs(value) : value;
    }
}
