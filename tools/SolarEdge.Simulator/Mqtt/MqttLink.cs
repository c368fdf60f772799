using System.Buffers;
using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using MQTTnet;
using MQTTnet.Exceptions;
using MQTTnet.Formatter;
using MQTTnet.Protocol;
using SolarEdge.Logger.Hardware;

namespace SolarEdge.Simulator;

/// <summary>
/// The logger's way to a real broker. Every call waits for the broker in real time, during which the simulated clock stands
/// still: however fast the simulation, it cannot run ahead of the broker and overwrite its own backlog.
/// </summary>
/// <param name="flash">Where the certificates are, as on a device.</param>
/// <param name="cancel">Ends any wait, by an exception through the logger.</param>
public sealed class MqttLink(MemoryStorage flash, CancellationToken cancel = default) : INetwork, IConsoleFeed, IDisposable
{
    private const int MaxCommands = 4;
    private static readonly TimeSpan RetryPause = TimeSpan.FromMilliseconds(200);

    // Subscribers that lost the broker too need a moment to return; a real station's back-off gives them one.
    private static readonly TimeSpan ReturnPause = TimeSpan.FromSeconds(2);

    private readonly ConcurrentQueue<byte[]> _commands = new();
    private readonly ConcurrentQueue<byte[]> _consoleMessages = new();
    private IMqttClient? _client;
    private bool _wasConnected;
    private bool _lost;

    /// <summary>How long the broker may take over one answer.</summary>
    public TimeSpan Timeout { get; set; } = TimeSpan.FromSeconds(10);

    /// <summary>How long an attempt to connect waits for a broker that has answered before and has gone.</summary>
    public TimeSpan Patience { get; set; } = TimeSpan.FromSeconds(60);

    /// <summary>Gets each message that the broker has taken.</summary>
    public IMessageSink? Sink { get; set; }

    /// <summary>Is told when the wait for a broker begins, and when it has returned.</summary>
    public Action<string>? Noted { get; set; }

    /// <summary>How the last attempt to connect ended.</summary>
    public LinkResult Result { get; private set; }

    /// <summary>Why the last attempt to connect failed, with the remedy; null if it worked.</summary>
    public string? Failure { get; private set; }

    /// <inheritdoc/>
    public LinkResult Join(LinkOptions options) => LinkResult.Ok;

    /// <inheritdoc/>
    public LinkResult Connect(LinkOptions options)
    {
        bool waited = _lost && Patience > TimeSpan.Zero;
        if (waited)
        {
            Noted?.Invoke(FormattableString.Invariant($"The broker has gone. Simulated time waits for it, up to {Patience.TotalSeconds} s."));
        }

        long began = Stopwatch.GetTimestamp();
        LinkResult result;
        while ((result = TryConnect(options)) == LinkResult.Unreachable && _wasConnected && Stopwatch.GetElapsedTime(began) < Patience)
        {
            waited = true;
            Pause(RetryPause);
        }

        _lost = false;
        _wasConnected |= result == LinkResult.Ok;
        if (waited && result == LinkResult.Ok)
        {
            Noted?.Invoke("The broker is back.");
            Pause(ReturnPause);
        }

        return result;
    }

    /// <inheritdoc/>
    public bool Publish(string topic, byte[] payload, int count, bool acknowledged, bool retained)
    {
        var message = new MqttApplicationMessage
        {
            Topic = topic,
            PayloadSegment = payload[..count],
            QualityOfServiceLevel = acknowledged ? MqttQualityOfServiceLevel.AtLeastOnce : MqttQualityOfServiceLevel.AtMostOnce,
            Retain = retained,
        };
        try
        {
            if (Poll() == LinkState.Idle && Await(token => _client!.PublishAsync(message, token)).IsSuccess)
            {
                Sink?.Receive(topic, payload, count, acknowledged, retained);
                return true;
            }
        }
        catch (Exception e) when (IsNetworkFailure(e))
        {
            _lost = true;
        }

        Disconnect();
        return false;
    }

