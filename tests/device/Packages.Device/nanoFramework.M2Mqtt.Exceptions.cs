namespace nanoFramework.M2Mqtt.Exceptions;

public class MqttConnectionException : global::System.Exception
{
}
