using System;

namespace nanoFramework.M2Mqtt.Messages;

public enum MqttQoSLevel
{
    AtMostOnce = 0,
    AtLeastOnce = 1,
}

public enum MqttReasonCode
{
    Success = 0,
    ConnectionRefusedBadUserNameOrPassword = 4,
    ConnectionRefusedNotAuthorized = 5,
}

public class MqttMsgPublishEventArgs : EventArgs
{
    internal MqttMsgPublishEventArgs(string topic, byte[]? message, bool retain) => (Topic, Message, Retain) = (topic, message, retain);

    public string Topic { get; }

    public byte[]? Message { get; }

    public bool Retain { get; }
}

public class MqttMsgPublishedEventArgs : EventArgs
{
    internal MqttMsgPublishedEventArgs(ushort messageId, bool isPublished) => (MessageId, IsPublished) = (messageId, isPublished);

    public ushort MessageId { get; }

    public bool IsPublished { get; }
}

public class MqttMsgSubscribedEventArgs : EventArgs
{
}

public class MqttMsgConnack
{
    internal MqttMsgConnack(MqttReasonCode returnCode) => ReturnCode = returnCode;

    public MqttReasonCode ReturnCode { get; }
}

public class ConnectionOpenedEventArgs : EventArgs
{
    internal ConnectionOpenedEventArgs(MqttMsgConnack message) => Message = message;

    public MqttMsgConnack Message { get; }
}
