using System.Globalization;
using System.Text;

namespace SolarEdge.Data.Device;

/// <summary>A CSV file of one table that downloads add to. Nothing in it changes until <see cref="Append"/> is called.</summary>
internal sealed class RecordFile : IDisposable
{
    public const string KeyColumns = "time_utc,store,seq,";

    // Many times the longest line.
    private const int WindowBytes = 1 << 16;

    private readonly FileStream _file;
    private readonly string _header;
    private readonly string _newLine = "\n";
    private long _soundLength;

    /// <exception cref="InputException">The file cannot be written, or is not an earlier download of the same table.</exception>
    public RecordFile(string path, string header)
    {
        _header = header + SiteColumns.Header;
        _file = Open(path);
        string head = Encoding.UTF8.GetString(ReadAt(0)).TrimStart('\uFEFF');
        if (_header.StartsWith(head, StringComparison.Ordinal))
        {
            return;
        }

        // A later firmware adds columns at the end. The file keeps its own.
        string own = head.Split('\r', '\n')[0];
        HasSite = own.EndsWith(SiteColumns.Header, StringComparison.Ordinal);
        own = HasSite ? own[..^SiteColumns.Header.Length] : own;
        if (own.EndsWith(",flags", StringComparison.Ordinal) && header.StartsWith(own + ",", StringComparison.Ordinal))
        {
            (LeftOut, header) = (header[(own.Length + 1)..].Split(','), own);
        }

        header += HasSite ? SiteColumns.Header : "";
        _newLine = head.StartsWith(header + "\r\n", StringComparison.Ordinal) ? "\r\n" : "\n";
        long tailStart = Math.Max(0, _file.Length - WindowBytes);
        byte[] tail = ReadAt(tailStart);
        int end = Array.LastIndexOf(tail, (byte)'\n') + 1;
        string last = Encoding.UTF8.GetString(tail, 0, end).TrimEnd().Split('\n')[^1].TrimStart('\uFEFF');
        _soundLength = tailStart + end;
        Last = KeyOf(last);

        // A cut record begins with its year, or is the zeros that a crash leaves. Anything else is someone's own text.
        bool foreignEnd = tail.AsSpan(end) is [not (0 or (byte)'1' or (byte)'2' or (byte)'\r'), ..];
        string? problem = !head.StartsWith(header + _newLine, StringComparison.Ordinal) ? "its first line is not this table's header"
            : foreignEnd || (Last is null && last != header) ? "its last line is not a record"
            : null;
        if (problem is not null)
        {
            _file.Dispose();
            throw new InputException($"{path}: cannot be added to, because {problem}. Name a new file; this one is unchanged.");
        }
    }

    /// <summary>The last whole record in the file.</summary>
    public (long Store, long Seq)? Last { get; }

    /// <summary>The logger's columns that the file does not have.</summary>
    public string[] LeftOut { get; } = [];

    /// <summary>Whether the file has the <see cref="SiteColumns"/>, which an earlier release did not write.</summary>
    public bool HasSite { get; } = true;

    public bool EndsInCutLine => _soundLength < _file.Length;

    public static (long Store, long Seq)? KeyOf(string line) =>
        line.Split(',', 4) is [_, string store, string seq, _]
        && long.TryParse(store, NumberStyles.None, CultureInfo.InvariantCulture, out long storeNumber)
        && int.TryParse(seq, NumberStyles.None, CultureInfo.InvariantCulture, out int seqNumber)
            ? (storeNumber, seqNumber)
            : null;

    /// <summary>Adds lines after the last whole one, and commits them to the disk.</summary>
    public void Append(IEnumerable<(string Line, string Site)> records)
    {
        IEnumerable<string> lines = records.Select(record => string.Join(',', record.Line.Split(',')[..^LeftOut.Length]) + (HasSite ? record.Site : ""));
        _file.SetLength(_soundLength);
        _file.Position = _soundLength;
        _file.Write(Encoding.UTF8.GetBytes(string.Concat((_soundLength == 0 ? lines.Prepend(_header) : lines).Select(line => line + _newLine))));
        _file.Flush(flushToDisk: true);
        _soundLength = _file.Position;
    }

    public void Dispose() => _file.Dispose();

    private static FileStream Open(string path)
    {
        FileStream? file = null;
        try
        {
            file = new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
            return file.CanSeek ? file : throw new IOException("It is not an ordinary file.");
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            file?.Dispose();
            throw new InputException($"{path}: cannot be written. {e.Message}", e);
        }
    }

    private byte[] ReadAt(long position)
    {
        byte[] bytes = new byte[Math.Min(WindowBytes, _file.Length - position)];
        _file.Position = position;
        _file.ReadExactly(bytes);
        return bytes;
    }
}
