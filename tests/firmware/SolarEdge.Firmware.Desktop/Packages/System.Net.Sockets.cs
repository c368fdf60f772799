namespace System.Net.Sockets;

public class SocketException : Exception
{
    internal SocketException(int errorCode) => ErrorCode = errorCode;

    public int ErrorCode { get; }
}
