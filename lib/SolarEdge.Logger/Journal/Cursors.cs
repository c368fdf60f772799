using SolarEdge.Logger.Hardware;

namespace SolarEdge.Logger;

/// <summary>How far delivery has come in each table of one store, and what was lost on the way.</summary>
internal sealed class Cursors
{
    private const int FirstOwed = 3;

    // As they are stored: the store, the two counts of lost records, and each table's cursor.
    private readonly int[] _numbers = new int[FirstOwed + Tables.Count];
    private readonly byte[] _bytes = new byte[SlotFile.Overhead + 4 * (FirstOwed + Tables.Count)];
    private readonly SlotFile _file;

    public Cursors(IStorage storage)
    {
        _file = new SlotFile(storage, FileKind.Cursor);
        Reset(0);
    }

    public int Store => _numbers[0];

    public int Overwritten => _numbers[1];

    public int Damaged => _numbers[2];

    /// <summary>The lowest sequence number that has been neither acknowledged nor reported lost.</summary>
    public int Owed(Table table) => _numbers[FirstOwed + (int)table];

    /// <summary>Moves a cursor past records that were acknowledged, or whose loss was.</summary>
    public void Pass(Table table, int last, ReadResult fate)
    {
        _numbers[fate == ReadResult.Absent ? 1 : 2] += fate == ReadResult.Ok ? 0 : last + 1 - Owed(table);
        _numbers[FirstOwed + (int)table] = last + 1;
    }

    public void Load()
    {
        byte[]? file = _file.Load();
        for (int i = 0; i < _numbers.Length && file != null && file.Length >= _bytes.Length; i++)
        {
            _numbers[i] = LittleEndian.GetInt(file, SlotFile.Start + 4 * i);
        }
    }

    public bool Save()
    {
        for (int i = 0; i < _numbers.Length; i++)
        {
            LittleEndian.PutInt(_bytes, SlotFile.Start + 4 * i, _numbers[i]);
        }

        return _file.Save(_bytes);
    }

    public void Reset(int store)
    {
        for (int i = 0; i < _numbers.Length; i++)
        {
            _numbers[i] = i == 0 ? store : i < FirstOwed ? 0 : 1;
        }
    }
}
