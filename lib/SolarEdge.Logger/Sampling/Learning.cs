using System;
using SolarEdge.Logger.Hardware;
using SolarEdge.Solar;

namespace SolarEdge.Logger;

/// <summary>The site's learner, kept in flash across restarts.</summary>
internal sealed class Learning
{
    public readonly SiteLearner Learner;

    // The top five bytes of a double keep more digits than single precision does.
    private const int BytesPerNumber = 5;
    private const int FileBytes = SlotFile.Overhead + BytesPerNumber * SiteLearner.StateLength;
    private const int SaveEveryMinutes = 180;

    private readonly SlotFile _file;
    private int _savedMinutes;

    public Learning(IStorage flash, DiffuseModel published)
    {
        Learner = new SiteLearner(published);
        _file = new SlotFile(flash, FileKind.Learned);
        byte[]? saved = _file.Load();
        if (saved != null && saved.Length == FileBytes)
        {
            for (int i = 0, position = SlotFile.Start; i < SiteLearner.StateLength; i++, position += BytesPerNumber)
            {
                long high = LittleEndian.GetInt(saved, position + 1);
                Learner.SetState(i, BitConverter.Int64BitsToDouble((high << 32) | (LittleEndian.GetUnsigned(saved, position - 3) & 0xFF000000)));
            }

            Learner.AcceptState();
            _savedMinutes = Learner.ScoredMinutes;
        }
    }

    /// <summary>Gives the learner time to solve, or saves it. Returns whether there was anything to do.</summary>
    public bool Work(ReadAhead lender)
    {
        if (Learner.Work())
        {
            return true;
        }

        if (Learner.ScoredMinutes - _savedMinutes < SaveEveryMinutes)
        {
            return false;
        }

        byte[] bytes = lender.Borrow();
        bool saved = true;
        for (int next = 0; saved && next < SiteLearner.StateLength;)
        {
            bool first = next == 0;
            int length = first ? SlotFile.Start : 0;
            for (; next < SiteLearner.StateLength && length + BytesPerNumber + 4 <= bytes.Length; length += BytesPerNumber)
            {
                long bits = BitConverter.DoubleToInt64Bits(Learner.GetState(next++));
                bytes[length] = (byte)(bits >> 24);
                LittleEndian.PutInt(bytes, length + 1, (int)(bits >> 32));
            }

            bool last = next == SiteLearner.StateLength;
            saved = _file.SavePiece(bytes, last ? length + 4 : length, first, last);
        }

        _savedMinutes = Learner.ScoredMinutes;
        return true;
    }
}
