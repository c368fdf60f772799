using System.IO.Compression;
using System.Text;

namespace SolarEdge.Data.Files;

/// <summary>A file that can be read from its start any number of times, as lines, whatever its compression and encoding.</summary>
internal sealed class InputFile : IDisposable
{
    /// <summary>Measurements pack about tenfold. A little more than this many times is allowed, so that small files are never refused.</summary>
    public const int MostExpansion = 200;

    private const int SmallBytes = 8 << 20;
    private const int HeadLines = 250;
    private const int HeadBytes = 1 << 20;

    private readonly Func<Stream> _open;
    private readonly List<IDisposable> _owned = [];
    private readonly List<InputFile> _members = [];

    /// <summary>A file on disk, or a named pipe.</summary>
    public InputFile(string path, CancellationToken cancel)
        : this(path, () => OpenPath(path), cancel)
    {
        using Stream file = OpenBytes();
        (_open, Length) = file.CanSeek ? (_open, file.Length) : Copy(file);
    }

    /// <summary>A stream that can be read only once.</summary>
    public InputFile(string name, Stream pipe, CancellationToken cancel)
        : this(name, () => pipe, cancel) => (_open, Length) = Copy(pipe);

    private InputFile(string name, Func<Stream> open, CancellationToken cancel) => (Name, _open, Cancel) = (name, open, cancel);

    /// <summary>The file as the user named it.</summary>
    public string Name { get; }

    /// <summary>The size in bytes, before any gzip is undone.</summary>
    public long Length { get; private init; }

    /// <summary>The archive or workbook that this is a part of.</summary>
    public InputFile? Container { get; private init; }

    /// <summary>Whether reading has met data that does not unpack.</summary>
    public bool IsDamaged { get; private set; }

    public bool IsZip => StartOf(OpenBytes()) is [0x50, 0x4B, 3, 4, ..] or [0x50, 0x4B, 5, 6, ..];

    public CancellationToken Cancel { get; }

    /// <summary>The bytes on disk for each of the file's own.</summary>
    public double Packing { get; private init; } = 1;

    /// <summary>A temporary file that goes when it is closed.</summary>
    public static FileStream CreateScratch() =>
        new(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite | FileShare.Delete, 0, FileOptions.DeleteOnClose);

