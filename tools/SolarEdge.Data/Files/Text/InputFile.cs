using System.IO.Compression;
using System.Text;

namespace SolarEdge.Data.Files;

/// <summary>A file that can be read from its start any number of times, as lines, whatever its compression and encoding.</summary>
internal sealed class InputFile : IDisposable
{
    private readonly string _path;
    private readonly FileStream? _copy;
    private readonly CancellationToken _cancel;

    /// <summary>A file on disk, or a named pipe.</summary>
    public InputFile(string path, CancellationToken cancel)
    {
        (Name, _path, _cancel) = (path, path, cancel);
        using FileStream file = OpenBytes();
        if (!file.CanSeek)
        {
            _copy = Copy(file, cancel);
            _path = _copy.Name;
        }
    }

    /// <summary>A stream that can be read only once.</summary>
    public InputFile(string name, Stream pipe, CancellationToken cancel)
    {
        _copy = Copy(pipe, cancel);
        (Name, _path, _cancel) = (name, _copy.Name, cancel);
    }

    /// <summary>The file as the user named it.</summary>
    public string Name { get; }

    /// <summary>The size on disk in bytes.</summary>
    public long Length { get; private set; }

    /// <summary>A temporary file that goes when it is closed.</summary>
    public static FileStream CreateScratch() =>
        new(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite | FileShare.Delete, 0, FileOptions.DeleteOnClose);

    public LineReader OpenLines()
    {
        FileStream file = OpenBytes();
        try
        {
            Length = file.Length;
            return new LineReader(this, file, Length == 0 ? Stream.Null : Decode(file), _cancel);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    public InputException Refuse(string problem) => new($"{Name}: {problem}");

    public InputException Refuse(int line, string problem) => new($"{Name}, line {line}: {problem}");

    /// <summary>Reads from the decoded stream; zero means the end.</summary>
    public int Read(Stream text, Span<byte> buffer, int atLeast = 1)
    {
        try
        {
            return text.ReadAtLeast(buffer, atLeast, throwOnEndOfStream: false);
        }
        catch (InvalidDataException)
        {
            throw Refuse("the gzip data is damaged or cut off. Copy or download the file again.");
        }
    }

    public void Dispose() => _copy?.Dispose();

    private static FileStream Copy(Stream pipe, CancellationToken cancel)
    {
        FileStream copy = CreateScratch();
        try
        {
            // A read from a terminal does not heed the token, but the wait for it does.
            Task.Run(() => pipe.CopyToAsync(copy, cancel), cancel).WaitAsync(cancel).GetAwaiter().GetResult();
            return copy;
        }
        catch
        {
            copy.Dispose();
            throw;
        }
    }

    private static Encoding? WideEncoding(ReadOnlySpan<byte> start) => start switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0xFF, 0xFE, ..] or [> 0, 0, > 0, 0, > 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, > 0, 0, > 0, 0, > 0, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    private static string? BinaryKind(ReadOnlySpan<byte> start) => start switch
    {
        [0x50, 0x4B, 3, 4, ..] => "a zip archive or a spreadsheet. Unpack it, or save the sheet as CSV",
        [0xD0, 0xCF, 0x11, 0xE0, ..] => "a spreadsheet. Save the sheet as CSV",
        [0x42, 0x5A, 0x68, >= 0x31 and <= 0x39, 0x31, ..] or [0xFD, 0x37, 0x7A, ..] or [0x28, 0xB5, 0x2F, 0xFD, ..] or [0x1F, 0x8B, ..] =>
            "compressed with something other than one pass of gzip. Unpack it",
        [0x89, 0x48, 0x44, 0x46, ..] or [0x43, 0x44, 0x46, < 6, ..] => "NetCDF or HDF. Export it as CSV",
        _ when start.StartsWith("\"TOB"u8) => "a binary Campbell table. Convert it to TOA5",
        _ => null,
    };

    private FileStream OpenBytes()
    {
        try
        {
            // A logger's software may still be appending to it.
            return new FileStream(_path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 0);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw Refuse(Directory.Exists(_path) ? $"this is a folder. Name the files in it, as in {Path.Combine(_path, "*.csv")}."
                : File.Exists(_path) ? "the file cannot be opened. Check its permissions, and close programs that lock it."
                : "no such file. Check the path.");
        }
    }

    private Stream Decode(FileStream file)
    {
        Span<byte> start = stackalloc byte[8];
        int length = Read(file, start, start.Length);
        bool zipped = start[..length] is [0x1F, 0x8B, ..];
        file.Position = 0;
        if (zipped)
        {
            using GZipStream peek = new(file, CompressionMode.Decompress, leaveOpen: true);
            length = Read(peek, start, start.Length);
            file.Position = 0;
        }

        if (BinaryKind(start[..length]) is { } kind)
        {
            throw Refuse($"the file is {kind}.");
        }

        Stream bytes = zipped ? new GZipStream(file, CompressionMode.Decompress) : file;
        return WideEncoding(start[..length]) is { } wide ? Encoding.CreateTranscodingStream(bytes, wide, Encoding.UTF8) : bytes;
    }
}
