using SolarEdge.Logger.Hardware;

namespace SolarEdge.Logger;

/// <summary>Keeps the connection to the broker, and sends one message in a step.</summary>
internal sealed class Uplink : SupervisedTask
{
    public readonly ConsoleRelay Relay = new();

    private const int IdleMs = 1000;
    private const int GlancesInARow = 9;
    private const int AckPollMs = 20;
    private const int AckTimeoutMs = 15_000;
    private const int HealthEveryMinutes = 5;
    private const int FirstRetryMs = 2000;
    private const int LongestRetryMs = 300_000;
    private const int FreshSeconds = 120;

    // A broker keeps one session for a name, so two loggers take turns, as fast as their waits allow.
    private const int CutsByRival = 3;
    private const int CutsWithinMs = 3 * LongestRetryMs;

    // 15 minutes, 12 hours or an event's text.
    private const int ReadAheadBytes = 840;

    private readonly INetwork _network;
    private readonly IClock _clock;
    private readonly ISystem _system;
    private readonly Journal _journal;
    private readonly TimeKeeper _time;
    private readonly HealthMessage _health;
    private readonly Delivery _delivery;
    private readonly Resends _resends;
    private readonly Mailbox _identities = new();
    private readonly Record _record = new();
    private readonly byte[] _online = Utf8.Encode("online");
    private Identity _identity;
    private InFlight _inFlight;
    private LinkResult _result;
    private bool _hasTried;
    private bool _mustRetract;
    private bool _mustAnnounce;
    private bool _healthSent;
    private int _sentAtMs;
    private int _healthAtMs;
    private int _retryAtMs;
    private int _retryMs;
    private int _stateSequence;
    private int _cuts;
    private int _cutAtMs;
    private int _glances;

    // The minute whose message is in the buffer, so that it is not encoded twice; 0 if the buffer holds something else.
    private int _encodedMinute;

    public Uplink(INetwork network, IClock clock, ISystem system, Journal journal, EventQueue events, TimeKeeper time, HealthMessage health, Identity identity)
    {
        _network = network;
        _clock = clock;
        _system = system;
        _journal = journal;
        _time = time;
        _health = health;
        var ahead = new ReadAhead(ReadAheadBytes);
        _delivery = new Delivery(journal, events, ahead);
        _resends = new Resends(journal, ahead);
        _identity = identity;
        _identities.Post(identity);
    }

    private enum InFlight
    {
        Nothing, Announcement, Record, Resend, Reply, Retraction,
    }

    public bool IsConnected { get; private set; }

    public bool HasBroker => Newest.HasBroker;

    public bool UsesTls => Newest.Link.Tls;

    /// <summary>Whether it is connected under the newest settings, and has told Home Assistant of them.</summary>
    public bool IsAnnounced => IsConnected && _healthSent && _identities.Letter == null;

    /// <summary>The state of the connection for people, with what to do about it.</summary>
    public string Status { [NotInlined] get => LinkAdvice.Describe(Newest, IsConnected, _hasTried, _result, _time.IsTrusted); }

    /// <summary>What to tell people if the broker keeps accepting the station and then cutting it off; or null.</summary>
    [NotInlined] public string? Rivalry() => HasRival ? LinkAdvice.Rivalry(_cuts) : null;

    // The name that it gives up then stays in Home Assistant, for the other logger.
    private bool HasRival { [NotInlined] get => _cuts >= CutsByRival && _clock.Milliseconds - _cutAtMs is >= 0 and < CutsWithinMs; }

    private Identity Newest => (Identity?)_identities.Letter ?? _identity;

    /// <summary>Has it go on with these settings, on a new connection if they need one. It allocates, on the caller's thread.</summary>
    public void Reconfigure(StationSettings settings, Calibration?[] calibrations, string? formerName) =>
        _identities.Post(new Identity(settings, calibrations, formerName, Newest.Buffer));

