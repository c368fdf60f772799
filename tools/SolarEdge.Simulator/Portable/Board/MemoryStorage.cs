using System;
using System.Collections;
using SolarEdge.Logger.Hardware;

namespace SolarEdge.Simulator;

/// <summary>A flash partition or an SD card. Files take whole 4 KiB blocks.</summary>
public sealed class MemoryStorage : IStorage
{
    /// <summary>The size of a block.</summary>
    public const int BlockBytes = 4096;

    /// <summary>The room for files. An append that needs more fails.</summary>
    public long CapacityBytes;

    /// <summary>Files up to this length take no block, as littlefs keeps them in their folder's list; -1 for none.</summary>
    internal int InlineBytes = -1;

    /// <summary>False for a card that has been pulled out: every call fails, and the files are kept.</summary>
    public bool Present = true;

    /// <summary>How many of the next appends and deletions fail.</summary>
    public int FailingWrites;

    /// <summary>What a failing append leaves behind.</summary>
    public Tear FailureLeaves = Tear.Nothing;

    private readonly PowerSupply _power;
    private readonly Chance _chance;
    private readonly StoredFile?[] _newest = new StoredFile?[(int)FileKind.Site + 1];
    private StoredFile? _spare;

    /// <summary>An empty medium on a supply of its own.</summary>
    public MemoryStorage(long capacityBytes)
        : this(capacityBytes, new PowerSupply(), new Chance(0, 0))
    {
    }

    /// <summary>An empty medium.</summary>
    public MemoryStorage(long capacityBytes, PowerSupply power, Chance chance)
    {
        CapacityBytes = capacityBytes;
        _power = power;
        _chance = chance;
    }

    /// <summary>The room that the files take now.</summary>
    public long UsedBytes { get; private set; }

    /// <summary>The most room that they have taken.</summary>
    public long PeakBytes { get; private set; }

    /// <summary>Appends that were refused for lack of room.</summary>
    public int Overflows { get; private set; }

    /// <summary>Appends that succeeded. Each costs real flash about one block erase.</summary>
    public long Appends { get; private set; }

    /// <summary>How often a file has been opened for reading.</summary>
    public long Reads { get; private set; }

    /// <inheritdoc/>
    public int[]? List(FileKind kind)
    {
        var found = new ArrayList();
        for (StoredFile? file = _newest[(int)kind]; file != null; file = file.Older)
        {
            found.Add(file);
        }

        int[] numbers = new int[found.Count];
        for (int i = 0; i < numbers.Length; i++)
        {
            numbers[i] = ((StoredFile)found[i]!).Number;
        }

        return Present ? numbers : null;
    }

    /// <inheritdoc/>
    public int Length(FileKind kind, int number)
    {
        StoredFile? file = Find(kind, number);
        return !Present ? StorageResult.Failed : file == null ? StorageResult.Absent : file.Length;
    }

    /// <inheritdoc/>
    public int Read(FileKind kind, int number, int position, byte[] buffer, int count)
    {
        Reads++;
        StoredFile? file = Find(kind, number);
        if (!Present || file == null)
        {
            return Present ? StorageResult.Absent : StorageResult.Failed;
        }

        count = position + count > file.Length ? file.Length - position : count;
        if (count <= 0)
        {
            return 0;
        }

        Array.Copy(file.Content, position, buffer, 0, count);
        return count;
    }

    /// <inheritdoc/>
    public bool Append(FileKind kind, int number, byte[] buffer, int count)
    {
        if (_power.FailsDuringWrite())
        {
            Store(kind, number, buffer, count, Present ? _power.Tear : Tear.Nothing);
            throw new PowerCutException();
        }

        if (Fails())
        {
            Store(kind, number, buffer, count, Present ? FailureLeaves : Tear.Nothing);
            return false;
        }

        bool stored = Store(kind, number, buffer, count, Tear.Whole);
        Appends += stored ? 1 : 0;
        return stored;
    }

    /// <inheritdoc/>
    public bool Delete(FileKind kind, int number)
    {
        bool cut = _power.FailsDuringWrite();
        bool done = cut ? Present && _power.Tear >= Tear.Garbled : !Fails();
        if (done)
        {
            Remove(kind, number);
        }

        return cut ? throw new PowerCutException() : done;
    }