    /// <inheritdoc/>
    public LinkState Poll()
    {
        _lost |= _client is { IsConnected: false };
        return _client is { IsConnected: true } ? LinkState.Idle : LinkState.Broken;
    }

    /// <inheritdoc/>
    public int ReceiveCommand(byte[] buffer)
    {
        if (_commands.IsEmpty || !_commands.TryDequeue(out byte[]? command))
        {
            return -1;
        }

        command.AsSpan().TryCopyTo(buffer);
        return command.Length;
    }

    /// <inheritdoc/>
    public byte[]? TakeConsoleMessage() => _consoleMessages.TryDequeue(out byte[]? message) ? message : null;

    /// <inheritdoc/>
    public void Disconnect()
    {
        _client?.Dispose();
        _client = null;
    }

    /// <inheritdoc/>
    public void Dispose() => Disconnect();

    private static bool Caused<T>(Exception? e) => e is not null && (e is T || Caused<T>(e.InnerException));

    private bool IsNetworkFailure(Exception e)
    {
        cancel.ThrowIfCancellationRequested();
        return e is MqttCommunicationException or MqttProtocolViolationException or OperationCanceledException or SocketException or IOException
            or ObjectDisposedException or AuthenticationException;
    }

    private void Pause(TimeSpan time) => Task.Delay(time, cancel).GetAwaiter().GetResult();

