using SolarEdge.Logger.Hardware;

namespace SolarEdge.Logger;

/// <summary>
/// Measured minutes in internal flash that cannot enter the journal yet: they have no time, or its card has failed, or
/// earlier ones are still here. On the same flash as the journal, it borrows the minute table's room. The sampler owns it.
/// </summary>
internal sealed class WaitingRoom
{
    public readonly MinuteLosses Losses;

    private const int SegmentsBesideCard = 36;
    private const int FewestMinuteSegments = 3;
    private const int SkipsPerCall = 4;

    private readonly SegmentLog _log;
    private readonly DeviceState _device;
    private readonly Journal? _lender;

    // The next minute to look at before this start's offset can be stored; 0 if there is none to store.
    private int _offsetCheck;
    private int _next;
    private int _undatableEnd;
    private bool _skipping;

    // Unreadable records since the last minute that was taken; -1 while they may be the traces of failed writes, which are counted as they fail.
    private int _damaged;

    public WaitingRoom(IStorage flash, Journal? lender, DeviceState device, EventQueue events)
    {
        _device = device;
        _lender = lender;
        Losses = new MinuteLosses(events);
        _log = lender != null
            ? new SegmentLog(flash, FileKind.Waiting, lender.SegmentBytes, lender.MinuteSegments + 1 - FewestMinuteSegments)
            : new SegmentLog(flash, FileKind.Waiting, 4096, SegmentsBesideCard);
        _log.Open();

        // Numbers begin at 1 in an empty room, so a full one that begins later has lost as many minutes, which are still to be counted.
        bool swept = device.UncountedFrom > 0 && device.UncountedFrom <= _log.FirstSequence;
        _next = swept ? device.UncountedFrom : _log.Segments >= _log.Limit - 1 ? 1 : _log.FirstSequence;
        _undatableEnd = _log.FirstSequence;
    }

    public int Count => _log.NextSequence - (_next < _log.FirstSequence ? _log.FirstSequence : _next);

    /// <summary>Whether nothing waits, and no file is left to delete.</summary>
    public bool IsEmpty => _log.Segments == 0;

    /// <summary>Sets how many segments the minute table may have now. The first segment here is not borrowed.</summary>
    public void LimitLender()
    {
        int borrowed = _log.Segments > _log.Limit ? _log.Limit : _log.Segments;
        _lender?.Lend(borrowed > 1 ? borrowed - 1 : 0);
    }

    public bool Add(Record minute, bool dated, bool isCopy = false)
    {
        if (IsEmpty)
        {
            _log.SkipTo(1);
            _next = _undatableEnd = 1;
            _damaged = 0;
        }

        if (_lender != null && _log.Segments > 0 && _log.Segments < _log.Limit && _log.IsSegmentFull)
        {
            _lender.Vacate(_log.Segments);
        }

        _offsetCheck = dated ? _offsetCheck : _undatableEnd;

        // A copy belongs to no start, so it is not counted as lost when the journal turns out to have the minute.
        minute.SetWhole(Hidden.Boot, isCopy ? 0 : _device.Boot);
        minute.SetWhole(Hidden.Undated, dated ? 0 : 1);
        bool stored = _log.Append(minute);
        _damaged = stored ? _damaged : -1;
        return stored;
    }

    /// <summary>
    /// Stores the offset that dates this start's minutes as soon as it is known, since their turn can be hours away.
    /// There is room for one offset, so it waits for that turn if an earlier start's minutes need theirs. Returns whether it did anything.
    /// </summary>
    public bool RememberOffset(long offsetSeconds, Record scratch, ReadAhead ahead)
    {
        bool busy = _offsetCheck > 0;
        for (int skips = 0; skips < SkipsPerCall && _offsetCheck > 0; skips++)
        {
            int sequence = _offsetCheck < _log.FirstSequence ? _log.FirstSequence : _offsetCheck;
            bool met = _log.Read(sequence, scratch, ahead) == ReadResult.Ok && scratch.Whole(Hidden.Undated) == 1 && CanBeDated(scratch);
            if (met && scratch.Whole(Hidden.Boot) == _device.Boot)
            {
                _device.RememberOffset(offsetSeconds);
            }

            _offsetCheck = met || sequence >= _log.NextSequence ? 0 : sequence + 1;
        }

        return busy;
    }

    /// <summary>Stores a minute that the journal has refused and will be offered again, in case the power fails first.</summary>
    [NotInlined] public void KeepCopy(Record minute) => Add(minute, true, true);

