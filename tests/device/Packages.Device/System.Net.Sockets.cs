namespace System.Net.Sockets;

public class SocketException : Exception
{
}
