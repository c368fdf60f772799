namespace SolarEdge.Logger;

/// <summary>CRC-32 as in zlib. It keeps to <c>int</c>, since the interpreter mishandles casts from <c>uint</c>.</summary>
internal static class Crc32
{
    // For four bits at a time, since a table for eight takes a kilobyte of heap.
    private static readonly int[] Remainders = MakeRemainders();

    /// <summary>The checksum of some bytes. To go on from earlier bytes, pass their checksum as <paramref name="crc"/>.</summary>
    public static int Of(byte[] bytes, int start, int count, int crc = 0)
    {
        int[] remainders = Remainders;
        crc = ~crc;
        for (int end = start + count; start < end; start++)
        {
            crc ^= bytes[start];
            crc = remainders[crc & 15] ^ ((crc >> 4) & 0xFFFFFFF);
            crc = remainders[crc & 15] ^ ((crc >> 4) & 0xFFFFFFF);
        }

        return ~crc;
    }

    private static int[] MakeRemainders()
    {
        int[] remainders = new int[16];
        for (int i = 0; i < remainders.Length; i++)
        {
            int crc = i;
            for (int bit = 0; bit < 4; bit++)
            {
                crc = ((crc >> 1) & int.MaxValue) ^ ((crc & 1) * unchecked((int)0xEDB88320));
            }

            remainders[i] = crc;
        }

        return remainders;
    }
}
