using SolarEdge.Logger.Hardware;

namespace SolarEdge.Logger;

/// <summary>The first 16 bytes of a segment: version, 'S', kind, record size, store (0 for waiting minutes), first sequence number, CRC-32.</summary>
internal static class SegmentHeader
{
    public const int Size = 16;

    public static void Write(byte[] bytes, FileKind kind, RecordLayout layout, int store, int firstSequence)
    {
        bytes[0] = (byte)layout.Version;
        bytes[1] = (byte)'S';
        bytes[2] = (byte)kind;
        bytes[3] = (byte)layout.Size;
        LittleEndian.PutInt(bytes, 4, store);
        LittleEndian.PutInt(bytes, 8, firstSequence);
        LittleEndian.PutInt(bytes, 12, Crc32.Of(bytes, 0, 12));
    }

    public static bool IsSound(byte[] bytes) => LittleEndian.GetInt(bytes, 12) == Crc32.Of(bytes, 0, 12) && bytes[3] > 0;

    public static bool IsUnknownFormat(byte[] bytes, RecordLayout layout) => IsSound(bytes) && (bytes[0] == 0 || bytes[0] > layout.Version);

    public static int RecordSize(byte[] bytes) => bytes[3];

    public static int Store(byte[] bytes) => LittleEndian.GetInt(bytes, 4);
}
