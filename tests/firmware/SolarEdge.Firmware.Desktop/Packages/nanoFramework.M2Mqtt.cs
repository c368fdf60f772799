using System;
using System.Collections;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using nanoFramework.M2Mqtt.Exceptions;
using nanoFramework.M2Mqtt.Messages;

namespace nanoFramework.M2Mqtt;

public enum MqttSslProtocols
{
    None = 0,
    TLSv1_2 = 4,
}

public interface IMqttClient
{
    public delegate void MqttMsgPublishEventHandler(object sender, MqttMsgPublishEventArgs e);

    public delegate void MqttMsgPublishedEventHandler(object sender, MqttMsgPublishedEventArgs e);

    public delegate void MqttMsgSubscribedEventHandler(object sender, MqttMsgSubscribedEventArgs e);
}

public class MqttSettings
{
    public int InflightQueueSize { get; set; } = int.MaxValue;

    public bool ValidateServerCertificate { get; set; } = true;
}

public partial class MqttClient
{
    private readonly bool _secure;
    private readonly X509Certificate? _authority;
    private readonly X509Certificate? _identity;

    public MqttClient(string brokerHostName, int brokerPort, bool secure, X509Certificate? caCert, X509Certificate? clientCert, MqttSslProtocols sslProtocol)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(secure, sslProtocol == MqttSslProtocols.TLSv1_2);
        (_secure, _authority, _identity) = (secure, caCert, clientCert);
        if (!Esp32.Enter(Operation.NameLookup).LookUp(brokerHostName, brokerPort))
        {
            throw new SocketException(11001);
        }
    }

    public delegate void ConnectionOpenedEventHandler(object sender, ConnectionOpenedEventArgs e);

    public event ConnectionOpenedEventHandler? ConnectionOpened;

    public event IMqttClient.MqttMsgPublishEventHandler? MqttMsgPublishReceived;

    public event IMqttClient.MqttMsgPublishedEventHandler? MqttMsgPublished;

    public event IMqttClient.MqttMsgSubscribedEventHandler? MqttMsgSubscribed;

    public bool IsConnected { get; private set; }

    public MqttSettings Settings { get; } = new();

    public MqttReasonCode Connect(
        string clientId, string? username, string? password, bool willRetain, MqttQoSLevel willQosLevel, bool willFlag,
        string willTopic, string willMessage, bool cleanSession, ushort keepAlivePeriod)
    {
        try
        {
            OpenChannel();
        }
        catch (Exception failure)
        {
            throw new MqttConnectionException(failure);
        }

        PublishPacket will = new((int)willQosLevel, willTopic, global::System.Text.Encoding.UTF8.GetBytes(willMessage), willRetain);
        return LogIn(new ConnectPacket(clientId, username, password, willFlag ? will : null, cleanSession, keepAlivePeriod));
    }

    public ushort Subscribe(string[] topics, MqttQoSLevel[] qosLevels)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(topics.Length, qosLevels.Length);
        Esp32.Enter(Operation.Publish);
        int id = NextId();
        Enqueue(new SubscribePacket(id, topics));
        return (ushort)id;
    }

    // It only queues, and keeps the caller's array.
    public ushort Publish(string topic, byte[] message, string? contentType, ArrayList? userProperties, MqttQoSLevel qosLevel, bool retain)
    {
        if (contentType is not null || userProperties is not null)
        {
            throw new NotSupportedException();
        }

        Esp32.Enter(Operation.Publish);
        int id = NextId();
        return Enqueue(new PublishPacket(qosLevel == MqttQoSLevel.AtMostOnce ? 0 : id, topic, message, retain)) ? (ushort)id : throw new MqttClientException();
    }

    public void Dispose()
    {
        BeginEnding();
        Close();
    }
}
