namespace SolarEdge.Logger;

/// <summary>Whole numbers in byte arrays, low byte first.</summary>
internal static class LittleEndian
{
    public static void PutInt(byte[] bytes, int position, int value)
    {
        bytes[position] = (byte)value;
        bytes[position + 1] = (byte)(value >> 8);
        bytes[position + 2] = (byte)(value >> 16);
        bytes[position + 3] = (byte)(value >> 24);
    }

    public static int GetInt(byte[] bytes, int position) => bytes[position] | (bytes[position + 1] << 8) | (bytes[position + 2] << 16) | (bytes[position + 3] << 24);

    public static long GetUnsigned(byte[] bytes, int position) => GetInt(bytes, position) + (bytes[position + 3] >= 0x80 ? 0x100000000 : 0);

    public static void PutLong(byte[] bytes, int position, long value)
    {
        PutInt(bytes, position, (int)value);
        PutInt(bytes, position + 4, (int)(value >> 32));
    }

    public static long GetLong(byte[] bytes, int position) => ((long)GetInt(bytes, position + 4) << 32) | GetUnsigned(bytes, position);
}
