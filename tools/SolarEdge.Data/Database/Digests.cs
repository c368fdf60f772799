using System.Buffers.Binary;
using System.Security.Cryptography;

namespace SolarEdge.Data.Database;

internal static class Digests
{
    /// <summary>The first eight bytes of the SHA-256 hash, as a big-endian signed number.</summary>
    public static long Of(ReadOnlySpan<byte> bytes)
    {
        Span<byte> hash = stackalloc byte[SHA256.HashSizeInBytes];
        SHA256.HashData(bytes, hash);
        return BinaryPrimitives.ReadInt64BigEndian(hash);
    }
}
