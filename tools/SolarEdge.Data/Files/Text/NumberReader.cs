using System.Globalization;
using System.Text;

namespace SolarEdge.Data.Files;

internal enum CellContent
{
    Number,

    /// <summary>Nothing, or a word such as NaN.</summary>
    Missing,

    Text,

    /// <summary>A number such as 1,033 in a file that has not shown its decimal mark.</summary>
    Ambiguous,
}

/// <summary>Reads numbers as people write them, and learns the file's decimal mark from those that leave no doubt.</summary>
/// <param name="pointByDefault">Whether 1.033 has a decimal point for as long as nothing shows otherwise.</param>
internal sealed class NumberReader(bool pointByDefault)
{
    private const int MaxLength = 48;
    private const int MaxExactDigits = 15;
    private static readonly double[] PowersOfTen = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];
    private static readonly string[] MissingWords = ["nan", "-nan", "na", "n/a", "#n/a", "n.a.", "null", "none", "nil", "missing", "m", "nd", "\\n", "<na>", "unavailable", "unknown", "notyetset"];
    private bool _sawPoint;
    private bool _sawComma;

    /// <summary>A plain number with at most one decimal mark of either kind, or NaN: for parts of a time, flags and headers.</summary>
    public static double Plain(ReadOnlySpan<byte> cell) => TryPlain(cell, out double value, out _) ? value : double.NaN;

    /// <summary>The number of digits after the last point or comma.</summary>
    public static int Decimals(ReadOnlySpan<byte> cell) => cell.LastIndexOfAny((byte)'.', (byte)',') is >= 0 and int mark ? cell.Length - mark - 1 : 0;

    public NumberReader Copy() => (NumberReader)MemberwiseClone();

    /// <summary>Reads a cell. The value is NaN unless it is a number.</summary>
    public CellContent Read(ReadOnlySpan<byte> cell, out double value)
    {
        if (!TryPlain(cell, out value, out int markAt))
        {
            return cell.IsEmpty ? CellContent.Missing : ReadUnusual(cell, out value);
        }

        if (markAt < 0)
        {
            return CellContent.Number;
        }

        bool point = cell[markAt] == '.';
        if (cell.Length - markAt != 4 || Math.Abs(value) is < 1 or >= 1000)
        {
            Learn(point);
        }
        else if (_sawPoint != _sawComma)
        {
            value = point == _sawPoint ? value : Math.Round(value * 1000);
        }
        else if (value is >= 1 and < 2 && !(point && pointByDefault))
        {
            // Only here are both readings possible irradiances.
            value = double.NaN;
            return CellContent.Ambiguous;
        }

        return CellContent.Number;
    }

    private static bool TryPlain(ReadOnlySpan<byte> cell, out double value, out int markAt)
    {
        (value, markAt) = (double.NaN, -1);
        long whole = 0;
        int digits = 0;
        for (int i = cell is [(byte)'-' or (byte)'+', ..] ? 1 : 0; i < cell.Length; i++)
        {
            uint digit = (uint)(cell[i] - '0');
            if (digit <= 9)
            {
                whole = (whole * 10) + digit;
                digits++;
            }
            else if (markAt < 0 && cell[i] is (byte)'.' or (byte)',')
            {
                markAt = i;
            }
            else
            {
                return false;
            }
        }

        if (digits is 0 or > MaxExactDigits)
        {
            return digits > 0 && cell.Length <= MaxLength && TryGeneral(cell, out value);
        }

        // Both operands are exact, so the quotient is the correctly rounded value.
        value = (cell[0] == '-' ? -whole : whole) / PowersOfTen[markAt < 0 ? 0 : cell.Length - markAt - 1];
        return true;
    }

    private static bool TryGeneral(ReadOnlySpan<byte> number, out double value)
    {
        Span<byte> text = stackalloc byte[number.Length];
        number.Replace(text, (byte)',', (byte)'.');
        bool parsed = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);
        value = parsed ? value : double.NaN;
        return parsed;
    }

    /// <summary>Rewrites typographic signs and full-width digits in ASCII, and every kind of gap between thousands as a space.</summary>
    private static int ToAscii(ReadOnlySpan<byte> cell, Span<byte> text)
    {
        int length = 0;
        while (!cell.IsEmpty)
        {
            int code = Rune.DecodeFromUtf8(cell, out Rune rune, out int used) == System.Buffers.OperationStatus.Done ? rune.Value : cell[0];
            cell = cell[used..];
            text[length++] = (byte)(code switch
            {
                0x2212 or 0x2013 or 0x2014 => '-',
                0xA0 or 0x202F or 0x2009 or 0x2019 or '\'' => ' ',
                >= 0xFF01 and <= 0xFF5E => code - 0xFEE0,
                _ => Math.Min(code, 0x7F),
            });
        }

        return length;
    }

    private static bool IsMissingWord(ReadOnlySpan<byte> text)
    {
        foreach (string word in MissingWords)
        {
            if (Ascii.EqualsIgnoreCase(text, word))
            {
                return true;
            }
        }

        return text.Trim("-.*?/"u8).IsEmpty;
    }

    private void Learn(bool point)
    {
        _sawPoint |= point;
        _sawComma |= !point;
    }

    private CellContent ReadUnusual(ReadOnlySpan<byte> cell, out double value)
    {
        value = double.NaN;
        if (cell.Length > MaxLength)
        {
            return CellContent.Text;
        }

        Span<byte> text = stackalloc byte[MaxLength];
        text = text[..ToAscii(cell, text)].Trim((byte)' ');
        if (IsMissingWord(text))
        {
            return CellContent.Missing;
        }

        bool negative = text is [(byte)'(', .., (byte)')'] or [.., (byte)'-'] or [(byte)'-', ..];
        text = !negative ? text : text[0] == '-' ? text[1..] : text[0] == '(' && text[^1] == ')' ? text[1..^1] : text[..^1];
        if (text is [(byte)'-', ..])
        {
            return CellContent.Text;
        }

        // One separator, before exactly three digits and then the end or the other kind of mark, can only divide thousands.
        int gap = text.IndexOfAny(" .,"u8);
        if (gap is >= 1 and <= 3 && text.Length >= gap + 4 && text.Slice(gap + 1, 3).IndexOfAnyExceptInRange((byte)'0', (byte)'9') < 0
            && (text.Length == gap + 4 ? text[gap] == ' ' : text[gap + 4] is (byte)'.' or (byte)',' && text[gap + 4] != text[gap]))
        {
            text[(gap + 1)..].CopyTo(text[gap..]);
            text = text[..^1];
        }

        CellContent content = TryPlain(text, out _, out _) ? Read(text, out value) : TryGeneral(text, out value) ? CellContent.Number : CellContent.Text;
        value = negative ? -value : value;
        return content;
    }
}
