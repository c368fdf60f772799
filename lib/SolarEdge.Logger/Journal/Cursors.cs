using SolarEdge.Logger.Hardware;

namespace SolarEdge.Logger;

/// <summary>How far delivery has come in each table of one store, what was lost on the way, and where its stamps last stepped back.</summary>
internal sealed class Cursors
{
    private const int FirstOwed = 3;
    private const int FirstRunStart = FirstOwed + Tables.Count;
    private const int ResumedAt = FirstRunStart + Tables.Count;
    private const int Count = ResumedAt + 1;

    // As they are stored: the store, the two counts of lost records, and each table's cursor. The rest is stored only after a step back.
    private readonly int[] _numbers = new int[Count];
    private readonly byte[] _bytes = new byte[SlotFile.Overhead + 4 * Count];
    private readonly SlotFile _file;

    public Cursors(IStorage storage)
    {
        _file = new SlotFile(storage, FileKind.Cursor);
        Reset(0);
    }

    public int Store => _numbers[0];

    public int Overwritten => _numbers[1];

    public int Damaged => _numbers[2];

    /// <summary>The time from which the stamps went on when they last stepped back; 0 if they began anew, or never did.</summary>
    public long ResumedAfter => _numbers[ResumedAt] + (_numbers[ResumedAt] < 0 ? 0x100000000 : 0);

    /// <summary>The first number since the stamps last stepped back; 0 if they never did.</summary>
    public int RunStart(Table table) => _numbers[FirstRunStart + (int)table];

    public void BeginRun(Table table, int sequence, long after)
    {
        _numbers[FirstRunStart + (int)table] = sequence;
        _numbers[ResumedAt] = (int)after;
    }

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
        for (int i = 0; i < Count && file != null && SlotFile.Overhead + 4 * i < file.Length; i++)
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

        return _file.SavePiece(_bytes, SlotFile.Overhead + 4 * (RunStart(Table.Minute) == 0 ? FirstRunStart : Count), true, true);
    }

    public void Reset(int store)
    {
        for (int i = 0; i < _numbers.Length; i++)
        {
            _numbers[i] = i == 0 ? store : i is >= FirstOwed and < FirstRunStart ? 1 : 0;
        }
    }
}
