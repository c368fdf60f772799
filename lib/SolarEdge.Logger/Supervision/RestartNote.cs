using SolarEdge.Logger.Hardware;

namespace SolarEdge.Logger;

/// <summary>Why the logger started. The numbers are stored in events; the stalls are in the order of <see cref="StationTask"/>.</summary>
internal enum RestartCause
{
    Power,
    Console,
    SamplerStalled,
    UplinkStalled,
    ConsoleStalled,
    Planned,
}

/// <summary>What the logger writes down before it restarts itself, and reads once after.</summary>
internal sealed class RestartNote
{
    public readonly RestartCause Cause;

    /// <summary>How far the system clock was behind the trusted time.</summary>
    public readonly long SystemClockLagMs;

    /// <summary>Whether the note that was read is still in flash, where the next start would read it again.</summary>
    public bool IsLeft;

    private const int CauseAt = SlotFile.Start;
    private const int TimeAt = CauseAt + 4;
    private const int LagAt = TimeAt + 8;
    private const int LongestRestartSeconds = 300;

    private readonly IStorage _flash;
    private readonly SlotFile _file;
    private readonly byte[] _bytes = new byte[LagAt + 8 + 4];
    private readonly long _time;

    public RestartNote(IStorage flash)
    {
        _flash = flash;
        _file = new SlotFile(flash, FileKind.Restart);
        byte[]? saved = _file.Load();
        if (saved != null && saved.Length >= _bytes.Length)
        {
            Cause = (RestartCause)LittleEndian.GetInt(saved, CauseAt);
            _time = LittleEndian.GetLong(saved, TimeAt);
            SystemClockLagMs = LittleEndian.GetLong(saved, LagAt);
        }

        if (saved != null || _file.SawDamage)
        {
            Delete();
        }
    }

    public void Delete()
    {
        IsLeft = !_flash.Delete(FileKind.Restart, 0) || !_flash.Delete(FileKind.Restart, 1);
    }

    /// <summary>Whether the system clock, now at this time, has plainly run on through the restart.</summary>
    public bool Vouches(long unixSeconds)
    {
        return _time > 0 && unixSeconds >= _time && unixSeconds < _time + LongestRestartSeconds;
    }

    public void Write(RestartCause cause, TimeKeeper time, IClock clock)
    {
        IsLeft = false;
        long nowMs = time.NowMs();
        LittleEndian.PutInt(_bytes, CauseAt, (int)cause);
        LittleEndian.PutLong(_bytes, TimeAt, time.IsTrusted ? nowMs / 1000 : 0);
        LittleEndian.PutLong(_bytes, LagAt, nowMs - clock.SystemTimeMs);
        _file.Save(_bytes);
    }
}
