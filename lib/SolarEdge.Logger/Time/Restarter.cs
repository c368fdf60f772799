using SolarEdge.Logger.Hardware;

namespace SolarEdge.Logger;

/// <summary>Restarts the device on purpose. It leaves a note of the cause and the time, which the next start reads once.</summary>
internal sealed class Restarter
{
    /// <summary>Why the logger started this time.</summary>
    public readonly RestartCause Cause;

    /// <summary>How far the system clock was behind the trusted time.</summary>
    public readonly long SystemClockLagMs;

    private const int CauseAt = SlotFile.Start;
    private const int TimeAt = CauseAt + 4;
    private const int LagAt = TimeAt + 8;
    private const int LongestRestartSeconds = 300;

    private readonly IStorage _flash;
    private readonly IClock _clock;
    private readonly ISystem _system;
    private readonly TimeKeeper _time;
    private readonly SlotFile _file;
    private readonly byte[] _bytes = new byte[LagAt + 8 + 4];
    private readonly long _notedTime;

    // Whether the note that was read is still in flash, where the next start would read it again.
    private bool _isLeft;

    public Restarter(IStorage flash, IClock clock, ISystem system, TimeKeeper time)
    {
        _flash = flash;
        _clock = clock;
        _system = system;
        _time = time;
        _file = new SlotFile(flash, FileKind.Restart);
        byte[]? saved = _file.Load();
        if (saved != null && saved.Length >= _bytes.Length)
        {
            Cause = (RestartCause)LittleEndian.GetInt(saved, CauseAt);
            _notedTime = LittleEndian.GetLong(saved, TimeAt);
            SystemClockLagMs = LittleEndian.GetLong(saved, LagAt);
        }

        _isLeft = saved != null || _file.SawDamage;
        DeleteOldNote();
    }

    [NotInlined]
    public void DeleteOldNote()
    {
        // The supervisor calls this in every round, and must not wait for a console that has stalled in a restart.
        if (!_isLeft)
        {
            return;
        }

        lock (_file)
        {
            _isLeft = _isLeft && (!_flash.Delete(FileKind.Restart, 0) || !_flash.Delete(FileKind.Restart, 1));
        }
    }

    /// <summary>Whether the system clock, now at this time, has plainly run on through the restart.</summary>
    public bool Vouches(long unixSeconds) => _notedTime > 0 && unixSeconds >= _notedTime && unixSeconds < _notedTime + LongestRestartSeconds;

    /// <summary>Any task may call it.</summary>
    public void Restart(RestartCause cause)
    {
        lock (_file)
        {
            _isLeft = false;
            long nowMs = _time.NowMs();
            LittleEndian.PutInt(_bytes, CauseAt, (int)cause);
            LittleEndian.PutLong(_bytes, TimeAt, _time.IsTrusted ? nowMs / 1000 : 0);
            LittleEndian.PutLong(_bytes, LagAt, nowMs - _clock.SystemTimeMs);
            _file.Save(_bytes);
        }

        _system.Reboot();
    }
}
