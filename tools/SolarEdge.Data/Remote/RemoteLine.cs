using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using SolarEdge.Data.Device;
using SolarEdge.Logger;

namespace SolarEdge.Data.Remote;

/// <summary>A station's remote console as if it were on a cable. Echo and editing happen here, and only whole lines travel.</summary>
public sealed partial class RemoteLine(IConsoleTopics topics, CancellationToken cancel) : ISerialLine
{
    private const byte CtrlC = 3;
    private const int TicketAttempts = 4;

    // In the tenths of a second that one receive waits. A reply to save waits for the station to connect again.
    private const int TicketTenths = 50;
    private const int ReplyTenths = 900;

    private readonly List<byte> _line = [];
    private readonly Queue<byte> _output = new();
    private readonly List<byte> _lastLine = [];
    private int _tag = Random.Shared.Next(900_000_000);
    private int _silentTenths;

    // The number of the next part of the reply, or 0 at the prompt.
    private int _part;

    public int Read(byte[] buffer)
    {
        if (_output.Count == 0)
        {
            Take(topics.Receive());
        }

        int count = 0;
        while (count < buffer.Length && _output.TryDequeue(out byte next))
        {
            buffer[count++] = next;
        }

        return count;
    }

    public void Write(byte[] bytes)
    {
        foreach (byte key in bytes)
        {
            if (key is CtrlC or (byte)'\r')
            {
                EndLine(abandoned: key == CtrlC);
            }
            else if (key is (byte)'\b' or 0x7F && _line.Count > 0)
            {
                int last = Math.Max(0, _line.FindLastIndex(value => (value & 0xC0) != 0x80));
                _line.RemoveRange(last, _line.Count - last);
                Show("\b \b");
            }
            else if (key is >= (byte)' ' and not 0x7F)
            {
                _output.Enqueue(Password().IsMatch(Encoding.UTF8.GetString([.. _line])) ? (byte)'*' : key);
                _line.Add(key);
            }
        }
    }

    // A mistyped name counts too, as on the serial console.
    [GeneratedRegex(@"^\s*(set\s+)?[^\s=]*pas[^\s=]*[\s=]", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Password();

    [GeneratedRegex("^1 ([0-9]{1,9}) ([0-9]{1,9}) ")]
    private static partial Regex Opening();

    private void EndLine(bool abandoned)
    {
        string line = abandoned ? "" : Encoding.UTF8.GetString([.. _line]);
        string? refusal = Password().IsMatch(line) ? "a password can be changed only at the serial console, and was not sent"
            : !abandoned && _line.Count > SettingsFile.MaxLineBytes ? $"the line is longer than {SettingsFile.MaxLineBytes} bytes"
            : null;
        _line.Clear();
        Show("\r\n");

        // An empty line is sent only to stop what is running.
        if (refusal is not null || (line.Length == 0 && _part == 0))
        {
            Show(refusal is null ? "> " : $"error: {refusal}\r\n> ");
            return;
        }

        string ticket = AskForTicket();
        topics.Send(Encoding.UTF8.GetBytes(FormattableString.Invariant($"1 {_tag} {ticket} {line}")));
        (_part, _silentTenths) = (1, 0);
        _lastLine.Clear();
    }

    private string AskForTicket()
    {
        for (int attempt = 0; attempt < TicketAttempts; attempt++)
        {
            topics.Send(Encoding.ASCII.GetBytes(FormattableString.Invariant($"1 {++_tag}")));
            for (int waited = 0; waited < TicketTenths; waited++)
            {
                cancel.ThrowIfCancellationRequested();
                if (Parse(topics.Receive()) is (0, byte[] ticket))
                {
                    return Encoding.ASCII.GetString(ticket);
                }
            }
        }

        throw new IOException("The station does not answer. Check its name, that it is online, that its remote_console is look or change, and the broker's access rules.");
    }

    // A part comes twice if the station lost its connection before the acknowledgement.
    private void Take(byte[]? message)
    {
        if (_part == 0)
        {
            return;
        }

        if (Parse(message) is not (int part, byte[] text) || part < _part)
        {
            _silentTenths += message is null ? 1 : 0;
            if (_silentTenths < ReplyTenths)
            {
                return;
            }
        }
        else if (part == _part)
        {
            foreach (byte value in text)
            {
                _output.Enqueue(value);
                _lastLine.Add(value);
                _lastLine.RemoveRange(0, value == '\n' ? _lastLine.Count : 0);
            }

            (_part, _silentTenths) = (_lastLine is [(byte)'>', (byte)' '] ? 0 : part + 1, 0);
            return;
        }

        throw new IOException("The station's reply was lost on the way. The command may have run: look before you repeat it.");
    }

    // Null unless it answers this desk's last request.
    private (int Part, byte[] Text)? Parse(byte[]? message) =>
        message is not null && Opening().Match(Encoding.Latin1.GetString(message)) is { Success: true } opening && int.Parse(opening.Groups[1].Value, CultureInfo.InvariantCulture) == _tag
            ? (int.Parse(opening.Groups[2].Value, CultureInfo.InvariantCulture), message[opening.Length..])
            : null;

    private void Show(string text) => Array.ForEach(Encoding.UTF8.GetBytes(text), _output.Enqueue);
}
