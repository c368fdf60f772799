using System.Text.Json;
using SolarEdge.Logger;

namespace SolarEdge.Simulator;

/// <summary>
/// A subscriber that judges a station by its messages alone, against the true sky, the true time and the faults that really
/// struck. Of the logger it uses only the values of the settings.
/// </summary>
internal sealed class Checker : IMessageSink
{
    // With sensor faults, one hour in this many may be wrong without a warning. The spare ones are for chance in a short run.
    private const int HoursPerUnwarned = 1000;
    private const int SpareHours = 3;

    private static readonly string[] Tables = ["minute", "hour", "day", "event"];

    private readonly SimulatedClock _clock;
    private readonly FaultHistory _history;
    private readonly Verdict _verdict;
    private readonly ReceivedRecord _record = new();
    private readonly Dictionary<long, DeliveryCheck[]> _stores = [];
    private readonly HashSet<long> _announced = [];
    private readonly ValueCheck _values;
    private readonly GapCheck _gaps;
    private readonly PeriodCheck[] _periods;
    private readonly SkyCheck[] _skies;
    private readonly OffsetCheck _offsets;
    private readonly long _start;
    private long _store;
    private long _storeSeenAt;

    public Checker(SimulatedClock clock, StationSettings settings, ISky truth, FaultHistory history, Verdict verdict)
    {
        (_clock, _history, _verdict, _start) = (clock, history, verdict, clock.TrueSeconds);
        _values = new ValueCheck(settings, truth, history, verdict);

        // A segment has a header of 16 bytes and minutes of 54, and all but one of the segments are always full.
        long retained = (long)(settings.GetNumber("minute_segments") - 1) * (long)((settings.GetNumber("segment_kib") * 1024 - 16) / 54);
        _gaps = new GapCheck(_start, 60 * retained, history, verdict);
        long offset = StationDay.UtcOffsetSeconds(settings);
        _periods = [new PeriodCheck("hour", 3600, offset, history, verdict), new PeriodCheck("day", 86400, offset, history, verdict)];
        _skies = [new SkyCheck("hour", 3600, offset, verdict.Hours, truth, history, verdict), new SkyCheck("day", 86400, offset, verdict.Days, truth, history, verdict)];
        _offsets = new OffsetCheck(settings, history, verdict);
    }

    private long Now => _clock.TrueSeconds;

    public void Receive(string topic, byte[] payload, int count, bool acknowledged, bool retained)
    {
        string level = topic[(topic.LastIndexOf('/') + 1)..];
        int table = Array.IndexOf(Tables, level);
        if (table < 0 && level != "health")
        {
            return;
        }

        try
        {
            _record.Read(payload.AsSpan(0, count));
        }
        catch (JsonException e)
        {
            _verdict.Fail(Now, $"a message on {level} cannot be read: {e.Message}");
            return;
        }

        int slack = ValueCheck.StampSeconds + _history.MisledSeconds(Now);
        if (table < 0)
        {
            _gaps.Hear(Now);
            double error = Math.Abs(_record["time"] + 0.5 - _clock.TrueMs / 1000.0);
            if (error > slack)
            {
                _verdict.Fail(Now, $"the station's clock is {_record.Time - Now} s out");
            }
            else if (error > ValueCheck.StampSeconds)
            {
                _verdict.Allow(Excuse.ClockMisled);
            }
        }
        else if (!acknowledged || retained || !(_record["seq"] is >= 1 and < 1e8 && _record["store"] > 0 && _record["time"] >= 0))
        {
            _verdict.Fail(Now, $"a message on {level} is retained, not QoS 1, or without store, seq and time");
        }
        else if (_record.Time > Now + slack + _history.MisledSeconds(_record.Time) || (table < 3 && _record.Time < _start - 1200))
        {
            _verdict.Fail(Now, $"{level} {_record.Sequence} is stamped {_record.Time - Now} s from now");
        }
        else
        {
            Take(table, payload.AsSpan(0, count));
        }
    }