    private T Await<T>(Func<CancellationToken, Task<T>> call)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        limit.CancelAfter(Timeout);
        try
        {
            return call(limit.Token).GetAwaiter().GetResult();
        }
        catch (MqttCommunicationException) when (limit.IsCancellationRequested)
        {
            // The client closes its socket when it is cancelled, and then reports that instead.
            throw new OperationCanceledException();
        }
    }

    private LinkResult TryConnect(LinkOptions options)
    {
        Disconnect();
        (Result, string? failure) = Open(options);
        Failure = failure is null ? null : FormattableString.Invariant($"{(options.Tls ? "mqtts" : "mqtt")}://{options.Host}:{options.Port} {failure}");
        if (Result != LinkResult.Ok)
        {
            Disconnect();
        }

        return Result;
    }

    private (LinkResult, string?) Open(LinkOptions options)
    {
        IMqttClient client = _client = new MqttClientFactory().CreateMqttClient();
        client.ApplicationMessageReceivedAsync += received =>
        {
            MqttApplicationMessage message = received.ApplicationMessage;
            ConcurrentQueue<byte[]>? inbox = message.Topic != options.ConsoleTopic ? _commands : message.Retain ? null : _consoleMessages;
            if (inbox is { Count: < MaxCommands })
            {
                inbox.Enqueue(message.Payload.ToArray());
            }

            return Task.CompletedTask;
        };
        try
        {
            MqttClientOptions session = Session(options);
            MqttClientConnectResultCode code = Await(token => client.ConnectAsync(session, token)).ResultCode;
            if (code is MqttClientConnectResultCode.BadUserNameOrPassword or MqttClientConnectResultCode.NotAuthorized)
            {
                return (LinkResult.LoginRefused, "refused the login. Check the user name and the password.");
            }

            if (code != MqttClientConnectResultCode.Success)
            {
                return (LinkResult.Refused, $"refused the connection: {code}. See the broker's log.");
            }

            Await(token => client.SubscribeAsync(options.CommandTopic, MqttQualityOfServiceLevel.AtLeastOnce, token));
            if (options.ConsoleTopic.Length > 0)
            {
                Await(token => client.SubscribeAsync(options.ConsoleTopic, MqttQualityOfServiceLevel.AtMostOnce, token));
            }

            return (LinkResult.Ok, null);
        }
        catch (Exception e) when (e is CryptographicException or ArgumentException)
        {
            return (LinkResult.CertificateRefused, "was not tried: a certificate or the key cannot be read. Give them in PEM form, the key unencrypted.");
        }
        catch (Exception e) when (IsNetworkFailure(e))
        {
            return Explain(e, options.Tls);
        }
    }

    private (LinkResult, string?) Explain(Exception e, bool tls)
    {
        string cause = e.GetBaseException().Message.TrimEnd('.');
        if (Caused<AuthenticationException>(e) || (tls && Caused<CryptographicException>(e)))
        {
            return (LinkResult.CertificateRefused, $"failed the TLS handshake: {cause}. Check the authority's certificate, the host's name and any client certificate.");
        }

        if (Caused<OperationCanceledException>(e) || Caused<MqttCommunicationTimedOutException>(e))
        {
            return (LinkResult.Unreachable, FormattableString.Invariant($"did not answer in {Timeout.TotalSeconds} s. Check the host and the port."));
        }

        bool closed = e.GetBaseException() is not SocketException socket
            || socket.SocketErrorCode is SocketError.ConnectionReset or SocketError.ConnectionAborted or SocketError.Shutdown or SocketError.NotConnected;
        string remedy = tls ? "it takes TLS on this port, and whether it wants a client certificate" : "it is an MQTT broker, and whether it wants mqtts://";
        return (LinkResult.Unreachable, closed ? $"closed the connection. Check that {remedy}." : $"cannot be reached: {cause}. Check the address, and that the broker runs.");
    }

    private MqttClientOptions Session(LinkOptions options)
    {
        MqttClientOptionsBuilder builder = new MqttClientOptionsBuilder()
            .WithTcpServer(options.Host, options.Port)
            .WithProtocolVersion(MqttProtocolVersion.V311)
            .WithClientId(options.ClientId)
            .WithCleanSession()
            .WithKeepAlivePeriod(TimeSpan.FromSeconds(options.KeepAliveSeconds))
            .WithWillTopic(options.WillTopic)
            .WithWillPayload(options.WillMessage)
            .WithWillQualityOfServiceLevel(MqttQualityOfServiceLevel.AtLeastOnce)
            .WithWillRetain();
        if (options.User.Length > 0)
        {
            builder.WithCredentials(options.User, options.Password);
        }

        return (options.Tls ? builder.WithTlsOptions(Tls(options)) : builder).Build();
    }

    private MqttClientTlsOptions Tls(LinkOptions options)
    {
        var tls = new MqttClientTlsOptions
        {
            UseTls = true,
            TargetHost = options.Host,

            // The device consults no revocation list, and a private authority publishes none.
            RevocationMode = X509RevocationMode.NoCheck,
            CertificateValidationHandler = check => !options.VerifyCertificate || check.SslPolicyErrors == SslPolicyErrors.None
                ? true
                : throw new AuthenticationException(check.SslPolicyErrors == SslPolicyErrors.RemoteCertificateNameMismatch
                    ? "its certificate is for another host"
                    : "its certificate is not trusted"),
        };
        if (Pem(FileKind.CaCertificate) is { } authority)
        {
            tls.TrustChain = [];
            tls.TrustChain.ImportFromPem(authority);
            if (tls.TrustChain.Count == 0)
            {
                throw new CryptographicException();
            }
        }

        if (Pem(FileKind.ClientCertificate) is { } certificate)
        {
            // Windows can only use a key that has been through a PKCS #12 store.
            using var pair = X509Certificate2.CreateFromPem(certificate, Pem(FileKind.ClientKey) ?? certificate);
            tls.ClientCertificatesProvider = new DefaultMqttCertificatesProvider(
                new X509Certificate2Collection(X509CertificateLoader.LoadPkcs12(pair.Export(X509ContentType.Pkcs12), null)));
        }

        return tls;
    }

    private string? Pem(FileKind kind) => flash.Get(kind, 0) is { } file ? Encoding.UTF8.GetString(file) : null;
}
