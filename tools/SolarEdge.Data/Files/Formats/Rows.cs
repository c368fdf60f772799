namespace SolarEdge.Data.Files;

/// <summary>A file's data rows, one at a time.</summary>
internal abstract class Rows(LineReader lines) : IDisposable
{
    public LineReader Lines => lines;

    public Cells Cells { get; } = new();

    /// <summary>Picks the rows that <see cref="Next"/> gives.</summary>
    public Func<Cells, bool>? Wanted { get; set; }

    public bool Next()
    {
        while (NextRow())
        {
            if (Wanted is null || Wanted(Cells))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Asked about a row that could not be read: whether it is a part of the format that needs no mention.</summary>
    /// <exception cref="InputException">The row shows that those after it would be misread.</exception>
    public virtual bool IsExpectedText() => false;

    public void Dispose() => lines.Dispose();

    public static void CheckWidth(InputFile file, int line, int columns)
    {
        if (columns > Cells.MaxColumns)
        {
            throw file.Refuse(line, $"there are more columns than the limit of {Cells.MaxColumns}. Export only the ones that are needed.");
        }
    }

    protected abstract bool NextRow();
}

/// <summary>Rows of one line each, below a header.</summary>
/// <param name="lines">The file.</param>
/// <param name="separator">What divides the cells.</param>
/// <param name="header">The lines above the data, which come again wherever files were joined.</param>
/// <param name="isHeadings">Whether a row names columns.</param>
internal sealed class DelimitedRows(LineReader lines, byte separator, IReadOnlyList<HeadLine> header, Func<Cells, bool>? isHeadings = null) : Rows(lines)
{
    private readonly int _lastHeaderLine = header.Count == 0 ? 0 : header[^1].Number;

    protected override bool NextRow()
    {
        while (Lines.Next())
        {
            if (Lines.Number > _lastHeaderLine && Cells.Split(Lines.Line, separator).FilledCount > 0)
            {
                CheckWidth(Lines.Input, Lines.Number, Cells.Count);
                return true;
            }
        }

        return false;
    }

    public override bool IsExpectedText()
    {
        if (header.Any(line => Lines.Line.AsSpan().SequenceEqual(line.Bytes)))
        {
            return true;
        }

        if (isHeadings?.Invoke(Cells) == true && !Lines.Unterminated)
        {
            throw Lines.Input.Refuse(Lines.Number, "a header with other columns begins here. Split the file at this line, and give both parts.");
        }

        // A comment, and the end of the logger's own export.
        return Cells[0] is [(byte)'#', ..] and not [_, >= (byte)'A' and <= (byte)'Z', ..] || Cells[0].StartsWith("ok: "u8) || Cells[0].SequenceEqual(">"u8);
    }
}
