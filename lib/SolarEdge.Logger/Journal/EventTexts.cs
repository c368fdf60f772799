using SolarEdge.Logger.Hardware;

namespace SolarEdge.Logger;

/// <summary>
/// What does not fit an event's two numbers: further members of its JSON, in append-only files. An entry is its format, its length
/// and its bytes. The event holds the entry's place and checksum, so a torn or foreign one cannot pass. It takes no lock.
/// </summary>
internal sealed class EventTexts
{
    /// <summary>The longest text.</summary>
    public const int MaxBytes = 600;

    // An entry's format takes one byte and its length two. Its place is FileBytes times the file's number, plus its offset.
    private const int Version = 1;
    private const int FileBytes = 4096;

    // littlefs keeps a file of this length in its folder's list, where it takes no block.
    private const int InlineBytes = 512;

    private readonly IStorage _storage;
    private readonly int _files;

    /// <summary>Takes half as much room as the events' budget, and at least one file.</summary>
    public EventTexts(IStorage storage, int eventBytes)
    {
        _storage = storage;
        _files = eventBytes < 2 * FileBytes ? 1 : eventBytes / (2 * FileBytes);
    }

    /// <summary>Stores a text, and returns its place and its checksum in one number; 0 if that failed. It allocates.</summary>
    /// <param name="members">Each begins with its comma.</param>
    /// <param name="delivered">Whether no event is owed. Otherwise one more old file stays.</param>
    public long Add(string members, bool delivered)
    {
        byte[] text = Utf8.Encode(members);
        int[]? files = text.Length > MaxBytes ? null : _storage.List(FileKind.Text);
        if (files == null)
        {
            return 0;
        }

        int newest = 1;
        foreach (int file in files)
        {
            newest = file > newest && file < int.MaxValue / FileBytes - 1 ? file : newest;
        }

        var entry = new TextBuffer(Record.TextStart + text.Length);
        entry.Add((char)Version);
        entry.Add((char)(text.Length & 0xFF));
        entry.Add((char)(text.Length >> 8));
        entry.Add(text);
        int position = _storage.Length(FileKind.Text, newest);
        if (position == StorageResult.Failed)
        {
            return 0;
        }

        bool full = position + entry.Length > FileBytes;
        newest += full ? 1 : 0;
        position = full || position < 0 ? 0 : position;
        int oldest = newest - _files + (delivered && position + entry.Length > InlineBytes ? 1 : 0);
        foreach (int file in files)
        {
            if (file < oldest)
            {
                _storage.Delete(FileKind.Text, file);
            }
        }

        return _storage.Append(FileKind.Text, newest, entry.Bytes, entry.Length)
            ? ((long)(newest * FileBytes + position) << 32) | (Crc32.Of(entry.Bytes, 0, entry.Length) & 0xFFFFFFFFL)
            : 0;
    }

    /// <summary>Gives an event its text, which then lies in <paramref name="bytes"/>. One whose text is gone counts as damaged, since it could not be sent as the same bytes.</summary>
    public ReadResult Read(Record record, byte[] bytes)
    {
        int read = _storage.Read(FileKind.Text, record.EventFirst / FileBytes, record.EventFirst % FileBytes, bytes, Record.TextStart + MaxBytes);
        int length = Record.TextStart + (bytes[1] | (bytes[2] << 8));
        bool sound = read >= length && bytes[0] == Version && Crc32.Of(bytes, 0, length) == record.EventSecond;
        record.Text = sound ? bytes : null;
        return sound ? ReadResult.Ok : read == StorageResult.Failed ? ReadResult.Failed : ReadResult.Damaged;
    }

    /// <summary>Deletes every text. It allocates.</summary>
    public void Clear()
    {
        foreach (int file in _storage.List(FileKind.Text) ?? new int[0])
        {
            _storage.Delete(FileKind.Text, file);
        }
    }
}
