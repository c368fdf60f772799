using System.Buffers;

namespace SolarEdge.Data.Files;

/// <summary>Gives a file's lines as bytes, in a buffer that the next line reuses. Empty lines are passed over.</summary>
internal sealed class LineReader(InputFile input, Stream file, Stream text) : IDisposable
{
    public const int MaxLineBytes = 65536;

    private readonly byte[] _buffer = ArrayPool<byte>.Shared.Rent(2 * MaxLineBytes);
    private long _unpacked;
    private int _start;
    private int _end;
    private int _nextNumber = 1;
    private bool _afterCarriageReturn;
    private bool _disposed;

    public InputFile Input => input;

    public ArraySegment<byte> Line { get; private set; }

    /// <summary>The line's number, from 1.</summary>
    public int Number { get; private set; }

    /// <summary>Whether the line ran into the end of the file or into NUL bytes, as a write that lost power leaves it.</summary>
    public bool Unterminated { get; private set; }

    public long BytesRead => file.Position;

    public bool Next()
    {
        while (true)
        {
            int length = _buffer.AsSpan(_start, _end - _start).IndexOfAny((byte)'\n', (byte)'\r', (byte)0);
            if (length < 0 && Fill())
            {
                continue;
            }

            if (_start == _end)
            {
                return false;
            }

            byte ending = length < 0 ? (byte)0 : _buffer[_start + length];
            Take(length < 0 ? _end - _start : length, unterminated: ending == 0);
            _start += length < 0 ? 0 : 1;
            CountLineEnd(ending, joined: length == 0);
            if (ending == 0)
            {
                _start = _end - _buffer.AsSpan(_start, _end - _start).TrimStart((byte)0).Length;
            }

            // Files that were joined keep their byte-order marks.
            Line = Line.AsSpan() is [0xEF, 0xBB, 0xBF, ..] ? Line[3..] : Line;
            if (Line.Count > 0)
            {
                return true;
            }
        }
    }

    /// <summary>Asked before the first line, since JSON may have none: the file's first bytes.</summary>
    public ReadOnlySpan<byte> Peek()
    {
        while (_end < MaxLineBytes / 4 && Fill())
        {
        }

        return _buffer.AsSpan(0, Math.Min(_end, MaxLineBytes / 4));
    }

    /// <summary>Passes over some of the bytes that <see cref="Peek"/> gives.</summary>
    public void Skip(int count) => _start = Math.Min(count, Peek().Length);

    /// <summary>Makes the next outermost JSON object the line, however it is laid out.</summary>
    public bool NextObject(bool withinArray)
    {
        (int length, int depth, bool quoted, bool escaped) = (0, 0, false, false);
        int number = _nextNumber;
        while (_start + length < _end || Fill())
        {
            byte next = _buffer[_start + length];
            if (depth == 0 && next == ']' && withinArray)
            {
                break;
            }

            CountLineEnd(next, joined: true);
            if (depth == 0 && next != '{')
            {
                _start++;
                number = _nextNumber;
                continue;
            }

            length++;
            quoted ^= next == '"' && !escaped;
            escaped = quoted && next == '\\' && !escaped;
            depth += quoted ? 0 : next == '{' ? 1 : next == '}' ? -1 : 0;
            if (depth == 0)
            {
                break;
            }
        }

        Take(length, unterminated: depth > 0);
        Number = number;
        return length > 0;
    }

    public void Dispose()
    {
        if (!_disposed)
        {
            _disposed = true;
            text.Dispose();
            file.Dispose();
            ArrayPool<byte>.Shared.Return(_buffer);
        }
    }

    private void CountLineEnd(byte ending, bool joined)
    {
        _nextNumber += ending == '\r' || (ending == '\n' && !(joined && _afterCarriageReturn)) ? 1 : 0;
        _afterCarriageReturn = ending == '\r';
    }

    private void Take(int length, bool unterminated)
    {
        CheckLength(length);
        Line = new ArraySegment<byte>(_buffer, _start, length);
        (Number, Unterminated) = (_nextNumber, unterminated);
        _start += length;
    }

    private bool Fill()
    {
        input.Cancel.ThrowIfCancellationRequested();
        CheckLength(_end - _start);
        _buffer.AsSpan(_start, _end - _start).CopyTo(_buffer);
        _end -= _start;
        _start = 0;
        int count = input.Read(text, new ArraySegment<byte>(_buffer, _end, _buffer.Length - _end));
        _end += count;
        input.CheckExpansion(_unpacked += count, file.Position * input.Packing);
        return count > 0;
    }

    private void CheckLength(int length)
    {
        if (length > MaxLineBytes)
        {
            throw input.Refuse(_nextNumber, $"the line is longer than the limit of {MaxLineBytes} bytes. Check that this is a station's text file.");
        }
    }
}
