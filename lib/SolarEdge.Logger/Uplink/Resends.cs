using SolarEdge.Logger.Hardware;

namespace SolarEdge.Logger;

/// <summary>The ranges that commands have asked for again: one per table, however many commands come.</summary>
internal sealed class Resends
{
    private const int CommandsPerStep = 4;
    private const int ReadsPerStep = 8;

    private readonly Journal _journal;
    private readonly ReadAhead _ahead;
    private readonly ResendCommand _command = new();
    private readonly byte[] _buffer = new byte[ResendCommand.MaxBytes];
    private readonly int[] _from = new int[Tables.Count];

    // One past the last; no range is open while this is not above the first.
    private readonly int[] _end = new int[Tables.Count];

    public Resends(Journal journal, ReadAhead ahead)
    {
        _journal = journal;
        _ahead = ahead;
    }

    /// <summary>Commands that could not be read.</summary>
    public int Refused { get; private set; }

    /// <summary>Whether any range may be open.</summary>
    public bool IsBusy { get; private set; }

    public bool Receive(INetwork network)
    {
        for (int i = 0; i < CommandsPerStep; i++)
        {
            int length = network.ReceiveCommand(_buffer);
            if (length < 0)
            {
                return i > 0;
            }

            if (!_command.Parse(_buffer, length))
            {
                Refused++;
            }
            else if (_command.Store < 0 || _command.Store == _journal.Store)
            {
                Add((int)_command.Table, _command.From, _command.To);
            }
        }

        return true;
    }

    /// <summary>Reads the next record to send again. False if this step found none.</summary>
    public bool Next(Record record)
    {
        int reads = 0;
        for (int table = 0; table < Tables.Count && IsBusy; table++)
        {
            int first = _journal.First((Table)table);
            for (_from[table] = _from[table] < first ? first : _from[table]; _from[table] < _end[table]; _from[table]++)
            {
                ReadResult result = reads++ < ReadsPerStep ? _journal.Read((Table)table, _from[table], record, _ahead) : ReadResult.Failed;
                if (result == ReadResult.Ok || result == ReadResult.Failed)
                {
                    return result == ReadResult.Ok;
                }
            }
        }

        IsBusy = false;
        return false;
    }

    public void Acknowledge(Record record) => _from[(int)record.Table] += _from[(int)record.Table] == record.Sequence ? 1 : 0;

    // What has not been delivered yet will come anyway, and in its turn.
    private void Add(int table, int from, int to)
    {
        int owed = _journal.Owed((Table)table);
        int end = to < owed ? to + 1 : owed;
        if (from < end)
        {
            bool open = _from[table] < _end[table];
            _from[table] = open && _from[table] < from ? _from[table] : from;
            _end[table] = open && _end[table] > end ? _end[table] : end;
            IsBusy = true;
        }
    }
}