    /// <summary>Judges what can only be judged once everything up to <paramref name="end"/> should have arrived.</summary>
    public void Finish(long end)
    {
        long lastMinute = _gaps.LastTime;
        _gaps.Finish(end);
        Array.ForEach(_periods, period => period.Finish(lastMinute));
        PeriodScore hours = _verdict.Hours;
        if (hours.UnwarnedBroken > SpareHours + hours.Compared / HoursPerUnwarned)
        {
            _verdict.Fail(end, $"broken sensors made {hours.UnwarnedBroken} of {hours.Compared} hours wrong without a warning");
        }

        foreach ((long store, DeliveryCheck[] tables) in _stores)
        {
            Array.ForEach(tables, table => table.Finish());
            if (!_announced.Contains(store) && !tables[3].LacksFirst)
            {
                _verdict.Fail(end, $"store {store} was never announced");
            }
        }
    }

    private void Take(int table, ReadOnlySpan<byte> payload)
    {
        DeliveryCheck[] tables = Store();
        long before = Math.Max(tables[table].LastTime, _start);
        if (!tables[table].Add(_record, payload))
        {
            return;
        }

        long time = _record.Time;
        int skipped = tables[table].Skipped;
        if (table == 3)
        {
            TakeEvent(tables);
        }
        else if (table > 0)
        {
            _periods[table - 1].AddPeriod(_record, Now);
            _skies[table - 1].AddPeriod(_record);
            if (table == 2)
            {
                _offsets.AddDay(_record);
            }

            if (skipped > 0)
            {
                _periods[table - 1].LeaveOut(before + 1, time - 1);
            }
        }
        else
        {
            foreach (PeriodCheck period in _periods)
            {
                period.AddMinute(_record);
                if (skipped > 0)
                {
                    period.LeaveOut(before, time);
                }
            }

            _gaps.Add(time, skipped, Now);
            _values.Check(_record, Now);
            _offsets.AddMinute(_record);
            Array.ForEach(_skies, sky => sky.AddMinute(_record, _values));
        }
    }

    private DeliveryCheck[] Store()
    {
        if (_record.Store != _store && _stores.TryGetValue(_store, out DeliveryCheck[]? old))
        {
            if (!_history.Wiped.Touches(_storeSeenAt, Now) || _stores.ContainsKey(_record.Store))
            {
                _verdict.Fail(Now, $"the store changed from {_store} to {_record.Store} without a wipe");
            }

            _periods[0].LeaveOut(old[1].LastTime, Now);
            _periods[1].LeaveOut(old[2].LastTime, Now);
        }
        else if (_stores.Count == 0 && _history.Wiped.Touches(_start, Now))
        {
            Array.ForEach(_periods, period => period.LeaveOut(_start, Now));
        }

        (_store, _storeSeenAt) = (_record.Store, Now);
        return _stores.TryGetValue(_store, out DeliveryCheck[]? tables) ? tables : _stores[_store] = [.. Tables.Select(name => new DeliveryCheck(name, _verdict))];
    }

    private void TakeEvent(DeliveryCheck[] tables)
    {
        switch (_record.Text("event"))
        {
            case "store_created":
                _announced.Add(_store);
                break;
            case "records_overwritten" or "records_damaged" when Array.IndexOf(Tables, _record.Text("table")) is var table and >= 0:
                tables[table].Report((int)_record["first"], (int)_record["last"]);
                break;
            case "minutes_lost":
                _gaps.Admit(_record.Text("reason"), (long)_record["count"], Now);
                break;
            case "task_restarted":
            case "started" when _record.Text("cause") != "power":
                if (!_history.Hung.Touches(_record.Time - 1200, Now))
                {
                    _verdict.Fail(_record.Time, $"the supervisor acted although no task had hung");
                }

                break;
        }
    }
}
