using System;
using System.Net.Sockets;
using System.Reflection;
using nanoFramework.M2Mqtt.Exceptions;
using SolarEdge.Logger.Hardware;

namespace SolarEdge.Firmware;

/// <summary>Says why the MQTT client could not connect. It wraps the exceptions of the socket and of TLS alike.</summary>
internal static class ConnectFailure
{
    private const int NoBufferSpace = 10055;

    // The interpreter's code for TLS buffers that could not be had. A certificate that is both expired and untrusted gives
    // the same number, and is much the rarer.
    private const int SetupFailed = 9;

    // The device has no revocation lists, so this bit comes from the interpreter's other codes, never from a certificate.
    private const int RevokedFlag = 2;

    /// <summary>The innermost exception.</summary>
    public static Exception CauseOf(Exception failure)
    {
        while (failure.InnerException != null)
        {
            failure = failure.InnerException;
        }

        return failure;
    }

    /// <summary>The result that an exception stands for, or <paramref name="otherwise"/> if it says nothing more.</summary>
    public static LinkResult Explain(Exception failure, bool tls, LinkResult otherwise)
    {
        Exception cause = CauseOf(failure);
        if (cause is OutOfMemoryException || cause is SocketException { ErrorCode: NoBufferSpace })
        {
            return LinkResult.NoMemory;
        }

        return tls && failure is MqttConnectionException && cause is not SocketException ? OfHandshake(CodeOf(cause)) : otherwise;
    }

    // A positive code holds the flags of the certificate's check, and a negative one is an error of Mbed TLS.
    private static LinkResult OfHandshake(int code)
    {
        if (code == SetupFailed || (code < 0 && IsFailedAllocation(-code)))
        {
            return LinkResult.NoMemory;
        }

        bool badOrNoAuthority = code is -0x7A00 or -0x7680;
        return badOrNoAuthority || (code > 0 && (code & RevokedFlag) == 0) ? LinkResult.CertificateRefused : LinkResult.HandshakeFailed;
    }

    // Mbed TLS adds a low module's error (big numbers, ASN.1) to a high one's (SSL, X.509, keys, curves, hashes, ciphers).
    private static bool IsFailedAllocation(int error)
    {
        return (error & 0x7F) is 0x10 or 0x6A || (error & 0x7F80) is 0x7F00 or 0x2880 or 0x3F80 or 0x4D80 or 0x5180 or 0x6180;
    }

    // The interpreter fills this field of a CryptographicException, a class that only the newest System.Net has.
    private static int CodeOf(Exception cause)
    {
        object? code = cause.GetType().GetField("_errorCode", BindingFlags.Instance | BindingFlags.NonPublic)?.GetValue(cause);
        return code == null ? 0 : (int)code;
    }
}
