using System.Buffers;

namespace SolarEdge.Data;

/// <summary>Users' text in a cell of RFC 4180 CSV.</summary>
public static class CsvText
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    /// <summary>The cell that a spreadsheet shows as this text.</summary>
    public static ReadOnlySpan<char> Escape(ReadOnlySpan<char> text)
    {
        // A spreadsheet runs a cell that starts with one of these, quoted or not; an apostrophe makes it text.
        if (text.TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r', ..])
        {
            text = string.Concat("'", text);
        }

        return text.IndexOfAny(NeedQuotes) < 0 ? text : $"\"{text.ToString().Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
    }
}
