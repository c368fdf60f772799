using System;

namespace nanoFramework.M2Mqtt.Exceptions;

public class MqttConnectionException : Exception
{
    internal MqttConnectionException(Exception inner)
        : base("Exception connecting to the broker", inner)
    {
    }
}

public class MqttCommunicationException : Exception
{
    internal MqttCommunicationException(Exception? inner)
        : base("", inner)
    {
    }
}

public class MqttClientException : Exception
{
}
