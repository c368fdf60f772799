using System;
using System.IO;
using SolarEdge.Logger.Hardware;

namespace SolarEdge.Firmware;

/// <summary>The logger's files on the internal flash or an SD card. Opening a file leaves garbage.</summary>
internal sealed class FileStorage : IStorage
{
    private readonly string _root;
    private readonly string _minutes;
    private readonly string _records;
    private readonly CardSlot? _card;

    // A card must not be unmounted under another thread's open file.
    private readonly object _lock = new();
    private bool _foldersExist;

    public FileStorage(string root, CardSlot? card)
    {
        _root = root;

        // littlefs splits a crowded folder's list, at two blocks a part, and never joins the parts. Rolling segments beside
        // the small files that it stores inside that list would split it until a 4 MB board was full.
        _minutes = root + "minutes\\";
        _records = root + "records\\";
        _card = card;
    }

    private enum Operation
    {
        Length,
        Read,
        Append,
        Delete,
    }

    public int[]? List(FileKind kind)
    {
        lock (_lock)
        {
            try
            {
                if (_card != null && !_card.Mount())
                {
                    return null;
                }

                string[] paths = Directory.GetFiles(Folder(kind));
                _card?.Confirm();
                return Numbers(kind, paths);
            }
            catch (Exception failure)
            {
                Fail(failure);
                return null;
            }
        }
    }

    public int Length(FileKind kind, int number)
    {
        return Try(Operation.Length, kind, number, 0, null, 0);
    }

    public int Read(FileKind kind, int number, int position, byte[] buffer, int count)
    {
        return Try(Operation.Read, kind, number, position, buffer, count);
    }

    public bool Append(FileKind kind, int number, byte[] buffer, int count)
    {
        return Try(Operation.Append, kind, number, 0, buffer, count) == count;
    }

    public bool Delete(FileKind kind, int number)
    {
        return Try(Operation.Delete, kind, number, 0, null, 0) != StorageResult.Failed;
    }

    private static int[] Numbers(FileKind kind, string[] paths)
    {
        int[] found = new int[paths.Length];
        int count = 0;
        foreach (string path in paths)
        {
            found[count] = FileNames.NumberOf(kind, path.Substring(path.LastIndexOf('\\') + 1));
            count += found[count] >= 0 ? 1 : 0;
        }

        int[] numbers = new int[count];
        Array.Copy(found, numbers, count);
        return numbers;
    }

    // File.Exists also says no when the heap is full or the thread is aborted, and the logger would give sound records up as lost.
    private static bool Exists(string path)
    {
        try
        {
            _ = File.GetAttributes(path);
            return true;
        }
        catch (IOException)
        {
            return false;
        }
    }

    private static int ReadFrom(FileStream file, int position, byte[] buffer, int count)
    {
        int left = (int)file.Length - position;
        count = left < count ? left : count;
        if (count <= 0)
        {
            return 0;
        }

        file.Position = position;
        return file.Read(buffer, 0, count) == count ? count : throw new IOException("A file ended early.");
    }

    private static int AppendTo(FileStream file, byte[] buffer, int count)
    {
        // The driver drops the error of a full or worn flash, so only the length shows that the bytes were taken.
        long expected = file.Length + count;
        file.Write(buffer, 0, count);
        return file.Length == expected ? count : throw new IOException("A file did not grow.");
    }

    private string Folder(FileKind kind)
    {
        if (kind > FileKind.Waiting)
        {
            return _root;
        }

        if (!_foldersExist)
        {
            Directory.CreateDirectory(_minutes.TrimEnd('\\'));
            Directory.CreateDirectory(_records.TrimEnd('\\'));
            _foldersExist = true;
        }

        return kind is FileKind.Minute or FileKind.Waiting ? _minutes : _records;
    }

    private int Try(Operation operation, FileKind kind, int number, int position, byte[]? buffer, int count)
    {
        // The supervisor writes this note because a task has stalled, perhaps with the lock in hand. It is never on a card.
        if (kind == FileKind.Restart)
        {
            return TryNow(operation, kind, number, position, buffer, count);
        }

        lock (_lock)
        {
            return TryNow(operation, kind, number, position, buffer, count);
        }
    }

    private int TryNow(Operation operation, FileKind kind, int number, int position, byte[]? buffer, int count)
    {
        try
        {
            bool ready = _card == null || _card.Mount();
            char[] name = new char[FileNames.MaxLength];
            return ready ? Perform(operation, Folder(kind) + new string(name, 0, FileNames.Write(kind, number, name)), position, buffer!, count) : StorageResult.Failed;
        }
        catch (Exception failure)
        {
            Fail(failure);
            return StorageResult.Failed;
        }
    }

    private int Perform(Operation operation, string path, int position, byte[] buffer, int count)
    {
        bool append = operation == Operation.Append;
        if (!append && !Exists(path))
        {
            _card?.Confirm();
            return StorageResult.Absent;
        }

        if (operation == Operation.Delete)
        {
            File.Delete(path);
            return 0;
        }

        var file = new FileStream(path, append ? FileMode.Append : FileMode.Open, append ? FileAccess.Write : FileAccess.Read);
        try
        {
            return append ? AppendTo(file, buffer, count) : operation == Operation.Read ? ReadFrom(file, position, buffer, count) : (int)file.Length;
        }
        finally
        {
            // Only closing commits, and Dispose would swallow its failure.
            file.Close();
        }
    }

    [NotInlined]
    private void Fail(Exception failure)
    {
        Faults.PassOn(failure);
        _foldersExist = false;
        _card?.Failed();
        Faults.Report(failure);
    }
}
