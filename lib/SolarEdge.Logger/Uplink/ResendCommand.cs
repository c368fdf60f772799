namespace SolarEdge.Logger;

/// <summary>Reads <c>{"table":"minute","from":100,"to":160,"store":1}</c>, in any order and with any white space. It allocates nothing.</summary>
internal sealed class ResendCommand
{
    public const int MaxBytes = 128;

    private const int TableKey = 0, FromKey = 1, ToKey = 2, StoreKey = 3;

    private static readonly string Keys = "table|from|to|store";

    private readonly int[] _values = new int[StoreKey + 1];
    private byte[] _bytes = new byte[0];
    private int _position;
    private int _length;

    public Table Table => (Table)_values[TableKey];

    public int From => _values[FromKey];

    public int To => _values[ToKey] < 0 ? int.MaxValue : _values[ToKey];

    /// <summary>-1 if the command names no store.</summary>
    public int Store => _values[StoreKey];

    public bool Parse(byte[] bytes, int length)
    {
        _bytes = bytes;
        _length = length;
        _position = 0;
        for (int key = 0; key < _values.Length; key++)
        {
            _values[key] = -1;
        }

        if (length > MaxBytes || !Take('{'))
        {
            return false;
        }

        do
        {
            int key = TakeWord(Keys);
            if (key < 0 || _values[key] >= 0 || !Take(':'))
            {
                return false;
            }

            _values[key] = key == TableKey ? TakeWord(Tables.Names) : TakeNumber();
            if (_values[key] < 0)
            {
                return false;
            }
        }
        while (Take(','));

        bool closed = Take('}');
        SkipSpace();
        return closed && _position == length && _values[TableKey] >= 0 && From >= 0 && To >= From;
    }

    private void SkipSpace()
    {
        while (_position < _length && (char)_bytes[_position] is ' ' or '\t' or '\r' or '\n')
        {
            _position++;
        }
    }

    private bool Take(char expected)
    {
        SkipSpace();
        bool found = _position < _length && _bytes[_position] == expected;
        _position += found ? 1 : 0;
        return found;
    }

    private int TakeWord(string words)
    {
        if (!Take('"'))
        {
            return -1;
        }

        int start = _position;
        while (_position < _length && _bytes[_position] != '"')
        {
            _position++;
        }

        int length = _position - start;
        return Take('"') ? Words.IndexOf(words, _bytes, start, length) : -1;
    }

    private int TakeNumber()
    {
        SkipSpace();
        int start = _position;
        long value = 0;
        while (_position < _length && _bytes[_position] >= '0' && _bytes[_position] <= '9' && value <= int.MaxValue)
        {
            value = 10 * value + (_bytes[_position++] - '0');
        }

        bool leadingZero = _position > start + 1 && _bytes[start] == '0';
        return _position > start && !leadingZero && value <= int.MaxValue ? (int)value : -1;
    }
}
