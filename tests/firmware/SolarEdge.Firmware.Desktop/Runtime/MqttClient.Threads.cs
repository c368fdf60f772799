using System;
using System.Collections.Generic;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Threading;
using nanoFramework.M2Mqtt.Exceptions;
using nanoFramework.M2Mqtt.Messages;

namespace nanoFramework.M2Mqtt;

// A connected client has four threads: one receives, one sends and repeats, one raises the events, and one pings.
public partial class MqttClient
{
    private const int AnswerMs = 30_000;
    private const int RepeatMs = 1000;
    private const int Sends = 3;
    private const int CloseMs = 200;

    private readonly Esp32 _esp32 = Esp32.Current;
    private readonly List<Flight> _flights = new();
    private readonly HashSet<int> _acknowledged = new();
    private readonly Queue<Action> _events = new();
    private readonly Signal _answered = new(Esp32.Current.Scheduler);
    private readonly Signal _toSend = new(Esp32.Current.Scheduler);
    private readonly Signal _toRaise = new(Esp32.Current.Scheduler);
    private readonly Signal _stopPings = new(Esp32.Current.Scheduler);
    private Connection? _socket;
    private Packet? _answer;
    private bool _hungUp;
    private bool _running;
    private bool _ending;
    private bool _closing;
    private long _sentAtMs;
    private int _lastId;

    private long NowMs => _esp32.Scheduler.NowUs / 10_000 * 10;

    private void OpenChannel()
    {
        _socket = new Connection(Esp32.Enter(Operation.SocketConnect));
        if (_socket.Open() is not 0 and int error)
        {
            throw new SocketException(error);
        }

        if (_secure && _esp32.Broker.Tls.Handshake(_esp32, _authority?.Pem, _identity?.Pem, Settings.ValidateServerCertificate) is not 0 and int code)
        {
            throw new CryptographicException(code);
        }
    }

    private MqttReasonCode LogIn(ConnectPacket login)
    {
        _running = true;
        new Thread(Receive).Start();
        int code = ((ConnectAck)Exchange(login, AnswerMs)).ReturnCode;
        if (code == 0)
        {
            new Thread(() => KeepAlive(login.KeepAliveSeconds * 1000)).Start();
            new Thread(RaiseEvents).Start();
            new Thread(SendAndRepeat).Start();
            IsConnected = true;
        }

        return (MqttReasonCode)code;
    }

    private int NextId() => _lastId = _lastId % ushort.MaxValue + 1;

    private bool Enqueue(Request request)
    {
        bool room = _flights.Count < Settings.InflightQueueSize;
        if (room)
        {
            _flights.Add(new Flight(request));
        }

        _toSend.Set();
        _esp32.Scheduler.Point();
        return room;
    }

    private void Send(Packet packet)
    {
        try
        {
            Esp32.Enter(Operation.SocketSend);
            _sentAtMs = _socket!.Send(packet) ? NowMs : throw new ObjectDisposedException("socket");
        }
        catch (Exception failure)
        {
            throw new MqttCommunicationException(failure);
        }
    }

    private Packet Exchange(Packet request, int timeoutMs)
    {
        _answered.Reset();
        Send(request);
        return _answered.Wait(timeoutMs) && !_hungUp ? _answer! : throw new MqttCommunicationException(null);
    }

    private void Raise(Action raise)
    {
        _events.Enqueue(raise);
        _toRaise.Set();
    }

    private void BeginEnding()
    {
        if (!_ending)
        {
            _ending = true;
            IsConnected = false;
            _toRaise.Set();
        }
    }

    // It swallows whatever is thrown, an abort too, and a second caller does not wait for the first.
    private void Close()
    {
        if (_closing)
        {
            return;
        }

        try
        {
            _closing = true;
            _running = false;
            _toRaise.Set();
            Thread.Sleep(CloseMs);
            _toSend.Set();
            _stopPings.Set();
            _events.Clear();
            _socket?.Close();
            IsConnected = false;
            _closing = false;
        }
        catch (Exception)
        {
        }
    }

    private void Receive()
    {
        while (_running)
        {
            switch (_socket!.Receive())
            {
                case null:
                    // The package's thread spins here until the client is closed.
                    _hungUp = true;
                    BeginEnding();
                    _answered.Set();
                    Thread.Sleep(1);
                    break;
                case Ack ack:
                    _acknowledged.Add(ack.Id);
                    _toSend.Set();
                    break;
                case PublishPacket message:
                    Raise(() => MqttMsgPublishReceived?.Invoke(this, new MqttMsgPublishEventArgs(message.Topic, message.Payload.Length == 0 ? null : message.Payload, message.Retain)));
                    break;
                case var answer:
                    _answer = answer;
                    if (answer is ConnectAck login)
                    {
                        ConnectionOpened?.Invoke(this, new ConnectionOpenedEventArgs(new MqttMsgConnack((MqttReasonCode)login.ReturnCode)));
                    }

                    _answered.Set();
                    break;
            }
        }
    }

    private void SendAndRepeat()
    {
        while (_running)
        {
            _toSend.Wait(_flights.Count == 0 || _ending ? Scheduler.Forever : (int)Math.Max(0, _flights[0].SentAtMs + RepeatMs - NowMs));
            try
            {
                foreach (Flight flight in _flights.ToArray())
                {
                    if (_running && Advance(flight))
                    {
                        _flights.Remove(flight);
                    }
                }
            }
            catch (MqttCommunicationException)
            {
                BeginEnding();
            }
        }
    }

    /// <summary>True when the client is done with the request.</summary>
    private bool Advance(Flight flight)
    {
        Request request = flight.Request;
        bool acknowledged = _acknowledged.Remove(request.Id);
        bool due = flight.Sends == 0 || NowMs - flight.SentAtMs >= RepeatMs;
        if (!acknowledged && due && flight.Sends < Sends)
        {
            flight.Sends++;
            flight.SentAtMs = NowMs;
            Send(request);
            return request.Id == 0;
        }

        if (request is PublishPacket && (acknowledged || due))
        {
            Raise(() => MqttMsgPublished?.Invoke(this, new MqttMsgPublishedEventArgs((ushort)request.Id, acknowledged)));
        }
        else if (acknowledged)
        {
            Raise(() => MqttMsgSubscribed?.Invoke(this, new MqttMsgSubscribedEventArgs()));
        }

        return acknowledged || due;
    }

    private void RaiseEvents()
    {
        while (_running)
        {
            if (_events.Count == 0 && !_ending)
            {
                _toRaise.Wait();
            }

            _esp32.Scheduler.Point();
            if (_running && _events.TryDequeue(out Action? raise))
            {
                raise();
            }

            if (_running && _events.Count == 0 && _ending)
            {
                Close();
            }
        }
    }

    private void KeepAlive(int periodMs)
    {
        while (_running)
        {
            _stopPings.Wait(_ending ? periodMs : (int)Math.Max(0, _sentAtMs + periodMs - NowMs));
            try
            {
                if (_running && NowMs - _sentAtMs >= periodMs)
                {
                    Exchange(new Ping(), periodMs);
                }
            }
            catch (MqttCommunicationException)
            {
                BeginEnding();
            }
        }
    }

    private sealed record Flight(Request Request)
    {
        public int Sends { get; set; }

        public long SentAtMs { get; set; }
    }
}