    // A logger's software may still be appending to it.
    public static FileStream OpenShared(string path) => new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 0);

    /// <summary>Keeps something open for as long as this file is.</summary>
    public T Own<T>(T resource)
        where T : IDisposable
    {
        _owned.Add(resource);
        return resource;
    }

    public InputFile Member(string name, long length, long packedLength, Func<Stream> open)
    {
        _members.Add(new InputFile($"{Name}/{string.Concat(name.Where(c => !char.IsControl(c)))}", open, Cancel) { Length = length, Packing = (double)packedLength / Math.Max(1, length), Container = this });
        return _members[^1];
    }

    /// <summary>A file in the same archive that has this in its name.</summary>
    public InputFile? Beside(string name) => Container?._members.Find(member => member.Name.Contains(name, StringComparison.OrdinalIgnoreCase));

    public Stream OpenBytes()
    {
        try
        {
            return _open();
        }
        catch (Exception e) when (e is InvalidDataException or IOException or NotSupportedException or ArgumentException)
        {
            throw Damaged();
        }
    }

    public LineReader OpenLines()
    {
        byte[] start = StartOf(OpenBytes());
        bool zipped = start is [0x1F, 0x8B, ..];
        start = zipped ? StartOf(new GZipStream(OpenBytes(), CompressionMode.Decompress)) : start;
        if (BinaryKind(start) is { } kind)
        {
            throw Refuse($"the file is {kind}.");
        }

        Stream file = OpenBytes();
        Stream bytes = zipped ? new GZipStream(file, CompressionMode.Decompress) : file;
        return new LineReader(this, file, WideEncoding(start) is { } wide ? Encoding.CreateTranscodingStream(bytes, wide, Encoding.UTF8) : bytes);
    }

    /// <summary>The first lines that are not blank.</summary>
    public List<HeadLine> Head()
    {
        List<HeadLine> head = [];
        using LineReader lines = OpenLines();
        for (int size = 0; head.Count < HeadLines && size < HeadBytes && lines.Next(); size += lines.Line.Count)
        {
            if (!lines.Line.AsSpan().Trim(" \t\u001A"u8).IsEmpty)
            {
                head.Add(new HeadLine(lines.Number, [.. lines.Line]));
            }
        }

        return head;
    }

    public InputException Refuse(string problem) => new($"{Name}: {problem}");

    public InputException Refuse(int line, string problem) => new($"{Name}, line {line}: {problem}");

    public void CheckExpansion(double unpacked, double packed)
    {
        if (unpacked > SmallBytes + (MostExpansion * packed))
        {
            IsDamaged = true;
            throw Refuse($"it unpacks to more than the limit of {MostExpansion} times its size, which measurements do not. Check that this is a station's file, or unpack it.");
        }
    }

    /// <summary>Reads from the decoded stream; zero means the end.</summary>
    public int Read(Stream text, ArraySegment<byte> buffer, int atLeast = 1)
    {
        try
        {
            return text.ReadAtLeast(buffer, atLeast, throwOnEndOfStream: false);
        }
        catch (InvalidDataException)
        {
            throw Damaged();
        }
    }

    public void Dispose() => _owned.ForEach(resource => resource.Dispose());

    private static Encoding? WideEncoding(ReadOnlySpan<byte> start) => start switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0xFF, 0xFE, ..] or [> 0, 0, > 0, 0, > 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, > 0, 0, > 0, 0, > 0, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    private static string? BinaryKind(ReadOnlySpan<byte> start) => start switch
    {
        [0x50, 0x4B, 3, 4, ..] => "a zip archive or a spreadsheet, which is not read in this place. Unpack it, or save the sheet as CSV",
        [0xD0, 0xCF, 0x11, 0xE0, ..] => "an xls spreadsheet, or one with a password. Save it as plain xlsx or CSV",
        [0x42, 0x5A, 0x68, >= 0x31 and <= 0x39, 0x31, ..] or [0xFD, 0x37, 0x7A, ..] or [0x28, 0xB5, 0x2F, 0xFD, ..] or [0x1F, 0x8B, ..] =>
            "compressed with something other than one pass of gzip. Unpack it",
        [0x89, 0x48, 0x44, 0x46, ..] or [0x43, 0x44, 0x46, < 6, ..] => "NetCDF or HDF. Export it as CSV",
        _ when start.StartsWith("\"TOB"u8) => "a binary Campbell table. Convert it to TOA5",
        _ => null,
    };

    private static FileStream OpenPath(string path)
    {
        try
        {
            return OpenShared(path);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"{path}: " + (Directory.Exists(path) ? $"this is a folder. Name the files in it, as in {Path.Combine(path, "*.csv")}."
                : File.Exists(path) ? "the file cannot be opened. Check its permissions, and close programs that lock it."
                : "no such file. Check the path."));
        }
    }

    private InputException Damaged()
    {
        IsDamaged = true;
        return Refuse(Container is null
            ? "the gzip data is damaged or cut off. Copy or download the file again."
            : "the zip data is damaged, or packed by a method other than deflate. Download the archive again, or unpack it.");
    }

    private (Func<Stream> Open, long Length) Copy(Stream pipe)
    {
        FileStream copy = Own(CreateScratch());
        try
        {
            // A read from a terminal does not heed the token, but the wait for it does.
            Task.Run(() => pipe.CopyToAsync(copy, Cancel), Cancel).WaitAsync(Cancel).GetAwaiter().GetResult();
            return (() => OpenShared(copy.Name), copy.Length);
        }
        catch
        {
            copy.Dispose();
            throw;
        }
    }

    /// <summary>The first bytes of a stream, which it closes.</summary>
    private byte[] StartOf(Stream stream)
    {
        using (stream)
        {
            byte[] start = new byte[8];
            return start[..Read(stream, start, start.Length)];
        }
    }
}