    public int Step()
    {
        // For most of each minute there is nothing to send, and a glance for news will do. A broken link can wait those few seconds.
        if (--_glances >= 0 && _journal.Backlog == 0 && _identities.Letter == null && !_resends.Receive(_network))
        {
            return IdleMs;
        }

        _glances = 0;
        int nowMs = _clock.Milliseconds;
        object? letter = _identities.Letter;
        if (letter != null && IsRetracting((Identity)letter, nowMs))
        {
            return AckPollMs;
        }

        // A new connection costs a TLS handshake, during which no sample is taken.
        if (letter != null && IsConnected && ((Identity)letter).Continues(_identity))
        {
            _identity = (Identity)letter;
            _healthAtMs = nowMs;
            _healthSent = false;
            _encodedMinute = 0;
            _identities.Remove(letter);
            letter = null;
        }

        Identity identity = _identity = (Identity?)letter ?? _identity;
        if (Restarts.Take() != null || letter != null)
        {
            _hasTried = false;
            Drop();
            _retryMs = 0;
            _retryAtMs = nowMs;
            _mustRetract = identity.FormerDiscoveryTopic != null && !HasRival;
            _cuts = letter == null ? _cuts : 0;
            _identities.Remove(letter);
        }

        _delivery.SaveIfDue(nowMs);
        int waitMs = IsConnected ? Serve(identity, nowMs) : identity.UsesNetwork && nowMs - _retryAtMs >= 0 ? Connect(identity) : IdleMs;
        Answers++;
        return identity.ReplyTopic == null ? waitMs : Relay.Hasten(waitMs);
    }

    // Access rules may let only the old login take the old name out of Home Assistant, so that is tried before it is given up.
    private bool IsRetracting(Identity next, int nowMs)
    {
        LinkState state = IsConnected && _identity.Discovery != null && next.DiscoveryTopic != _identity.DiscoveryTopic && !HasRival ? _network.Poll() : LinkState.Broken;
        if (state != LinkState.Idle || _inFlight == InFlight.Retraction)
        {
            return state == LinkState.Waiting && nowMs - _sentAtMs <= AckTimeoutMs;
        }

        TakeAcknowledgement(nowMs);
        _sentAtMs = nowMs;
        _inFlight = InFlight.Retraction;
        return _network.Publish(_identity.DiscoveryTopic, _online, 0, true, true);
    }

    private int Connect(Identity identity)
    {
        // While an attempt blocks, the status still gives the last one's result.
        LinkResult joined = _network.Join(identity.Link);
        if (joined == LinkResult.Ok && (!identity.HasBroker || (identity.Link.Tls && !_time.IsTrusted)))
        {
            _hasTried = false;
            _retryAtMs = _clock.Milliseconds + FirstRetryMs;
            return IdleMs;
        }

        _result = joined == LinkResult.Ok ? _network.Connect(identity.Link) : joined;
        _hasTried = true;
        if (_result != LinkResult.Ok || !_network.Publish(identity.Link.WillTopic, _online, _online.Length, true, true))
        {
            _cuts = _result == LinkResult.Ok ? _cuts : 0;
            return _result == LinkResult.Ok ? Cut() : Drop();
        }

        IsConnected = true;
        _inFlight = InFlight.Announcement;
        _healthSent = false;
        _mustAnnounce = identity.Discovery != null;
        _sentAtMs = _healthAtMs = _clock.Milliseconds;
        _stateSequence = 0;
        return 0;
    }

    // The connection has ended, and not by our doing.
    [NotInlined]
    private int Cut()
    {
        int nowMs = _clock.Milliseconds;
        _cuts = nowMs - _cutAtMs is >= 0 and < CutsWithinMs ? _cuts + 1 : 1;
        _cutAtMs = nowMs;
        return Drop();
    }

    // The jitter keeps a network's stations from all returning at the same instant.
    [NotInlined]
    private int Drop()
    {
        IsConnected = false;
        _inFlight = InFlight.Nothing;
        _encodedMinute = 0;
        _retryMs = _retryMs == 0 ? FirstRetryMs : 2 * _retryMs < LongestRetryMs ? 2 * _retryMs : LongestRetryMs;
        _retryAtMs = _clock.Milliseconds + _retryMs - _system.NextRandom() % (_retryMs / 2);
        _network.Disconnect();
        return IdleMs;
    }