    /// <summary>
    /// While there is no time, deletes what earlier starts left that can never be dated, so that it does not take the room of
    /// records. The newest file stays, which keeps the numbers that count them. Returns whether it did anything.
    /// </summary>
    public bool Sweep(Record scratch, ReadAhead ahead)
    {
        if (_undatableEnd < _log.FirstSequence)
        {
            return false;
        }

        int skips = 0;
        for (; skips < SkipsPerCall && _undatableEnd < _log.NextSequence; skips++, _undatableEnd++)
        {
            ReadResult result = _log.Read(_undatableEnd, scratch, ahead);
            if (result == ReadResult.Failed || (result == ReadResult.Ok && CanBeDated(scratch)))
            {
                break;
            }
        }

        return skips > 0 || (_log.Segments > 1 && _undatableEnd - _log.FirstSequence >= _log.RecordsPerSegment
            && (_device.UncountedFrom == _next ? _log.DropBefore(_undatableEnd) : _device.SetUncountedFrom(_next)));
    }

    /// <summary>
    /// While there is no time, fills in the oldest minute if an earlier start has dated it, before days of undated ones overwrite it.
    /// Returns whether there was one, which may be no later than <paramref name="after"/>.
    /// </summary>
    public bool TakeEarlier(Record minute, ReadAhead ahead, long after)
    {
        if (_next < _undatableEnd || _log.Read(_next, minute, ahead) != ReadResult.Ok || minute.Whole(Hidden.Boot) == _device.Boot || !CanBeDated(minute))
        {
            return false;
        }

        // One that waits for a journal in the future to be resumed stays.
        if (!Date(minute, 0, after) && after - minute.Time > Calendar.SecondsPerDay)
        {
            return false;
        }

        _undatableEnd = ++_next;
        return true;
    }

    /// <summary>Fills in the oldest minute that can be dated later than <paramref name="after"/>. The time must be trusted.</summary>
    /// <param name="minute">Receives it.</param>
    /// <param name="ahead">The caller's.</param>
    /// <param name="offsetSeconds">What dates this start's minutes.</param>
    /// <param name="after">The journal's newest stamp.</param>
    /// <param name="busy">Whether anything was done, so that another call may do more.</param>
    public bool Take(Record minute, ReadAhead ahead, long offsetSeconds, long after, out bool busy)
    {
        if (_next < _log.FirstSequence)
        {
            int swept = _device.UncountedFrom != _next ? _next : _undatableEnd < _log.FirstSequence ? _undatableEnd : _log.FirstSequence;
            Losses.Count(LossReason.NoTime, swept - _next);
            Losses.Count(LossReason.NoRoom, _log.FirstSequence - swept);
            _next = _log.FirstSequence;
        }

        // A file goes only once what it held is in the journal, as records or as an event that counts them.
        busy = true;
        if ((Count == 0 || !_skipping) && (Losses.Report() || (_device.UncountedFrom > 0 && _device.SetUncountedFrom(0)) || _log.DropBefore(_next)))
        {
            return false;
        }

        busy = false;
        for (int skips = 0; skips < SkipsPerCall && Count > 0; skips++)
        {
            ReadResult result = _log.Read(_next, minute, ahead);
            if (result == ReadResult.Failed)
            {
                break;
            }

            _next++;
            busy = true;
            _skipping = result != ReadResult.Ok || !Date(minute, offsetSeconds, after);
            _damaged += result == ReadResult.Damaged && _damaged >= 0 ? 1 : 0;
            if (_damaged > 0 && (!_skipping || Count == 0))
            {
                // No more are lost than the stamps leave room for, since some may have been moved before a restart.
                long missing = _skipping ? 1 : (minute.Time - after - 30) / 60;
                Losses.Count(LossReason.Damaged, missing < _damaged ? (int)missing : _damaged);
                _damaged = 0;
            }

            if (!_skipping)
            {
                return true;
            }
        }

        return false;
    }

    private bool CanBeDated(Record minute)
    {
        int boot = minute.Whole(Hidden.Boot);
        return minute.Whole(Hidden.Undated) == 0 || boot == _device.Boot || boot == _device.DatedBoot;
    }

    private bool Date(Record minute, long offsetSeconds, long after)
    {
        int boot = minute.Whole(Hidden.Boot);
        if (minute.Whole(Hidden.Undated) == 1)
        {
            if (boot == _device.Boot && _device.DatedBoot != boot)
            {
                _device.RememberOffset(offsetSeconds);
            }

            if (boot != _device.DatedBoot)
            {
                Losses.Count(LossReason.NoTime, 1);
                return false;
            }

            minute.Time += _device.DatedOffsetSeconds;
            minute.Flags |= RecordFlags.LateTime;
        }

        // What an earlier start left here has usually been moved already.
        if (minute.Time <= after && boot == _device.Boot)
        {
            Losses.Count(LossReason.ClockBehind, 1);
        }

        return minute.Time > after;
    }
}
