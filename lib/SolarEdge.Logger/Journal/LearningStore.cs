using System;
using SolarEdge.Logger.Hardware;
using SolarEdge.Solar;

namespace SolarEdge.Logger;

/// <summary>Keeps the learner across restarts, and gives it time to solve. A save is spread over several ticks.</summary>
internal sealed class LearningStore
{
    public SiteLearner? Learner;

    // The top five bytes of a double keep more digits than single precision does.
    private const int BytesPerNumber = 5;
    private const int NumbersPerTick = 40;
    private const int SaveEveryMinutes = 180;

    private readonly SlotFile _file;
    private readonly byte[] _bytes = new byte[SlotFile.Overhead + BytesPerNumber * SiteLearner.StateLength];
    private int _savedMinutes;
    private int _next = -1;
    private int _crc;

    public LearningStore(IStorage flash)
    {
        _file = new SlotFile(flash, FileKind.Learned);
    }

    public void Load(SiteLearner learner)
    {
        byte[]? saved = _file.Load();
        if (saved == null || saved.Length != _bytes.Length)
        {
            return;
        }

        for (int i = 0, position = SlotFile.Start; i < SiteLearner.StateLength; i++, position += BytesPerNumber)
        {
            long high = LittleEndian.GetInt(saved, position + 1);
            learner.SetState(i, BitConverter.Int64BitsToDouble((high << 32) | (LittleEndian.GetUnsigned(saved, position - 3) & 0xFF000000)));
        }

        learner.AcceptState();
        _savedMinutes = learner.ScoredMinutes;
    }

    /// <summary>Returns whether there was anything to do.</summary>
    public bool Work()
    {
        SiteLearner? learner = Learner;
        if (learner == null || learner.Work())
        {
            return learner != null;
        }

        if (learner.ScoredMinutes - _savedMinutes < SaveEveryMinutes)
        {
            return false;
        }

        _savedMinutes = learner.ScoredMinutes;
        _file.WriteHeader(_bytes);
        _crc = Crc32.Of(_bytes, 0, SlotFile.Start);
        _next = 0;
        return true;
    }

    /// <summary>Goes on with a save that <see cref="Work"/> began. Returns whether there was one.</summary>
    public bool ContinueSave()
    {
        if (_next < 0 || Learner == null)
        {
            return false;
        }

        int start = SlotFile.Start + BytesPerNumber * _next;
        int position = start;
        for (int done = 0; done < NumbersPerTick && _next < SiteLearner.StateLength; done++, position += BytesPerNumber)
        {
            long bits = BitConverter.DoubleToInt64Bits(Learner.GetState(_next++));
            _bytes[position] = (byte)(bits >> 24);
            LittleEndian.PutInt(_bytes, position + 1, (int)(bits >> 32));
        }

        _crc = Crc32.Of(_bytes, start, position - start, _crc);
        if (_next == SiteLearner.StateLength)
        {
            _next = -1;
            _file.Commit(_bytes, _crc);
        }

        return true;
    }

    /// <summary>Abandons a save whose numbers a new minute is about to change, and has it begun again.</summary>
    public void Interrupt()
    {
        _savedMinutes -= _next < 0 ? 0 : SaveEveryMinutes;
        _next = -1;
    }
}
