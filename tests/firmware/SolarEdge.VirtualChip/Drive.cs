using SolarEdge.Logger.Hardware;
using SolarEdge.Simulator;
using FileId = (SolarEdge.Logger.Hardware.FileKind Kind, int Number);

namespace SolarEdge.VirtualChip;

/// <summary>
/// A file system with folders, whose files lie in the simulated board's storage. Its calls block every thread. A card that
/// has been away looks empty and takes nothing, until it is mounted again.
/// </summary>
public sealed class Drive(Esp32 esp32, MemoryStorage storage, string root)
{
    // Estimates: littlefs reads much to find a file, and erases a block for each write.
    private const int LookUpMs = 10;
    private const int WriteMs = 45;
    private const int EmptySlotMs = 2000;

    private readonly HashSet<string> _folders = [root];
    private readonly SortedSet<string> _emptyFiles = new(StringComparer.Ordinal);
    private readonly Dictionary<FileId, string> _places = [];
    private readonly HashSet<string> _open = [];
    private bool _mounted;

    public int OpenFiles => _open.Count;

    public int FailedMounts { get; private set; }

    private bool Works => _mounted &= storage.Present;

    public bool Mount()
    {
        if (!storage.Present)
        {
            FailedMounts++;
            esp32.Scheduler.BlockAll(EmptySlotMs);
        }

        return _mounted = storage.Present;
    }

    public void Unmount()
    {
        if (_open.Count > 0)
        {
            esp32.Hazards.Add($"{root} was unmounted under an open file");
        }

        _mounted = false;
    }

    public bool Exists(string path)
    {
        esp32.Scheduler.BlockAll(LookUpMs);
        return Works && (_emptyFiles.Contains(path) || Stored(path) is not null);
    }

    public void CreateFolder(string path)
    {
        Require(Works);
        _folders.Add(path + "\\");
    }

    public string[] List(string folder)
    {
        esp32.Scheduler.BlockAll(LookUpMs);
        Require(folder == root || (Works && _folders.Contains(folder)));
        IEnumerable<string> stored = Enum.GetValues<FileKind>().SelectMany(kind => (storage.List(kind) ?? []).Select(number => PathOf((kind, number))));
        return Works ? [.. stored.Concat(_emptyFiles).Where(path => FolderOf(path) == folder)] : [];
    }

    /// <summary>The package refuses to open a file twice.</summary>
    public void Open(string path, bool create)
    {
        bool exists = Exists(path);
        Require(!_open.Contains(path) && (exists || (create && Works && _folders.Contains(FolderOf(path)))));
        _open.Add(path);
        if (!exists)
        {
            _emptyFiles.Add(path);
        }
    }

    public void Close(string path) => _open.Remove(path);

    public int Length(string path)
    {
        Require(Works);
        return Stored(path) is (FileKind kind, int number) ? storage.Length(kind, number) : 0;
    }

    public int Read(string path, int position, byte[] buffer, int offset, int count)
    {
        Require(Works);
        byte[] bytes = new byte[count];
        int read = Stored(path) is (FileKind kind, int number) ? storage.Read(kind, number, position, bytes, count) : 0;
        bytes.AsSpan(0, read).CopyTo(buffer.AsSpan(offset));
        return read;
    }

    /// <summary>Like the driver, it says nothing when the medium is full or worn.</summary>
    public void Append(string path, byte[] bytes)
    {
        FileId file = Parse(path) ?? throw new NotSupportedException($"The simulated storage has no kind of file for {path}.");
        _places[file] = path;
        Write(() => storage.Append(file.Kind, file.Number, bytes, bytes.Length));
        if (Stored(path) is not null)
        {
            _emptyFiles.Remove(path);
        }
    }

    public void Delete(string path)
    {
        Require(!_open.Contains(path) && Works);
        if (Stored(path) is (FileKind kind, int number))
        {
            Require(Write(() => storage.Delete(kind, number)));
        }

        _emptyFiles.Remove(path);
    }

    internal void Reset()
    {
        _open.Clear();
        _mounted = false;
    }

    private static void Require(bool condition)
    {
        if (!condition)
        {
            throw new IOException("CLR_E_FILE_IO");
        }
    }

    private static string FolderOf(string path) => path[..(path.LastIndexOf('\\') + 1)];

    private static FileId? Parse(string path)
    {
        string name = path[FolderOf(path).Length..];
        foreach (FileKind kind in Enum.GetValues<FileKind>())
        {
            int number = !FileNames.IsDeployed(kind) ? FileNames.NumberOf(kind, name) : FileNames.Of(kind, 0) == name ? 0 : -1;
            if (number >= 0)
            {
                return (kind, number);
            }
        }

        return null;
    }

    // A file that was put on the storage from outside lies in the root.
    private string PathOf(FileId file) => _places.GetValueOrDefault(file) ?? root + FileNames.Of(file.Kind, file.Number);

    private FileId? Stored(string path) => Parse(path) is { } file && storage.Length(file.Kind, file.Number) >= 0 && PathOf(file) == path ? file : null;

    private bool Write(Func<bool> write)
    {
        esp32.Scheduler.BlockAll(WriteMs);
        Require(Works);
        try
        {
            return write();
        }
        catch (PowerCutException)
        {
            esp32.Reboot(powerFails: true);
            throw;
        }
    }
}
