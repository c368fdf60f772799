using SolarEdge.Logger.Hardware;

namespace SolarEdge.Logger;

/// <summary>Keeps the connection to the broker, and sends one message in a step.</summary>
internal sealed class Uplink : SupervisedTask
{
    private const int IdleMs = 1000;
    private const int AckPollMs = 20;
    private const int AckTimeoutMs = 15_000;
    private const int HealthEveryMs = 300_000;
    private const int FirstRetryMs = 2000;
    private const int LongestRetryMs = 300_000;
    private const int FreshSeconds = 120;

    // 15 minutes or 12 hours.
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
    private bool _mustAnnounce;
    private bool _healthSent;
    private int _sentAtMs;
    private int _healthAtMs;
    private int _retryAtMs;
    private int _retryMs;
    private int _stateSequence;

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
        Nothing, Announcement, Record, Resend,
    }

    public bool IsConnected { get; private set; }

    public bool HasBroker => Newest.HasBroker;

    public bool UsesTls => Newest.Link.Tls;

    /// <summary>The state of the connection for people, with what to do about it.</summary>
    public string Status
    {
        get
        {
            LinkOptions link = Newest.Link;
            string broker = link.Host + ":" + link.Port.ToString();
            return IsConnected ? "connected to " + broker + (!link.Tls ? "" : link.VerifyCertificate ? " with TLS" : " with TLS, certificate not checked")
                : _hasTried && _result == LinkResult.NoWifi ? "cannot join Wi-Fi; check wifi_ssid, wifi_password and the signal"
                : !HasBroker ? "no broker is set, so records are only stored"
                : link.Tls && !_time.IsTrusted ? "waiting for the time, which TLS needs to check the certificate"
                : !_hasTried ? "connecting to " + broker
                : _result switch
                {
                    LinkResult.Unreachable => "cannot reach " + broker + "; check broker, and that it is running",
                    LinkResult.CertificateRefused => "TLS with " + broker + " failed; check that its certificate has this name and is signed by ca.pem, and any client certificate",
                    LinkResult.LoginRefused => broker + " refused the login; check broker_user and broker_password",
                    LinkResult.Refused => broker + " refused the connection; see its log",
                    LinkResult.HandshakeFailed => "the TLS handshake with " + broker + " failed; check that this port speaks TLS 1.2, and see the broker's log",
                    LinkResult.NoMemory => "not enough memory to connect to " + broker + "; use a module and an image with PSRAM",
                    _ => "lost the connection to " + broker + "; trying again",
                };
        }
    }

    private Identity Newest => (Identity?)_identities.Letter ?? _identity;

    /// <summary>Has it connect again, with these settings. It allocates, on the caller's thread.</summary>
    public void Reconfigure(StationSettings settings, Calibration?[] calibrations) => _identities.Post(new Identity(settings, calibrations, Newest.Buffer));

    public int Step()
    {
        int nowMs = _clock.Milliseconds;
        object? letter = _identities.Letter;
        Identity identity = _identity = (Identity?)letter ?? _identity;
        if (Restarts.Take() != null || letter != null)
        {
            _hasTried = false;
            Drop();
            _retryMs = 0;
            _retryAtMs = nowMs;
            _identities.Remove(letter);
        }

        _delivery.SaveIfDue(nowMs);
        int waitMs = IsConnected ? Serve(identity, nowMs) : identity.UsesNetwork && nowMs - _retryAtMs >= 0 ? Connect(identity) : IdleMs;
        Answers++;
        return waitMs;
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
            return Drop();
        }

        IsConnected = true;
        _inFlight = InFlight.Announcement;
        _healthSent = false;
        _mustAnnounce = identity.Discovery != null;
        _sentAtMs = _healthAtMs = _clock.Milliseconds;
        _stateSequence = 0;
        return 0;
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
            return state == LinkState.Broken || nowMs - _sentAtMs > AckTimeoutMs ? Drop() : AckPollMs;
        }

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

        _inFlight = InFlight.Nothing;
        _resends.Receive(_network);
        if (_mustAnnounce)
        {
            _mustAnnounce = false;
            identity.Discovery!.Write(identity.Buffer);
            return _network.Publish(identity.DiscoveryTopic, identity.Buffer.Bytes, identity.Buffer.Length, false, true) ? 0 : Drop();
        }

        if (nowMs - _healthAtMs >= 0)
        {
            _healthAtMs = nowMs + HealthEveryMs;
            _encodedMinute = 0;
            _health.Write(identity.Buffer, identity, _resends.Refused);

            // The first is acknowledged, so that the broker keeps it, and with it the site, for a collector that is away.
            InFlight kind = _healthSent ? InFlight.Nothing : InFlight.Announcement;
            _healthSent = true;
            return Send(identity.HealthTopic, kind);
        }

        return _journal.IsOpen ? SendRecord(identity) : IdleMs;
    }

    [NotInlined]
    private int SendRecord(Identity identity)
    {
        int store = _journal.Store;
        int newest = _journal.Next(Table.Minute) - 1;
        if (_stateSequence != newest)
        {
            // Minutes that were dated late are backlog too, and stay off the state topic.
            _stateSequence = newest;
            if (_journal.Read(Table.Minute, newest, _record) == ReadResult.Ok && _time.IsTrusted && _time.NowMs() / 1000 - _record.Time < FreshSeconds)
            {
                _encodedMinute = 0;
                Encode(identity, store);
                return Send(identity.StateTopic, InFlight.Nothing);
            }
        }

        InFlight kind = _delivery.Next(_record) ? InFlight.Record : _resends.IsBusy && _resends.Next(_record) ? InFlight.Resend : InFlight.Nothing;
        if (kind == InFlight.Nothing || store != _journal.Store)
        {
            _encodedMinute = 0;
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
    private int Send(string topic, InFlight kind)
    {
        _sentAtMs = _clock.Milliseconds;
        if (!_network.Publish(topic, _identity.Buffer.Bytes, _identity.Buffer.Length, kind != InFlight.Nothing, false))
        {
            return Drop();
        }

        // Not sooner: had the call thrown, the last message's acknowledgement would pass for this one's.
        _inFlight = kind;
        return 0;
    }
}
