using System.Text.Encodings.Web;

namespace SolarEdge.Cli.Output;

/// <summary>A JSON array of flat objects, one a line. A missing value is null.</summary>
internal sealed class JsonResultWriter(TextWriter output, IReadOnlyList<Column> columns) : ResultWriter(columns)
{
    private readonly string[] _keys = [.. columns.Select((column, i) => $"{(i == 0 ? '{' : ',')}\"{Escape(column.Name)}\":")];
    private bool _started;

    public override void Finish() => output.Write(_started ? "\n]\n" : "[]\n");

    protected override void WriteCell(int column, CellKind kind, ReadOnlySpan<char> text)
    {
        if (column == 0)
        {
            output.Write(_started ? ",\n" : "[\n");
            _started = true;
        }

        output.Write(_keys[column]);
        if (kind is CellKind.Missing or CellKind.Number)
        {
            output.Write(kind == CellKind.Missing ? "null" : text);
            return;
        }

        output.Write('"');
        output.Write(kind == CellKind.Text ? Escape(text.ToString()) : text);
        output.Write('"');
    }

    protected override void WriteRowEnd() => output.Write('}');

    private static string Escape(string text) => JavaScriptEncoder.UnsafeRelaxedJsonEscaping.Encode(text);
}
