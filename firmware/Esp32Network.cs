using System;
using System.IO;
using System.Security.Cryptography.X509Certificates;
using System.Threading;
using nanoFramework.M2Mqtt;
using SolarEdge.Logger.Hardware;

namespace SolarEdge.Firmware;

/// <summary>Turns the exceptions of the Wi-Fi, TLS and MQTT packages into results.</summary>
#pragma warning disable CA1001 // Disconnect disposes of the session.
internal sealed class Esp32Network : INetwork, IConsoleFeed
#pragma warning restore CA1001
{
    private const int MaxPemBytes = 16 * 1024;

    private readonly WifiLink _wifi = new();
    private readonly IStorage _flash;
    private readonly SntpClient _sntp;
    private MqttSession? _session;

    public Esp32Network(IStorage flash, SntpClient sntp)
    {
        _flash = flash;
        _sntp = sntp;
    }

    [NotInlined]
    public LinkResult Join(LinkOptions options)
    {
        try
        {
            if (_wifi.Join(options.WifiName, options.WifiPassword))
            {
                _sntp.Use(options.TimeServer);
                return LinkResult.Ok;
            }
        }
        catch (Exception failure)
        {
            return Explain(failure, false, LinkResult.NoWifi);
        }

        return LinkResult.NoWifi;
    }

    public LinkResult Connect(LinkOptions options)
    {
        Disconnect();
        LinkResult result = LinkResult.CertificateRefused;
        try
        {
            X509Certificate? authority = options.Tls ? LoadAuthority() : null;
            X509Certificate? identity = options.Tls ? LoadIdentity() : null;

            // The client's constructor looks the name up.
            result = LinkResult.Unreachable;
            MqttSslProtocols protocol = options.Tls ? MqttSslProtocols.TLSv1_2 : MqttSslProtocols.None;
            _session = new MqttSession(new MqttClient(options.Host, options.Port, options.Tls, authority, identity, protocol));
            result = _session.Open(options);
        }
        catch (Exception failure)
        {
            result = Explain(failure, options.Tls, result);
        }

        if (result != LinkResult.Ok)
        {
            Disconnect();
        }

        return result;
    }

    public bool Publish(string topic, byte[] payload, int count, bool acknowledged, bool retained)
    {
        if (Poll() == LinkState.Broken)
        {
            return false;
        }

        try
        {
            _session!.Publish(topic, payload, count, acknowledged, retained);
            return true;
        }
        catch (Exception failure)
        {
            Faults.PassOn(failure);
            Faults.Report(failure);
            Disconnect();
            return false;
        }
    }

    public LinkState Poll()
    {
        return _session == null ? LinkState.Broken : _session.State;
    }

    public int ReceiveCommand(byte[] buffer)
    {
        byte[]? command = _session?.Commands.Take();
        if (command != null && command.Length <= buffer.Length)
        {
            Array.Copy(command, buffer, command.Length);
        }

        return command == null ? -1 : command.Length;
    }

    public byte[]? TakeConsoleMessage()
    {
        return _session?.ConsoleMessages?.Take();
    }

    [NotInlined]
    public void Disconnect()
    {
        MqttSession? session = _session;
        _session = null;
        session?.Dispose();
    }

    private static LinkResult Explain(Exception failure, bool tls, LinkResult otherwise)
    {
        // The session may by now be that of the thread that replaces this one.
        Exception cause = ConnectFailure.CauseOf(failure);
        if (cause is ThreadAbortException)
        {
            throw cause;
        }

        Faults.Report(cause);
        return ConnectFailure.Explain(failure, tls, otherwise);
    }

    [NotInlined]
    private X509Certificate? LoadAuthority()
    {
        byte[]? certificate = ReadPem(FileKind.CaCertificate);
        return certificate == null ? null : new X509Certificate(certificate);
    }

    [NotInlined]
    private X509Certificate2? LoadIdentity()
    {
        byte[]? certificate = ReadPem(FileKind.ClientCertificate);
        if (certificate == null)
        {
            return null;
        }

        return new X509Certificate2(certificate, ReadPem(FileKind.ClientKey) ?? throw new IOException("client.pem needs client.key."), null);
    }

    private byte[]? ReadPem(FileKind kind)
    {
        int length = _flash.Length(kind, 0);
        if (length == StorageResult.Absent)
        {
            return null;
        }

        if (length > 0 && length <= MaxPemBytes)
        {
            // Mbed TLS takes text for PEM only if a zero ends it.
            byte[] pem = new byte[length + 1];
            if (_flash.Read(kind, 0, 0, pem, length) == length)
            {
                return pem;
            }
        }

        throw new IOException(FileNames.Of(kind, 0) + " is empty, unreadable or longer than 16 KiB.");
    }
}