    /// <summary>Replaces a file from outside, as deploying it does.</summary>
    public void Put(FileKind kind, int number, byte[] content)
    {
        Remove(kind, number);
        Store(kind, number, content, content.Length, Tear.Whole);
    }

    /// <summary>A copy of a file, or null.</summary>
    public byte[]? Get(FileKind kind, int number)
    {
        StoredFile? file = Find(kind, number);
        return file == null ? null : Bytes.Resize(file.Content, file.Length);
    }

    /// <summary>Flips one bit of a file. False if there is no such byte.</summary>
    public bool Damage(FileKind kind, int number, int position)
    {
        StoredFile? file = Find(kind, number);
        if (file == null || position < 0 || position >= file.Length)
        {
            return false;
        }

        file.Content[position] ^= (byte)(1 << _chance.Below(8));
        return true;
    }

    /// <summary>Deletes everything that the logger has written. The deployed files stay.</summary>
    public void Wipe()
    {
        for (int kind = 0; kind < _newest.Length; kind++)
        {
            while (_newest[kind] != null && !FileNames.IsDeployed((FileKind)kind))
            {
                Remove((FileKind)kind, _newest[kind]!.Number);
            }
        }
    }

    /// <summary>Sets memory aside for files of one block, so that a count of allocations sees only the logger's.</summary>
    public void Reserve(int files)
    {
        for (int i = 0; i < files; i++)
        {
            _spare = new StoredFile { Older = _spare };
        }
    }

    private int Room(int length) => length <= InlineBytes ? 0 : length == 0 ? BlockBytes : (length + BlockBytes - 1) / BlockBytes * BlockBytes;

    private bool Fails()
    {
        bool fails = FailingWrites > 0;
        FailingWrites -= fails ? 1 : 0;
        return fails || !Present;
    }

    private StoredFile? Find(FileKind kind, int number)
    {
        StoredFile? file = _newest[(int)kind];
        while (file != null && file.Number != number)
        {
            file = file.Older;
        }

        return file;
    }

    private bool Store(FileKind kind, int number, byte[] buffer, int count, Tear tear)
    {
        if (tear == Tear.Nothing)
        {
            return false;
        }

        count = tear == Tear.Torn ? _chance.Below(count) : count;
        StoredFile? file = Find(kind, number);
        int growth = file == null ? Room(count) : Room(file.Length + count) - Room(file.Length);
        if (growth > 0 && UsedBytes + growth > CapacityBytes)
        {
            Overflows++;
            return false;
        }

        UsedBytes += growth;
        PeakBytes = UsedBytes > PeakBytes ? UsedBytes : PeakBytes;
        file ??= Create(kind, number);
        if (file.Length + count > file.Content.Length)
        {
            file.Content = Bytes.Resize(file.Content, 2 * (file.Length + count));
        }

        Array.Copy(buffer, 0, file.Content, file.Length, count);
        for (int i = tear == Tear.Garbled ? _chance.Below(count) : count; i < count; i++)
        {
            file.Content[file.Length + i] ^= (byte)(1 + _chance.Below(255));
        }

        file.Length += count;
        return true;
    }

    private StoredFile Create(FileKind kind, int number)
    {
        StoredFile file = _spare ?? new StoredFile();
        _spare = file.Older;
        file.Number = number;
        file.Length = 0;
        file.Older = _newest[(int)kind];
        return _newest[(int)kind] = file;
    }

    private void Remove(FileKind kind, int number)
    {
        StoredFile? newer = null;
        StoredFile? file = _newest[(int)kind];
        while (file != null && file.Number != number)
        {
            newer = file;
            file = file.Older;
        }

        if (file == null)
        {
            return;
        }

        if (newer == null)
        {
            _newest[(int)kind] = file.Older;
        }
        else
        {
            newer.Older = file.Older;
        }

        UsedBytes -= Room(file.Length);
        file.Older = _spare;
        _spare = file;
    }

    private sealed class StoredFile
    {
        public int Number;
        public int Length;
        public byte[] Content = new byte[BlockBytes];
        public StoredFile? Older;
    }
}
