using System.Text;

namespace SolarEdge.Cli.Tests.Flash;

/// <summary>Small images, laid out as the interpreter's <c>CLR_RECORD_ASSEMBLY</c> says.</summary>
internal static class TestImage
{
    public const uint Core = 0x1549C856;
    public const uint Net = 0x8EFB9944;

    public static byte[] Mscorlib => Assembly("mscorlib", Core);

    public static byte[] Network => Assembly("System.Net", Net, "mscorlib");

    public static byte[] Program(string name = "SolarEdge.Firmware") => Assembly(name, 0, "System.Net", entryPoint: true);

    public static byte[] Whole(string program = "SolarEdge.Firmware") => [.. Mscorlib, .. Network, .. Program(program)];

    /// <summary>An assembly of version 1.17 with one method, padded to four bytes.</summary>
    public static byte[] Assembly(string name, uint checksum, string? needs = null, bool entryPoint = false, ushort neededMinor = 17, ushort nameAt = 1)
    {
        byte[] strings = Encoding.UTF8.GetBytes($"\0{name}\0{needs}\0");
        byte[] references = needs is null ? [] : Halves((ushort)(name.Length + 2), 0, 1, neededMinor, 0, 0);
        byte[] method = Halves(0, 0, 0, (ushort)(entryPoint ? 0x0800 : 0), 0, 0, 0, 0);
        byte[] body = [.. references, .. method, .. strings];
        int[] sizes = [references.Length, 0, 0, 0, 0, 0, method.Length, 0, 0, 0, 0, strings.Length, 0, 0, 0];
        byte[] header =
        [
            .. "NFMRK1\0\0"u8, .. Word(0), .. Word(Crc(body)), .. Word(0), .. Word(checksum), .. Word(uint.MaxValue), .. Halves(1, 17, 11, 0, nameAt, 1),
            .. Enumerable.Range(0, 16).SelectMany(table => Word((uint)(124 + sizes[..table].Sum()))), .. new byte[20],
        ];
        Word(Crc(header)).CopyTo(header, 8);
        return [.. header, .. body, .. new byte[-body.Length & 3]];
    }

    private static byte[] Word(uint value) => BitConverter.GetBytes(value);

    private static byte[] Halves(params ushort[] values) => [.. values.SelectMany(BitConverter.GetBytes)];

    // The remainder of the bytes and four zeros, by long division.
    private static uint Crc(byte[] bytes)
    {
        ulong rest = 0;
        foreach (int bit in bytes.Concat(new byte[4]).SelectMany(value => Enumerable.Range(0, 8).Select(place => (value >> (7 - place)) & 1)))
        {
            rest = (rest << 1) + (uint)bit;
            rest = Math.Min(rest, rest ^ 0x1_04C1_1DB7);
        }

        return (uint)rest;
    }
}
