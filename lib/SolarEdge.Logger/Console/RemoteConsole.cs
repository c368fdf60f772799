using SolarEdge.Logger.Hardware;

namespace SolarEdge.Logger;

/// <summary>
/// The console over MQTT; docs/mqtt.md gives the messages. A line is run only with a ticket that the station has just handed out,
/// and each ticket serves once, so a repeated, retained or delayed message does nothing. It has memory only while it is in use.
/// </summary>
internal sealed class RemoteConsole
{
    private const int TicketMs = 30_000;
    private const int ForgetAfterMs = 60_000;
    private const int PollMs = 50;

    // The sampler stores one event in a tick.
    private const int EventMs = 1000;

    private readonly ConsoleRelay _relay;
    private readonly Dispatcher _commands;
    private readonly SettingsStore _settings;
    private readonly EventQueue _events;
    private readonly ISystem _system;
    private RemoteTerminal? _replies;
    private ConsoleJob? _job;
    private int _ticket;
    private int _ticketAtMs;
    private int _usedAtMs;
    private int _dueMs;

    public RemoteConsole(ConsoleRelay relay, Dispatcher commands, SettingsStore settings, EventQueue events, ISystem system)
    {
        _relay = relay;
        _commands = commands;
        _settings = settings;
        _events = events;
        _system = system;
    }

    public bool HasWork => _replies != null || _relay.Requests.Letter != null;

    /// <summary>Returns the milliseconds until the next call.</summary>
    public int Step(int nowMs)
    {
        if (_replies == null)
        {
            _dueMs = _usedAtMs = nowMs;
            _replies = new RemoteTerminal();
        }

        // Nothing new is begun while replies wait, so neither a flood nor an export can fill the memory.
        int waitMs = PollMs;
        if (_replies.IsEmpty && nowMs - _dueMs >= 0)
        {
            _dueMs = nowMs;
            waitMs = _job == null ? PollMs : Continue(_job, _replies, nowMs);
            if (_relay.Requests.Take() is byte[] request)
            {
                _usedAtMs = nowMs;
                waitMs = PollMs;
                Answer(request, _replies, nowMs);
            }
        }

        if (_replies.Post(_relay.Replies))
        {
            _usedAtMs = nowMs;
        }
        else if (nowMs - _usedAtMs > ForgetAfterMs)
        {
            Forget();
        }

        return waitMs;
    }

    /// <summary>Drops the ticket, the job and what has not been sent.</summary>
    public void Forget()
    {
        _replies = null;
        _job = null;
        _ticket = 0;
    }

    // The digits up to a space or the end, or -1.
    private static int Number(byte[] bytes, ref int position)
    {
        int start = position;
        int number = 0;
        for (; position < bytes.Length && bytes[position] != ' '; position++)
        {
            if (bytes[position] is < (byte)'0' or > (byte)'9' || position - start == 9)
            {
                return -1;
            }

            number = 10 * number + bytes[position] - '0';
        }

        return position++ > start ? number : -1;
    }

    // Null unless it could have been typed at the serial console.
    private static string? Line(byte[] bytes, int start)
    {
        int length = start < bytes.Length ? bytes.Length - start : 0;
        bool plain = length <= SettingsFile.MaxLineBytes;
        for (int i = start; plain && i < bytes.Length; i++)
        {
            plain = bytes[i] is >= 0x20 and not 0x7F;
        }

        return !plain ? null : length == 0 ? "" : Utf8.Decode(bytes, start, length);
    }

    private void Answer(byte[] request, RemoteTerminal replies, int nowMs)
    {
        var access = (Access)_settings.Current.Whole(Key.RemoteConsole);
        int position = 0;
        int tag = Number(request, ref position) == 1 ? Number(request, ref position) : -1;
        if (tag < 0 || access == Access.Off)
        {
            return;
        }

        if (position >= request.Length)
        {
            // The uptime keeps tickets apart even if the generator should start alike after each restart.
            _ticket = ((_system.NextRandom() ^ nowMs) & int.MaxValue) % 999_999_999 + 1;
            _ticketAtMs = nowMs;
            replies.Add(tag, 0, _ticket.ToString());
            return;
        }

        bool valid = _ticket != 0 && Number(request, ref position) == _ticket && nowMs - _ticketAtMs <= TicketMs;
        string? line = valid ? Line(request, position) : null;
        _ticket = valid ? 0 : _ticket;
        if (line == null)
        {
            replies.Add(tag, 1, "error: " + (valid ? "a line is plain UTF-8 text of at most 512 bytes" : "the ticket is used, too old, or not the newest; nothing was run") + "\r\n> ");
            return;
        }

        replies.Begin(tag, access);
        _job = null;
        _job = _commands.Run(line, replies);
        replies.Write(_job == null ? "> " : "");
        replies.Flush();
        _dueMs = nowMs + (_job is RestartJob ? RestartJob.DelayMs : _events.Count > 0 ? EventMs : 0);
    }

    private int Continue(ConsoleJob job, RemoteTerminal replies, int nowMs)
    {
        int waitMs = job.Step(replies);
        _usedAtMs = nowMs;
        if (waitMs == 0)
        {
            return 0;
        }

        _job = waitMs == ConsoleJob.Done ? null : job;
        _dueMs = nowMs + waitMs;
        replies.Write(_job == null ? "> " : "");
        replies.Flush();
        return PollMs;
    }
}
