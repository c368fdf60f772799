using System.Buffers.Binary;
using System.Text;
using SolarEdge.Data;

namespace SolarEdge.Cli.Flash;

/// <summary>An assembly of an image. Its checksum covers its native methods' signatures, and is 0 if it has none.</summary>
internal sealed record ImageAssembly(string Name, uint NativeChecksum);

/// <summary>
/// What is deployed: <c>.pe</c> files, each padded to four bytes, with no header. The interpreter passes over a damaged or
/// mismatched assembly in silence and then starts nothing, so its checks are made here first.
/// </summary>
internal sealed class ApplicationImage
{
    // The largest deployment partition.
    private const int MaxBytes = 2944 * 1024;

    // Offsets in the interpreter's CLR_RECORD_ASSEMBLY.
    private const int HeaderCrcAt = 8;
    private const int BodyCrcAt = 12;
    private const int NativeChecksumAt = 20;
    private const int VersionAt = 28;
    private const int NameAt = 36;
    private const int TablesAt = 40;
    private const int HeaderBytes = 124;

    private const int ReferenceBytes = 12;
    private const int MethodBytes = 16;
    private const uint EntryPointFlag = 0x08000000;

    // The interpreter carries 860 common strings, which an assembly names by counting down from 0xFFFF. These can be an assembly's name.
    private const int CommonStrings = 860;

    private static readonly Dictionary<int, string> CommonNames = new()
    {
        [0x1C0] = "System.Collections",
        [0x1CF] = "System.IO",
        [0x1D6] = "System.Text",
        [0x1D7] = "System.Threading",
        [0x32D] = "mscorlib",
    };

    private readonly List<ImageAssembly> _assemblies = [];
    private readonly HashSet<string> _present = [];
    private readonly List<(string User, string Needed)> _references = [];
    private bool _hasEntryPoint;

    private ApplicationImage(string path) => Path = path;

    private enum Table
    {
        References = 0,
        Methods = 6,
        Strings = 11,
        End = 15,
    }

    public string Path { get; }

    public IReadOnlyList<ImageAssembly> Assemblies => _assemblies;

    /// <exception cref="InputException">The file is missing, or the interpreter would not start it.</exception>
    public static ApplicationImage Load(string path)
    {
        const string Remedy = "Build it with 'dotnet build firmware/Image'.";
        ApplicationImage image = new(SourceFile.Locate(path, "image", Remedy));
        string? problem = new FileInfo(image.Path).Length > MaxBytes ? "is larger than any board's room for an application" : image.Read(File.ReadAllBytes(image.Path));
        return problem is null ? image : throw new InputException($"{path}: the image {problem}. {Remedy}");
    }

    // Most significant bit first, from 0, and not inverted: none of the library's CRC-32s.
    private static uint Crc(ReadOnlySpan<byte> bytes)
    {
        uint crc = 0;
        foreach (byte value in bytes)
        {
            crc ^= (uint)value << 24;
            for (int bit = 0; bit < 8; bit++)
            {
                crc = (crc << 1) ^ (crc >> 31 == 0 ? 0 : 0x04C11DB7u);
            }
        }

        return crc;
    }

    private static uint Word(ReadOnlySpan<byte> bytes, int at) => BinaryPrimitives.ReadUInt32LittleEndian(bytes[at..]);

    private static int Half(ReadOnlySpan<byte> bytes, int at) => BinaryPrimitives.ReadUInt16LittleEndian(bytes[at..]);

    private static int StartOf(ReadOnlySpan<byte> assembly, Table table) => (int)Word(assembly, TablesAt + 4 * (int)table);

    private static ReadOnlySpan<byte> Rows(ReadOnlySpan<byte> assembly, Table table) => assembly[StartOf(assembly, table)..StartOf(assembly, table + 1)];

    private static string Text(ReadOnlySpan<byte> assembly, int index)
    {
        if (0xFFFF - index <= CommonStrings)
        {
            return CommonNames.GetValueOrDefault(0xFFFF - index, $"string {index}");
        }

        ReadOnlySpan<byte> rest = Rows(assembly, Table.Strings)[index..];
        return Encoding.UTF8.GetString(rest[..rest.IndexOf((byte)0)]);
    }

    // The interpreter resolves a reference by the name and the first two numbers of the version.
    private static string Identity(string name, ReadOnlySpan<byte> version) => $"{name} {Half(version, 0)}.{Half(version, 2)}";

    private static string? Damage(ReadOnlySpan<byte> rest)
    {
        if (rest.Length < HeaderBytes)
        {
            return "is cut off";
        }

        byte[] header = rest[..HeaderBytes].ToArray();
        header.AsSpan(HeaderCrcAt, 4).Clear();
        int length = StartOf(rest, Table.End);
        return Crc(header) != Word(rest, HeaderCrcAt) || length < HeaderBytes ? "is damaged"
            : length > rest.Length ? "is cut off"
            : Crc(rest[HeaderBytes..length]) != Word(rest, BodyCrcAt) ? "is damaged"
            : null;
    }

    private string? Read(ReadOnlySpan<byte> file)
    {
        if (!file.StartsWith("NFMRK1"u8))
        {
            return file.IsEmpty ? "is empty" : file.StartsWith("NFMRK"u8) ? "is for another generation of the interpreter" : "is not a nanoFramework application";
        }

        for (int at = 0; at < file.Length; at += (StartOf(file[at..], Table.End) + 3) & ~3)
        {
            if ((Damage(file[at..]) ?? Add(file[at..])) is { } damage)
            {
                return $"{damage}, in the assembly at byte {at}";
            }
        }

        return _references.Find(reference => !_present.Contains(reference.Needed)) is (string user, string needed) ? $"lacks {needed}, which {user} needs"
            : _hasEntryPoint ? null
            : "has only libraries, and no program to start";
    }

    private string? Add(ReadOnlySpan<byte> assembly)
    {
        try
        {
            string name = Text(assembly, Half(assembly, NameAt));
            _assemblies.Add(new ImageAssembly(name, Word(assembly, NativeChecksumAt)));
            _present.Add(Identity(name, assembly[VersionAt..]));
            for (ReadOnlySpan<byte> rows = Rows(assembly, Table.References); !rows.IsEmpty; rows = rows[ReferenceBytes..])
            {
                _references.Add((name, Identity(Text(assembly, Half(rows, 0)), rows[4..])));
            }

            for (ReadOnlySpan<byte> rows = Rows(assembly, Table.Methods); !rows.IsEmpty; rows = rows[MethodBytes..])
            {
                _hasEntryPoint |= (Word(rows, 4) & EntryPointFlag) != 0;
            }

            return null;
        }
        catch (ArgumentOutOfRangeException)
        {
            return "has a table that is out of place";
        }
    }
}
