namespace SolarEdge.Logger;

/// <summary>
/// The stored bytes of the records that one reader will want next. Opening a file costs the flash far more than reading on
/// in it. Each reader has its own, so that two of them do not push each other's out.
/// </summary>
internal sealed class ReadAhead
{
    public readonly byte[] Bytes;

    private SegmentLog? _log;
    private int _numbering;
    private int _first;
    private int _count;

    public ReadAhead(int bytes) => Bytes = new byte[bytes];

    /// <summary>Which of the records held has that number, or -1.</summary>
    public int IndexOf(SegmentLog log, int sequence) =>
        log == _log && log.Numbering == _numbering && sequence >= _first && sequence < _first + _count ? sequence - _first : -1;

    /// <summary>Forgets the records, and gives their room for something else.</summary>
    public byte[] Borrow()
    {
        _count = 0;
        return Bytes;
    }

    public void Holds(SegmentLog log, int first, int count)
    {
        _log = log;
        _numbering = log.Numbering;
        _first = first;
        _count = count;
    }
}
