namespace System.Security.Cryptography;

/// <summary>What the interpreter throws when TLS fails. Its native code shows only this field, so the firmware may name nothing else.</summary>
internal sealed class CryptographicException : Exception
{
    private readonly int _errorCode;

    public CryptographicException(int errorCode) => _errorCode = errorCode;

    public override string Message => FormattableString.Invariant($"CLR_E_FAIL ({_errorCode})");
}
