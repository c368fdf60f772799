using SolarEdge.Data;

namespace SolarEdge.Cli.Output;

/// <summary>RFC 4180 CSV with a header row. A missing value is an empty field.</summary>
internal sealed class CsvResultWriter(TextWriter output, IReadOnlyList<Column> columns) : ResultWriter(columns)
{
    private bool _started;

    public override void Finish() => Start();

    protected override void WriteCell(int column, CellKind kind, ReadOnlySpan<char> text)
    {
        Start();
        if (column > 0)
        {
            output.Write(',');
        }

        output.Write(kind == CellKind.Text ? CsvText.Escape(text) : text);
    }

    protected override void WriteRowEnd() => output.Write('\n');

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
