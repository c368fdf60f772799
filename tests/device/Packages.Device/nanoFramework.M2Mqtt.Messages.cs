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

public class MqttMsgPublishEventArgs
{
    public extern byte[] Message { get; }
}

public class MqttMsgPublishedEventArgs
{
    public extern ushort MessageId { get; }
    public extern bool IsPublished { get; }
}

public class MqttMsgSubscribedEventArgs
{
}

public class MqttMsgConnack
{
    public extern MqttReasonCode ReturnCode { get; }
}

public class ConnectionOpenedEventArgs
{
    public extern MqttMsgConnack Message { get; }
}
