namespace SolarEdge.Simulator;

/// <summary>Hours or days: each one that has minutes arrives, and its means are those of its minutes less its zero offset.</summary>
internal sealed class PeriodCheck(string table, int seconds, long utcOffsetSeconds, FaultHistory history, Verdict verdict)
{
    public static readonly string[] Channels = ["ghi", "dhi", "dni"];

    // The mean is rounded to a tenth, and the offset to a hundredth.
    private const double Rounding = 0.06;

    private readonly Dictionary<long, Period> _periods = [];
    private readonly Timeline _unknown = new();

    /// <summary>Leaves out the periods that touch these times, since some of their records were reported lost.</summary>
    public void LeaveOut(long from, long to) => _unknown.Add(from, to);

    public void AddMinute(ReceivedRecord minute)
    {
        Period period = At(StationDay.EndOf(minute.Time - 29, utcOffsetSeconds, seconds));
        period.HasMinutes = true;
        if (minute.Time % 60 != 0)
        {
            // Such a minute can overlap its neighbours, which then count in part.
            period.IsRagged = At(period.End + (minute.Time + 90 > period.End ? seconds : 0)).IsRagged = true;
        }

        for (int i = 0; i < Channels.Length; i++)
        {
            if (minute[Channels[i]] is var mean and not double.NaN)
            {
                period.Sums[i] += mean;
                period.Counts[i]++;
            }
        }
    }

    public void AddPeriod(ReceivedRecord record, long now)
    {
        // A minute that is damaged after its delivery is missing from a period that is rebuilt afterwards.
        At(record.Time).MayLack = history.MinuteFlips.Count(time => time >= record.Time - seconds && time <= now);
        double band = double.IsNaN(record["dhi_correction"]) ? 1 : record["dhi_correction"];
        At(record.Time).Published =
        [
            .. Channels.Select(name => (
                Mean: record[name] + (record[name + "_zero_offset"] is var offset and not double.NaN ? offset : 0),
                Count: record[name + "_count"],
                Corrected: name == "dhi" && band != 1)),
        ];
    }

    public void Finish(long lastMinute)
    {
        foreach (Period period in _periods.Values)
        {
            (long start, long end) = (period.End - seconds, period.End);
            if (end > lastMinute)
            {
                continue;
            }

            bool unknown = _unknown.Touches(start + 1, end);
            if (!unknown && period.HasMinutes != (period.Published is not null) && (period.HasMinutes || !period.IsRagged))
            {
                verdict.Fail(end, $"the {table} {(period.HasMinutes ? "has minutes, but never arrived" : "arrived, but none of its minutes did")}");
            }
            else if (unknown || period.IsRagged || (period.Published is not null && !Compare(period, period.Published)))
            {
                verdict.Allow(Excuse.PeriodUnsummed);
            }
        }
    }

    // False if it needed the excuse of a flipped bit.
    private bool Compare(Period period, (double Mean, double Count, bool Corrected)[] published)
    {
        bool whole = true;
        for (int i = 0; i < Channels.Length; i++)
        {
            int count = period.Counts[i];
            double mean = period.Sums[i] / count;
            double lacking = count - (double.IsNaN(published[i].Count) ? 0 : published[i].Count);
            bool right = count == 0 ? double.IsNaN(published[i].Mean)
                : published[i].Count == count && (published[i].Corrected || Math.Abs(published[i].Mean - mean) <= Rounding);
            bool excused = !right && lacking > 0 && lacking <= period.MayLack;
            whole &= !excused;
            if (!right && !excused)
            {
                verdict.Fail(period.End, $"the {table}'s {Channels[i]} is {published[i].Mean:0.00} over {published[i].Count} minutes, but its {count} minutes give {mean:0.00}");
            }
        }

        return whole;
    }

    private Period At(long end) => _periods.TryGetValue(end, out Period? period) ? period : _periods[end] = new Period(end);

    private sealed record Period(long End)
    {
        public double[] Sums { get; } = new double[3];

        public int[] Counts { get; } = new int[3];

        public bool HasMinutes { get; set; }

        public int MayLack { get; set; }

        public bool IsRagged { get; set; }

        public (double Mean, double Count, bool Corrected)[]? Published { get; set; }
    }
}
