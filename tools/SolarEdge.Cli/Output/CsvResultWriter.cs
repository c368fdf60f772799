using System.Buffers;

namespace SolarEdge.Cli.Output;

/// <summary>RFC 4180 CSV with a header row. A missing value is an empty field.</summary>
internal sealed class CsvResultWriter(TextWriter output, IReadOnlyList<Column> columns) : ResultWriter(columns)
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");
    private bool _started;

    public override void Finish() => Start();

    protected override void WriteCell(int column, CellKind kind, ReadOnlySpan<char> text)
    {
        Start();
        if (column > 0)
        {
            output.Write(',');
        }

        output.Write(kind == CellKind.Text ? Escape(text) : text);
    }

    protected override void WriteRowEnd() => output.Write('\n');

    private static ReadOnlySpan<char> Escape(ReadOnlySpan<char> text)
    {
        // A spreadsheet runs a cell that starts with one of these, quoted or not; an apostrophe makes it text.
        if (text.TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r', ..])
        {
            text = string.Concat("'", text);
        }

        return text.IndexOfAny(NeedQuotes) < 0 ? text : $"\"{text.ToString().Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
    }

    private void Start()
    {
        if (!_started)
        {
            _started = true;
            for (int i = 0; i < Columns.Length; i++)
            {
                WriteCell(i, CellKind.Text, Columns[i].Name);
            }

            WriteRowEnd();
        }
    }
}
