using System.Globalization;
using SolarEdge.Cli.Shell;

namespace SolarEdge.Cli.Output;

/// <summary>
/// Streams a result to standard output. Write one cell for each column, then <see cref="EndRow"/>, and <see cref="Finish"/> after the
/// last row. Nothing is printed before the first row, so a command that fails early leaves standard output empty.
/// </summary>
internal abstract class ResultWriter(IReadOnlyList<Column> columns)
{
    private static readonly long[] PowersOfTen = [1, 10, 100, 1000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000, 1_000_000_000];
    private readonly char[] _buffer = new char[32];
    private int _column;

    protected enum CellKind
    {
        Missing,
        Number,
        Time,
        Text,
    }

    protected Column[] Columns { get; } = [.. columns];

    /// <summary>A writer for the value of <c>--format</c>; null means a table.</summary>
    public static ResultWriter Create(Terminal terminal, OutputFormat? format, params IReadOnlyList<Column> columns) => format switch
    {
        OutputFormat.Csv => new CsvResultWriter(terminal.Out, columns),
        OutputFormat.Json => new JsonResultWriter(terminal.Out, columns),
        _ => new TableResultWriter(terminal, columns),
    };

    /// <summary>The same for a result of one wide row, which a terminal shows as a list.</summary>
    public static ResultWriter CreateForOneRow(Terminal terminal, OutputFormat? format, params IReadOnlyList<Column> columns) =>
        format is null or OutputFormat.Table ? new ListResultWriter(terminal.Out, columns) : Create(terminal, format, columns);

    public ResultWriter Missing() => Add(CellKind.Missing, default);

    /// <summary>Writes text; null is missing.</summary>
    public ResultWriter Text(string? text) => text is null ? Missing() : Add(CellKind.Text, text);

    /// <summary>Writes Unix seconds as <c>2024-02-17T18:00:00Z</c>.</summary>
    public ResultWriter Time(long unixSeconds)
    {
        DateTime.UnixEpoch.AddTicks(unixSeconds * TimeSpan.TicksPerSecond).TryFormat(_buffer, out int length, "s", CultureInfo.InvariantCulture);
        _buffer[length] = 'Z';
        return Add(CellKind.Time, _buffer.AsSpan(0, length + 1));
    }

    /// <summary>Writes a number; NaN and the infinities are missing.</summary>
    public ResultWriter Number(double value)
    {
        if (!double.IsFinite(value))
        {
            return Missing();
        }

        int decimals = Columns[_column].Decimals;
        double scaled = Math.Round(Math.Abs(value) * PowersOfTen[decimals], MidpointRounding.AwayFromZero);
        if (scaled >= 1e18)
        {
            return Add(CellKind.Number, value.ToString("R", CultureInfo.InvariantCulture));
        }

        // Digits of a whole number come several times faster than the "F" format gives them, and never as "-0.0".
        int start = _buffer.Length;
        for (long rest = (long)scaled, place = 0; rest > 0 || place <= decimals; rest /= 10, place++)
        {
            if (place == decimals && decimals > 0)
            {
                _buffer[--start] = '.';
            }

            _buffer[--start] = (char)('0' + (rest % 10));
        }

        if (value < 0 && scaled > 0)
        {
            _buffer[--start] = '-';
        }

        return Add(CellKind.Number, _buffer.AsSpan(start));
    }

    public void EndRow()
    {
        if (_column != Columns.Length)
        {
            throw new InvalidOperationException($"A row has {_column} cells for {Columns.Length} columns.");
        }

        _column = 0;
        WriteRowEnd();
    }

    /// <summary>Completes the output.</summary>
    public abstract void Finish();

    protected abstract void WriteCell(int column, CellKind kind, ReadOnlySpan<char> text);

    protected abstract void WriteRowEnd();

    private ResultWriter Add(CellKind kind, ReadOnlySpan<char> text)
    {
        WriteCell(_column++, kind, text);
        return this;
    }
}