    private int Serve(Identity identity, int nowMs)
    {
        LinkState state = _network.Poll();
        if (state != LinkState.Idle)
        {
            return state == LinkState.Broken ? Cut() : nowMs - _sentAtMs > AckTimeoutMs ? Drop() : AckPollMs;
        }

        if (_inFlight != InFlight.Nothing)
        {
            TakeAcknowledgement(nowMs);
        }

        _resends.Receive(_network);
        if (_mustRetract)
        {
            // Once only, since some brokers hang up on a topic that they forbid.
            _mustRetract = false;
            return _network.Publish(identity.FormerDiscoveryTopic!, _online, 0, false, true) ? 0 : Drop();
        }

        if (_mustAnnounce)
        {
            _mustAnnounce = false;
            identity.Discovery!.Write(identity.Buffer);
            return Send(identity.DiscoveryTopic, InFlight.Announcement, retained: true);
        }

        if (nowMs - _healthAtMs >= 0)
        {
            _healthAtMs = nowMs + 60_000 * (identity.ReportMinutes > HealthEveryMinutes ? identity.ReportMinutes : HealthEveryMinutes);
            _encodedMinute = 0;
            _health.Write(identity.Buffer, identity, _resends.Refused);

            // The first is acknowledged, so that the broker keeps it, and with it the site, for a collector that is away.
            InFlight kind = _healthSent ? InFlight.Nothing : InFlight.Announcement;
            _healthSent = true;
            return Send(identity.HealthTopic, kind);
        }

        byte[]? reply = identity.ReplyTopic == null ? null : Relay.Exchange(_network);
        if (reply != null)
        {
            _encodedMinute = 0;
            identity.Buffer.Cut(0);
            identity.Buffer.Add(reply);
            return Send(identity.ReplyTopic!, InFlight.Reply);
        }

        return _journal.IsOpen ? SendRecord(identity, nowMs) : IdleMs;
    }

    [NotInlined]
    private void TakeAcknowledgement(int nowMs)
    {
        if (_inFlight == InFlight.Record)
        {
            // Only now is the link known to work: a broker may accept a connection and drop it at the first record.
            _retryMs = 0;
            _delivery.Acknowledge(_record, nowMs);
        }
        else if (_inFlight == InFlight.Resend)
        {
            _resends.Acknowledge(_record);
        }
        else if (_inFlight == InFlight.Reply)
        {
            Relay.Replies.Take();
        }

        _inFlight = InFlight.Nothing;
    }

    [NotInlined]
    private int SendRecord(Identity identity, int nowMs)
    {
        int store = _journal.Store;
        int newest = _journal.Next(Table.Minute) - 1;
        if (_stateSequence != newest)
        {
            // Minutes that were dated late are backlog too, and stay off the state topic.
            bool due = _stateSequence == 0 || newest % identity.ReportMinutes == 0;
            _stateSequence = newest;
            if (due && _journal.Read(Table.Minute, newest, _record) == ReadResult.Ok && _time.IsTrusted && _time.NowMs() / 1000 - _record.Time < FreshSeconds)
            {
                _encodedMinute = 0;
                Encode(identity, store);
                return Send(identity.StateTopic, InFlight.Nothing);
            }
        }

        // The newest minute is usually owed too, and is still in the record and the buffer from the state topic.
        bool owed = (_encodedMinute != 0 && _delivery.OwesOnly(_record)) || _delivery.Next(_record);
        InFlight kind = owed ? InFlight.Record : _resends.IsBusy && _resends.Next(_record) ? InFlight.Resend : InFlight.Nothing;
        if (kind == InFlight.Nothing || store != _journal.Store)
        {
            _encodedMinute = 0;
            _glances = identity.ReplyTopic == null && !_resends.IsBusy && _healthAtMs - nowMs > (GlancesInARow + 1) * IdleMs ? GlancesInARow : 0;
            return IdleMs;
        }

        Encode(identity, store);
        return Send(identity.TableTopics[(int)_record.Table], kind);
    }

    private void Encode(Identity identity, int store)
    {
        int minute = _record.Table == Table.Minute ? _record.Sequence : 0;
        if (minute == 0 || minute != _encodedMinute)
        {
            DerivedFields.Fill(_record);
            RecordJson.Write(identity.Buffer, identity.Opening, store, _record);
        }

        _encodedMinute = minute;
    }

    [NotInlined]
    private int Send(string topic, InFlight kind, bool retained = false)
    {
        _sentAtMs = _clock.Milliseconds;
        if (!_network.Publish(topic, _identity.Buffer.Bytes, _identity.Buffer.Length, kind != InFlight.Nothing, retained))
        {
            return Cut();
        }

        // Not sooner: had the call thrown, the last message's acknowledgement would pass for this one's.
        _inFlight = kind;
        return 0;
    }
}
