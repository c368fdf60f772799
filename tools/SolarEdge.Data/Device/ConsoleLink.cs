using System.Text;

namespace SolarEdge.Data.Device;

/// <summary>
/// Commands and replies on a logger's console, over a line that may garble or drop bytes. A command is entered only after
/// its echo has come back right, so that noise cannot turn it into another. No message here repeats a command, which may hold a password.
/// </summary>
public sealed class ConsoleLink(ISerialLine line)
{
    private const string ErrorPrefix = "error: ";
    private const byte CtrlC = 3;
    private const int Attempts = 12;
    private const int SilentAttempts = 4;
    private const int MaxLineBytes = 4096;
    private const int MaxReplyLines = 1000;

    // More than a console can have on its way when it is interrupted.
    private const int MaxStaleBytes = 1 << 16;
    private const int MaxStaleMs = 5000;

    // In the tenths of a second that one read waits. A TLS handshake freezes the logger for seconds.
    private const int EchoTenths = 20;
    private const int ReplyTenths = 80;

    private readonly byte[] _buffer = new byte[4096];
    private int _next;
    private int _end;
    private bool _atPrompt;
    private bool _heard;

    /// <summary>Whether the line delivers every byte or throws, however long that takes. Nothing then needs to be asked twice.</summary>
    public bool IsExact { get; init; }

    /// <summary>How often a command or a record had to be asked for again.</summary>
    public int Repeats { get; internal set; }

    /// <summary>The reason in a line with which the logger refuses a command; null for any other line.</summary>
    public static string? RefusalIn(string reply) => reply.StartsWith(ErrorPrefix, StringComparison.Ordinal) ? reply[ErrorPrefix.Length..] : null;

    /// <summary>Runs a command once and hands over each line of the reply as it comes. False means that the reply had no proper end.</summary>
    public bool Run(string command, Action<string> onLine, CancellationToken cancel)
    {
        Type(command, cancel);
        return Enter(bytes => onLine(Encoding.UTF8.GetString(bytes)), int.MaxValue, cancel);
    }

    internal static IOException TooNoisy() =>
        new("The line has too many errors. Check the ground wire, shorten the cable, or lower console_baud and --baud.");

    /// <summary>Runs a command that is safe to repeat, until its reply makes sense to <paramref name="accept"/>.</summary>
    internal List<string> Ask(string command, Func<List<string>, bool> accept, CancellationToken cancel)
    {
        for (int attempt = 0; attempt < Attempts; attempt++, Repeats++)
        {
            Type(command, cancel);
            if (Enter(cancel) is List<string> reply && accept(reply))
            {
                return reply;
            }
        }

        throw TooNoisy();
    }

    /// <summary>Runs a command whose reply has no checksum and seldom varies, until the same reply has come twice.</summary>
    internal List<string> AskTwice(string command, CancellationToken cancel)
    {
        HashSet<string> seen = [];
        List<string> reply = Ask(command, lines => IsExact || !seen.Add(string.Join('\n', lines)), cancel);
        Repeats -= IsExact ? 0 : 1;
        return reply;
    }

    /// <summary>Puts a command on the console's line, ready to be entered.</summary>
    internal void Type(string command, CancellationToken cancel)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(command);
        bool prompted = _atPrompt;
        _heard = false;
        for (int attempt = 0; attempt < (_heard ? Attempts : SilentAttempts); attempt++, Repeats++)
        {
            bool ready = _atPrompt || FindPrompt(cancel);
            _atPrompt = false;
            prompted |= ready;
            if (ready && EchoMatches(bytes, cancel))
            {
                return;
            }
        }

        throw !_heard ? new IOException("The logger does not answer. Check its power, and that the adapter's TX goes to console_rx and its RX to console_tx.")
            : prompted ? TooNoisy()
            : new IOException("What answers is not a logger's console. Check --baud, and use the console's pins, not the board's own USB socket.");
    }

    /// <summary>Enters what was typed. Returns the reply, or null if it had no proper end.</summary>
    internal List<string>? Enter(CancellationToken cancel)
    {
        List<string> reply = [];
        return Enter(bytes => reply.Add(Encoding.UTF8.GetString(bytes)), MaxReplyLines, cancel) ? reply : null;
    }

    /// <summary>Enters what was typed, and hands over each line of the reply. False means that it had no proper end.</summary>
    internal bool Enter(Action<byte[]> onLine, int maxLines, CancellationToken cancel)
    {
        line.Write([(byte)'\r']);
        List<byte> text = [];
        bool inEcho = true;
        bool sound = true;
        for (int lines = 0; lines <= maxLines && text.Count < MaxLineBytes;)
        {
            int next = ReadByte(IsExact ? int.MaxValue : ReplyTenths, cancel);
            if (next < 0)
            {
                return false;
            }

            if (next == '\n')
            {
                // Anything more on the echo's line may have become part of the command.
                sound &= !inEcho || text.Count == 0;
                if (!inEcho)
                {
                    onLine([.. text]);
                    lines++;
                }

                inEcho = false;
                text.Clear();
            }
            else if (next != '\r')
            {
                text.Add((byte)next);
                if (text is [(byte)'>', (byte)' '])
                {
                    return _atPrompt = sound && !inEcho;
                }
            }
        }

        return false;
    }

    // Ctrl-C clears a half-typed line and stops an export. The prompt that counts is the one before silence.
    private bool FindPrompt(CancellationToken cancel)
    {
        line.Write([CtrlC]);
        long giveUpAt = Environment.TickCount64 + MaxStaleMs;
        bool prompt = false;
        int previous = 0;
        for (int count = 0; count < MaxStaleBytes && Environment.TickCount64 < giveUpAt; count++)
        {
            int next = ReadByte(prompt ? 1 : EchoTenths, cancel);
            if (next < 0)
            {
                return prompt;
            }

            prompt = previous == '>' && next == ' ';
            previous = next;
        }

        return false;
    }

    private bool EchoMatches(byte[] command, CancellationToken cancel)
    {
        line.Write(command);

        // The console hides what follows anything like a password's name.
        int secretStart = Encoding.Latin1.GetString(command).IndexOf("pas", StringComparison.OrdinalIgnoreCase);
        for (int i = 0; i < command.Length; i++)
        {
            int echo = ReadByte(EchoTenths, cancel);
            if (echo != command[i] && !(echo == '*' && secretStart >= 0 && i > secretStart))
            {
                return false;
            }
        }

        return true;
    }

    private int ReadByte(int tenths, CancellationToken cancel)
    {
        for (int waited = 0; _next == _end; waited++)
        {
            cancel.ThrowIfCancellationRequested();
            if (waited == tenths)
            {
                return -1;
            }

            _end = line.Read(_buffer);
            _next = 0;
        }

        _heard = true;
        return _buffer[_next++];
    }
}
