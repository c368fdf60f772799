using SolarEdge.Logger.Hardware;

namespace SolarEdge.Logger;

/// <summary>Keeps the connection to the broker, and sends one message in a step.</summary>
internal sealed class Uplink : SupervisedTask
{
    /// <summary>The settings to connect with. A new object makes it connect again.</summary>
    public Identity Wanted;
    public bool IsConnected;

    private const int IdleMs = 1000;
    private const int AckPollMs = 20;
    private const int AckTimeoutMs = 15_000;
    private const int HealthEveryMs = 300_000;
    private const int FirstRetryMs = 2000;
    private const int LongestRetryMs = 300_000;
    private const int FreshSeconds = 120;

    private readonly Parts _parts;
    private readonly INetwork _network;
    private readonly IClock _clock;
    private readonly Journal _journal;
    private readonly SegmentLog _minutes;
    private readonly Delivery _delivery;
    private readonly Resends _resends;
    private readonly TextBuffer _text = new(RecordJson.LargestMessage);
    private readonly Record _record = new();
    private readonly byte[] _online = Utf8.Encode("online");
    private Identity? _identity;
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

    public Uplink(Parts parts, Identity identity)
    {
        _parts = parts;
        _network = parts.Board.Network;
        _clock = parts.Board.Clock;
        _journal = parts.Journal;
        _minutes = _journal[Table.Minute];
        _delivery = parts.Delivery;
        _resends = parts.Resends;
        Wanted = identity;
    }

    private enum InFlight
    {
        Nothing,
        Announcement,
        Record,
        Resend,
    }

    public bool HasBroker => Wanted.HasBroker;

    /// <summary>The state of the connection for people, with what to do about it.</summary>
    public string Status
    {
        get
        {
            LinkOptions link = Wanted.Link;
            string broker = link.Host + ":" + link.Port.ToString();
            return IsConnected ? "connected to " + broker + (!link.Tls ? "" : link.VerifyCertificate ? " with TLS" : " with TLS, certificate not checked")
                : _hasTried && _result == LinkResult.NoWifi ? "cannot join Wi-Fi; check wifi_ssid, wifi_password and the signal"
                : !HasBroker ? "no broker is set, so records are only stored"
                : link.Tls && !_parts.Time.IsTrusted ? "waiting for the time, which TLS needs to check the certificate"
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

    public override void Recover()
    {
        _identity = null;
    }

    public int Step()
    {
        int nowMs = _clock.Milliseconds;
        Identity identity = Wanted;
        if (_identity != identity)
        {
            _identity = identity;
            _hasTried = false;
            Drop();
            _retryMs = 0;
            _retryAtMs = nowMs;
        }

        _delivery.SaveIfDue(nowMs);
        int waitMs = IsConnected ? Serve(identity, nowMs) : identity.UsesNetwork && nowMs - _retryAtMs >= 0 ? Connect(identity) : IdleMs;
        Answered = true;
        return waitMs;
    }

    private int Connect(Identity identity)
    {
        _result = _network.Join(identity.Link);
        if (_result == LinkResult.Ok && (!identity.HasBroker || (identity.Link.Tls && !_parts.Time.IsTrusted)))
        {
            _hasTried = false;
            _retryAtMs = _clock.Milliseconds + FirstRetryMs;
            return IdleMs;
        }

        _result = _result == LinkResult.Ok ? _network.Connect(identity.Link) : _result;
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
    private int Drop()
    {
        IsConnected = false;
        _inFlight = InFlight.Nothing;
        _encodedMinute = 0;
        _retryMs = _retryMs == 0 ? FirstRetryMs : 2 * _retryMs < LongestRetryMs ? 2 * _retryMs : LongestRetryMs;
        _retryAtMs = _clock.Milliseconds + _retryMs - _parts.Board.System.NextRandom() % (_retryMs / 2);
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
            return _network.Publish(identity.DiscoveryTopic, identity.Discovery!, identity.Discovery!.Length, false, true) ? 0 : Drop();
        }

        if (nowMs - _healthAtMs >= 0)
        {
            _healthAtMs = nowMs + HealthEveryMs;
            _encodedMinute = 0;
            HealthMessage.Write(_text, identity, _parts);

            // The first is acknowledged, so that the broker keeps it, and with it the site, for a collector that is away.
            InFlight kind = _healthSent ? InFlight.Nothing : InFlight.Announcement;
            _healthSent = true;
            return Send(identity.HealthTopic, kind);
        }

        return _journal.IsOpen ? SendRecord(identity) : IdleMs;
    }

    private int SendRecord(Identity identity)
    {
        int store = _journal.Store;
        int newest = _minutes.NextSequence - 1;
        if (_stateSequence != newest)
        {
            // Minutes that were dated late are backlog too, and stay off the state topic.
            _stateSequence = newest;
            if (_journal.Read(Table.Minute, newest, _record) == ReadResult.Ok && _parts.Time.IsTrusted && _parts.Time.NowMs() / 1000 - _record.Time < FreshSeconds)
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
            RecordJson.Write(_text, identity.Opening, store, _record);
        }

        _encodedMinute = minute;
    }

    private int Send(string topic, InFlight kind)
    {
        _sentAtMs = _clock.Milliseconds;
        if (!_network.Publish(topic, _text.Bytes, _text.Length, kind != InFlight.Nothing, false))
        {
            return Drop();
        }

        // Not sooner: had the call thrown, the last message's acknowledgement would pass for this one's.
        _inFlight = kind;
        return 0;
    }
}
