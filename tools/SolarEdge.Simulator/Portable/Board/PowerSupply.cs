using System;

namespace SolarEdge.Simulator;

/// <summary>What a power cut leaves of the write that it interrupts.</summary>
public enum Tear
{
    /// <summary>Nothing: no file is made, changed or deleted.</summary>
    Nothing,

    /// <summary>A first part of the bytes, which may be none of them.</summary>
    Torn,

    /// <summary>All of its length, but with wrong bytes from some place on.</summary>
    Garbled,

    /// <summary>All of it, although the caller never learns so.</summary>
    Whole,
}

/// <summary>The board's supply, which can fail in the middle of a write to the flash or the card.</summary>
public sealed class PowerSupply
{
    private long _cutAt = -1;

    /// <summary>Appends and deletions so far, on both media.</summary>
    public long Writes { get; private set; }

    /// <summary>Whether a cut has been asked for and has not happened yet.</summary>
    public bool CutPending => _cutAt > Writes;

    internal Tear Tear { get; private set; }

    /// <summary>Cuts the power during a later write; 1 is the next.</summary>
    public void CutAtWrite(int write, Tear tear)
    {
        _cutAt = Writes + write;
        Tear = tear;
    }

    /// <summary>Counts a write, and says whether the power fails during it.</summary>
    internal bool FailsDuringWrite() => ++Writes == _cutAt;
}

/// <summary>Unwinds the logger when the power fails. The runner catches it.</summary>
public sealed class PowerCutException : Exception
{
}
