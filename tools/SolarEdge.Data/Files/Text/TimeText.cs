using System.Text;

namespace SolarEdge.Data.Files;

/// <summary>A date, a time of day or both, as written in one cell.</summary>
internal ref struct TimeText
{
    public const int SecondsPerDay = 86400;

    private const int UnixEpochDay = 719162;

    // English first; then where German, Spanish, Portuguese, French and Italian differ.
    private static readonly string[][] MonthNames =
    [
        ["jan", "ene", "gen"], ["feb", "fev"], ["mar", "mrz"], ["apr", "abr", "avr"], ["may", "mai", "mag"], ["jun", "juin", "giu"],
        ["jul", "juil", "lug"], ["aug", "ago"], ["sep", "set"], ["oct", "okt", "out", "ott"], ["nov"], ["dec", "dez", "dic"],
    ];

    private static readonly string[] DayNames = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"];

    private ReadOnlySpan<byte> _rest;

    /// <summary>The date's midnight in seconds from 1970, on the writer's own clock.</summary>
    public long? Date { get; private set; }

    /// <summary>Seconds from midnight, up to 24:00.</summary>
    public int? Clock { get; private set; }

    /// <summary>Seconds ahead of UTC, if the cell says so.</summary>
    public int? Offset { get; private set; }

    /// <summary>Reads a cell. <paramref name="order"/> applies where the spelling leaves the order of day, month and year open.</summary>
    public static bool TryParse(ReadOnlySpan<byte> cell, DateOrder order, out TimeText time)
    {
        time = new TimeText { _rest = cell };
        return time.ReadPlainIso(cell) || (cell.Length is >= 4 and <= 64 && time.Read(order));
    }

    /// <summary>Whether the cell is a date or a time in any order of day and month. A bare number is not.</summary>
    public static bool TryParseAnyOrder(ReadOnlySpan<byte> cell, out TimeText time)
    {
        time = default;
        return double.IsNaN(NumberReader.Plain(cell))
            && (TryParse(cell, DateOrder.Dmy, out time) || TryParse(cell, DateOrder.Mdy, out time) || TryParse(cell, DateOrder.Ymd, out time));
    }

    /// <summary>Midnight of a date in seconds from 1970, or null if there is no such date. A year of two digits is 1970 to 2069.</summary>
    public static long? Midnight(int year, int month, int day)
    {
        year += year is < 0 or > 99 ? 0 : year < 70 ? 2000 : 1900;
        return year is >= 1900 and < 2200 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? (long)(new DateOnly(year, month, day).DayNumber - UnixEpochDay) * SecondsPerDay
            : null;
    }

    /// <summary>Seconds from midnight, or null if there is no such time.</summary>
    public static int? TimeOfDay(int hour, int minute, int second) =>
        hour is >= 0 and <= 24 && minute is >= 0 and < 60 && second is >= 0 and <= 60 && (hour < 24 || minute + second == 0)
            ? (hour * 3600) + (minute * 60) + second
            : null;

    private static int Pair(ReadOnlySpan<byte> text, int at) =>
        (uint)(text[at] - '0') <= 9 && (uint)(text[at + 1] - '0') <= 9 ? ((text[at] - '0') * 10) + text[at + 1] - '0' : -10000;

    private static bool StartsWithAny(ReadOnlySpan<byte> word, string[] starts)
    {
        foreach (string start in starts)
        {
            if (word.Length >= start.Length && Ascii.EqualsIgnoreCase(word[..start.Length], start))
            {
                return true;
            }
        }

        return false;
    }

    // Most files are written this way, and it is several times faster than the general path.
    private bool ReadPlainIso(ReadOnlySpan<byte> c)
    {
        if (!(c.Length == 19 || (c.Length == 20 && c[19] == 'Z')) || c[4] != '-' || c[7] != '-' || c[10] is not ((byte)'T' or (byte)' ') || c[13] != ':' || c[16] != ':'
            || Pair(c, 0) < 19 || Midnight((Pair(c, 0) * 100) + Pair(c, 2), Pair(c, 5), Pair(c, 8)) is not { } date
            || TimeOfDay(Pair(c, 11), Pair(c, 14), Pair(c, 17)) is not { } clock)
        {
            return false;
        }

        (Date, Clock, Offset) = (date, clock, c.Length == 20 ? 0 : null);
        return true;
    }

    private bool Read(DateOrder order)
    {
        // An ISO 8601 interval is known by its end, and a time that has been through a spreadsheet may carry its day zero.
        int slash = _rest.Length > 32 && _rest[10] == 'T' ? _rest.IndexOf((byte)'/') : -1;
        Advance(_rest.Length > 11 && _rest.StartsWith("1899-12-3"u8) ? 11 : slash + 1);
        if (StartsWithAny(_rest, DayNames))
        {
            Word();
            Skip("., "u8);
        }

        if (_rest is [_, (byte)':' or (byte)'h', ..] or [_, _, (byte)':' or (byte)'h', ..] or [_, _, _, _, (byte)' ', (byte)'U', (byte)'T', (byte)'C'])
        {
            return ReadClock() && (ReadZone() || (ReadDate(order) && ReadZone()));
        }

        if (!ReadDate(order) || _rest.IsEmpty)
        {
            return Date is not null;
        }

        // After a bare comma comes another cell of a line that was split at the wrong separator.
        Skip(_rest is [(byte)',', (byte)' ', ..] ? ", "u8 : "Tt _:-"u8);
        return ReadClock() && ReadZone();
    }

    private bool ReadDate(DateOrder order)
    {
        Skip(", "u8);
        if (_rest.Length >= 8 && _rest[..8].IndexOfAnyExceptInRange((byte)'0', (byte)'9') < 0)
        {
            Date = Pair(_rest, 0) < 19 ? null : Midnight(Digits(4, out _), Digits(2, out _), Digits(2, out _));
            return Date is not null;
        }

        int first = DatePart(out int firstDigits);
        bool spaced = _rest is [(byte)' ', ..];
        int second = SkipDateSeparator() ? DatePart(out int secondDigits) : secondDigits = -1;
        int third = SkipDateSeparator() ? Digits(4, out int thirdDigits) : thirdDigits = -1;
        SkipNonAscii();
        bool named = firstDigits == 0 || secondDigits == 0;
        order = firstDigits == 4 ? DateOrder.Ymd
            : firstDigits == 0 ? DateOrder.Mdy
            : named ? DateOrder.Dmy
            : order;
        (int year, int yearDigits, int month, int day) = order switch
        {
            DateOrder.Ymd => (first, firstDigits, second, third),
            DateOrder.Mdy => (third, thirdDigits, first, second),
            _ => (third, thirdDigits, second, first),
        };
        Date = (yearDigits == 2 && (named || !spaced)) || (yearDigits == 4 && year > 99) ? Midnight(year, month, day) : null;
        return Date is not null;
    }

    /// <summary>A number, or a month's name, which has no digits.</summary>
    private int DatePart(out int digits)
    {
        int number = Digits(4, out digits);
        ReadOnlySpan<byte> word = digits > 0 ? default : Word();
        for (int month = 0; month < MonthNames.Length && !word.IsEmpty; month++)
        {
            number = StartsWithAny(word, MonthNames[month]) ? month + 1 : number;
        }

        return number;
    }

    private bool ReadClock()
    {
        int hour = Digits(2, out int hourDigits);
        bool separated = Skip(":.h-"u8) == 1;
        int minute = Digits(2, out int minuteDigits);
        int second = 0;
        if (_rest is [>= (byte)'0' and <= (byte)'9', ..] ? !separated : _rest is [(byte)':' or (byte)'.', _, ..] && Skip(":."u8) == 1)
        {
            second = Digits(2, out _);
            if (_rest is [(byte)'.' or (byte)',', >= (byte)'0' and <= (byte)'9', ..])
            {
                second += _rest[1] >= '5' && second >= 0 ? 1 : 0;
                _rest = _rest[1..];
                Skip("0123456789"u8);
            }
        }

        Skip(" "u8);
        SkipNonAscii();
        if (!_rest.IsEmpty && (_rest[0] | 0x20) is 'a' or 'p' && (_rest.Length == 1 || (_rest[1] | 0x20) is 'm' or '.'))
        {
            hour = hour is < 0 or > 12 ? -1 : (hour % 12) + ((_rest[0] | 0x20) == 'p' ? 12 : 0);
            _rest = _rest[1..];
            Skip("mM. "u8);
        }

        bool hourAlone = minuteDigits == 0 && hourDigits == 2 && !separated && Date is not null;
        Clock = hourAlone || separated || minuteDigits == 2 ? TimeOfDay(hour, hourAlone ? 0 : minute, second) : null;
        return Clock is not null;
    }

    private bool ReadZone()
    {
        Offset = _rest.IsEmpty ? null : Zone.ParseOffset(_rest);
        return _rest.IsEmpty || Offset is not null;
    }

    private int Digits(int most, out int count)
    {
        int value = 0;
        for (count = 0; count < most && count < _rest.Length && char.IsAsciiDigit((char)_rest[count]); count++)
        {
            value = (value * 10) + _rest[count] - '0';
        }

        _rest = _rest[count..];
        return count == 0 ? -1 : value;
    }

    private ReadOnlySpan<byte> Word()
    {
        int length = 0;
        while (length < _rest.Length && char.IsAsciiLetter((char)_rest[length]))
        {
            length++;
        }

        ReadOnlySpan<byte> word = _rest[..length];
        _rest = _rest[length..];
        return word;
    }

    private bool SkipDateSeparator() => Skip("-/. "u8) + SkipNonAscii() + (_rest is [(byte)',', (byte)' ', ..] ? Skip(", "u8) : 0) > 0;

    // Such as 年, 月 and 日, or the narrow space before AM.
    private int SkipNonAscii() => Advance(_rest.IndexOfAnyInRange((byte)0, (byte)0x7F));

    private int Skip(ReadOnlySpan<byte> any) => Advance(_rest.IndexOfAnyExcept(any));

    private int Advance(int count)
    {
        count = count < 0 ? _rest.Length : count;
        _rest = _rest[count..];
        return count;
    }
}
