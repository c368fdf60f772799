using SolarEdge.Logger.Hardware;

namespace SolarEdge.Logger;

/// <summary>The console on the serial port, with its line editing. While nothing is typed, it allocates nothing.</summary>
internal sealed class SerialTerminal : Terminal
{
    private const int CtrlC = 3;
    private const int Escape = 27;
    private const int InputBytes = 64;

    private readonly ISerialPort _port;
    private readonly byte[] _input = new byte[InputBytes];
    private readonly byte[] _echo = new byte[1];

    // Has room only while something is typed.
    private TextBuffer _line = new(0);
    private int _inputStart;
    private int _inputEnd;
    private int _previous;
    private int _escapeLength;
    private bool _tooLong;

    // Where in the line a password begins, or -1.
    private int _secretFrom = -1;

    public SerialTerminal(ISerialPort port) => _port = port;

    public override Access Access => Access.Serial;

    /// <summary>Takes what has arrived, and returns whether anything waits to be edited.</summary>
    public bool Fill()
    {
        if (_inputStart > 0)
        {
            _inputEnd -= _inputStart;
            System.Array.Copy(_input, _inputEnd > 0 ? _inputStart : 0, _input, 0, _inputEnd);
            _inputStart = 0;
        }

        int end = _inputEnd;
        return end == InputBytes || (_inputEnd = end + _port.Read(_input, end, InputBytes - end)) > 0;
    }

    /// <summary>Edits with what <see cref="Fill"/> took. Returns a finished line, empty if it was abandoned or refused; or null.</summary>
    public string? ReadLine()
    {
        while (_inputStart < _inputEnd)
        {
            int character = _input[_inputStart++];
            bool endsPair = _previous == '\r' && (character == '\n' || character == 0);
            _previous = character;
            if (character == CtrlC || character == '\r' || (character == '\n' && !endsPair))
            {
                return EndLine(character == CtrlC);
            }

            Edit(character);
        }

        return null;
    }

    /// <summary>Whether Ctrl-C has been typed. Anything else is kept for the next line, as far as there is room.</summary>
    public bool WasInterrupted()
    {
        Fill();
        for (int i = _inputStart; i < _inputEnd; i++)
        {
            if (_input[i] == CtrlC)
            {
                _inputStart = i + 1;
                return true;
            }
        }

        return false;
    }

    [NotInlined] protected override void Send(byte[] bytes) => _port.Write(bytes, bytes.Length);

    private string EndLine(bool abandoned)
    {
        string? line = abandoned ? "" : _tooLong ? null : Utf8.Decode(_line.Bytes, 0, _line.Length);
        WriteLine("");
        if (line == null)
        {
            Error(_tooLong ? "the line is longer than " + SettingsFile.MaxLineBytes.ToString() + " bytes" : "the line is not UTF-8 text; check the terminal's encoding and speed");
        }

        _line = new TextBuffer(0);
        _tooLong = false;
        _secretFrom = -1;
        _escapeLength = 0;
        return line ?? "";
    }

    private void Edit(int character)
    {
        if (character == Escape || _escapeLength > 0)
        {
            // The arrow keys and their like send ESC, [ or O, some digits and a letter.
            bool more = character == Escape || (_escapeLength == 1 ? character is '[' or 'O' : character < '@' && _escapeLength < 8);
            _escapeLength = !more ? 0 : character == Escape ? 1 : _escapeLength + 1;
        }
        else if (character is '\b' or 0x7F)
        {
            Rub();
        }
        else if (character is >= ' ' or '\t')
        {
            Insert(character == '\t' ? ' ' : character);
        }
    }

    private void Insert(int character)
    {
        _line = _line.Bytes.Length == 0 ? new TextBuffer(SettingsFile.MaxLineBytes) : _line;
        _tooLong |= _line.Length == _line.Bytes.Length;
        if (_tooLong)
        {
            return;
        }

        _line.Add((char)character);
        _echo[0] = (byte)(_secretFrom >= 0 ? '*' : character);
        _port.Write(_echo, 1);

        if (_secretFrom < 0 && character is ' ' or '=' && NamesPassword())
        {
            _secretFrom = _line.Length;
        }
    }

    // Any name with "pas" in it counts, so that a mistyped one hides its value too, and so does one typed without "set".
    private bool NamesPassword()
    {
        string[] words = _line.Length > 40 ? new string[0] : Strings.Split(Strings.Lower(_line.ToString()), '=');
        return (words.Length == 1 || (words.Length == 2 && words[0] is not ("help" or "get" or "note"))) && words[words.Length - 1].IndexOf("pas") >= 0;
    }

    private void Rub()
    {
        if (_line.Length == 0 || _tooLong)
        {
            return;
        }

        do
        {
            _line.Cut(_line.Length - 1);
        }
        while (_line.Length > 0 && (_line.Bytes[_line.Length] & 0xC0) == 0x80);

        _secretFrom = _line.Length < _secretFrom ? -1 : _secretFrom;
        Write("\b \b");
    }
}
