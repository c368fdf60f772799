using SolarEdge.Cli.Shell;

namespace SolarEdge.Cli.Output;

/// <summary>Aligned columns for reading. The first rows set the widths and the rest stream, so a table of any length takes the same memory.</summary>
internal sealed class TableResultWriter(Terminal terminal, IReadOnlyList<Column> columns) : ResultWriter(columns)
{
    private const int MeasuredRows = 1500;
    private const int Gap = 2;
    private readonly int[] _widths = [.. columns.Select(column => column.Name.Length)];
    private readonly bool[] _leftAligned = new bool[columns.Count];
    private List<string>? _held = [];
    private int _owedSpaces;

    public override void Finish()
    {
        if (_held is not { } held)
        {
            return;
        }

        _held = null;
        IEnumerable<string> cells = Columns.Select(column => column.Name).Concat(_widths.Select(width => new string('─', width))).Concat(held);
        int index = 0;
        foreach (string cell in cells)
        {
            Print(index++ % Columns.Length, cell);
        }
    }

    protected override void WriteCell(int column, CellKind kind, ReadOnlySpan<char> text)
    {
        text = kind switch { CellKind.Missing => "-", CellKind.Text => Terminal.OneLine(text.ToString()), _ => text };
        if (_held is null)
        {
            Print(column, text);
            return;
        }

        _held.Add(text.ToString());
        _widths[column] = Math.Max(_widths[column], text.Length);
        _leftAligned[column] |= kind is CellKind.Text or CellKind.Time;
    }

    protected override void WriteRowEnd()
    {
        if (_held?.Count >= MeasuredRows * Columns.Length)
        {
            Finish();
        }
    }

    private void Print(int column, ReadOnlySpan<char> text)
    {
        if (column == 0 && terminal.OutputIsTerminal)
        {
            terminal.ShowStatus("");
        }

        int padding = Math.Max(0, _widths[column] - text.Length);
        int before = column == 0 ? 0 : _owedSpaces + Gap;
        for (int i = _leftAligned[column] ? before : before + padding; i > 0 && !(text.IsEmpty && column == Columns.Length - 1); i--)
        {
            terminal.Out.Write(' ');
        }

        terminal.Out.Write(text);
        _owedSpaces = _leftAligned[column] ? padding : 0;
        if (column == Columns.Length - 1)
        {
            terminal.Out.Write('\n');
        }
    }
}
