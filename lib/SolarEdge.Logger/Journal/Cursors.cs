using SolarEdge.Logger.Hardware;

namespace SolarEdge.Logger;

/// <summary>How far delivery has come in each table of one store, and what was lost on the way.</summary>
internal sealed class Cursors
{
    /// <summary>Per table, the lowest sequence number that has been neither acknowledged nor reported lost.</summary>
    public readonly int[] Owed = new int[Tables.Count];
    public int Store;
    public int Overwritten;
    public int Damaged;

    private const int OwedStart = SlotFile.Start + 12;

    private readonly SlotFile _file;
    private readonly byte[] _buffer = new byte[OwedStart + 4 * Tables.Count + 4];

    public Cursors(IStorage storage)
    {
        _file = new SlotFile(storage, FileKind.Cursor);
        Reset(0);
    }

    public void Load()
    {
        byte[]? file = _file.Load();
        if (file != null && file.Length >= _buffer.Length)
        {
            Store = LittleEndian.GetInt(file, SlotFile.Start);
            Overwritten = LittleEndian.GetInt(file, SlotFile.Start + 4);
            Damaged = LittleEndian.GetInt(file, SlotFile.Start + 8);
            for (int table = 0; table < Tables.Count; table++)
            {
                Owed[table] = LittleEndian.GetInt(file, OwedStart + 4 * table);
            }
        }
    }

    public bool Save()
    {
        LittleEndian.PutInt(_buffer, SlotFile.Start, Store);
        LittleEndian.PutInt(_buffer, SlotFile.Start + 4, Overwritten);
        LittleEndian.PutInt(_buffer, SlotFile.Start + 8, Damaged);
        for (int table = 0; table < Tables.Count; table++)
        {
            LittleEndian.PutInt(_buffer, OwedStart + 4 * table, Owed[table]);
        }

        return _file.Save(_buffer);
    }

    public void Reset(int store)
    {
        Store = store;
        Overwritten = 0;
        Damaged = 0;
        for (int table = 0; table < Tables.Count; table++)
        {
            Owed[table] = 1;
        }
    }
}
