using SolarEdge.Cli.Shell;

namespace SolarEdge.Cli.Output;

/// <summary>A row turned on its side for reading: a name and a value on each line.</summary>
internal sealed class ListResultWriter(TextWriter output, IReadOnlyList<Column> columns) : ResultWriter(columns)
{
    private readonly int _width = columns.Max(column => column.Name.Length);

    public override void Finish() => output.Flush();

    protected override void WriteCell(int column, CellKind kind, ReadOnlySpan<char> text) =>
        output.Write($"{(column > 0 ? "\n" : "")}{Columns[column].Name.PadRight(_width)}  {(kind == CellKind.Missing ? "-" : Terminal.OneLine(text.ToString()))}");

    protected override void WriteRowEnd() => output.Write('\n');
}
