namespace SolarEdge.Simulator;

/// <summary>Holds hours or days against the true sky, over the minutes that they have. One may be as wrong as its excused minutes make it.</summary>
internal sealed class SkyCheck(string table, int seconds, long utcOffsetSeconds, PeriodScore score, ISky sky, FaultHistory history, Verdict verdict)
{
    private const double WrongShare = 0.02;
    private const double WrongIrradiance = 10;

    // Minutes that were dated late overlap, and count in part. A day's mean hardly moves for three of them.
    private const int MinutesPerStray = 400;

    // An hour's zero offset can be from the evening before.
    private const int OffsetAgeSeconds = 26 * 3600;

    private readonly Dictionary<long, Truth[]> _open = [];
    private readonly (double Low, double High)[] _night = new (double, double)[3];

    public void AddMinute(ReceivedRecord minute, ValueCheck values)
    {
        Truth[] truths = At(StationDay.EndOf(minute.Time - 29, utcOffsetSeconds, seconds));
        for (int i = 0; i < truths.Length; i++)
        {
            (double mean, double truth) = (minute[PeriodCheck.Channels[i]], values.TrueMeans[i]);
            if (double.IsNaN(mean))
            {
                continue;
            }

            truths[i].Sum += truth;
            truths[i].Count++;
            _night[i] = minute["solar_zenith"] > 96 && double.IsFinite(truth) ? (Math.Min(_night[i].Low, truth), Math.Max(_night[i].High, truth)) : _night[i];
            if (values.Causes[i] is Excuse cause)
            {
                truths[i].Errors[cause] = truths[i].Errors.GetValueOrDefault(cause) + mean - truth;
            }
        }
    }

    /// <summary>Its minutes have arrived before it, unless they were lost.</summary>
    public void AddPeriod(ReceivedRecord record)
    {
        Truth[] truths = At(record.Time);
        _open.Remove(record.Time);
        (Excuse? Excuse, bool Unwarned)[] channels =
            [.. Enumerable.Range(0, truths.Length).Where(i => !double.IsNaN(record[PeriodCheck.Channels[i]])).Select(i => Compare(record, i, truths[i]))];
        score.Compared += channels.Any(channel => channel.Excuse != Excuse.PeriodUnknown) ? 1 : 0;

        // A period counts once, for its worst channel.
        (Excuse? excuse, bool unwarned) = channels.Where(channel => channel.Excuse is not null || channel.Unwarned)
            .OrderBy(channel => (!channel.Unwarned, channel.Excuse)).FirstOrDefault();
        if (unwarned)
        {
            score.Unwarned.Add((record.Time, excuse));
        }

        if (excuse is not null)
        {
            verdict.Allow(excuse.Value, unwarned);
        }
    }

    private (Excuse? Excuse, bool Unwarned) Compare(ReceivedRecord record, int channel, Truth truth)
    {
        (long start, long end, string name) = (record.Time - seconds, record.Time, PeriodCheck.Channels[channel]);
        double count = record[name + "_count"];
        double band = name == "dhi" && record["dhi_correction"] is var factor and not double.NaN ? factor : 1;
        double offset = double.IsNaN(record[name + "_zero_offset"]) ? 0 : record[name + "_zero_offset"];

        // The sky includes the thermopile's offset, so a zero offset is right as far as the nights have had it.
        double offsetError = offset - Math.Clamp(offset, _night[channel].Low, _night[channel].High);
        bool known = Math.Abs(count - truth.Count) <= count / MinutesPerStray;
        double mean = known ? truth.Sum / truth.Count : count == seconds / 60 ? WholeMean((Quantity)channel, start) : double.NaN;
        double expected = band * mean - (offset - offsetError);
        double limit = Math.Max(WrongIrradiance, WrongShare * Math.Abs(expected));
        if (!double.IsFinite(expected) || Math.Abs(record[name] - expected) <= limit)
        {
            return (double.IsFinite(expected) ? null : Excuse.PeriodUnknown, false);
        }

        if (history.StuckUnseen[channel].Touches(start - OffsetAgeSeconds, end))
        {
            truth.Errors[Excuse.PeriodBroken] = truth.Errors.GetValueOrDefault(Excuse.PeriodBroken) - count * offsetError / band;
        }

        // Without its minutes, only the times of the faults are left to go by.
        Excuse? excuse = !known ? FaultDuring(channel, start, end)
            : Math.Abs(record[name] - expected - band * truth.Errors.Values.Sum() / count) <= limit ? truth.Errors.MaxBy(error => Math.Abs(error.Value)).Key
            : null;
        if (excuse is null)
        {
            verdict.Fail(end, $"the {table}'s {name} is {record[name]}, but the sky had {expected:0.0}");
        }

        return (excuse, !Flags.Warn(record, channel));
    }

    private Excuse? FaultDuring(int channel, long start, long end) =>
        history.Misaligned[channel].Touches(start, end) ? Excuse.PeriodMisaligned
        : history.Broken[channel].Touches(start, end) ? Excuse.PeriodBroken
        : history.MisledSeconds(start, end) > 0 ? Excuse.PeriodMisdated
        : history.Off.Touches(start, end) || history.Paused.Touches(start, end) ? Excuse.PeriodCut
        : null;

    private double WholeMean(Quantity quantity, long start) => Enumerable.Range(0, seconds / 10).Average(step => sky.At(quantity, (start + 10 * step + 5) * 1000));

    private Truth[] At(long end) => _open.TryGetValue(end, out Truth[]? truths) ? truths : _open[end] = [new(), new(), new()];

    private sealed class Truth
    {
        public double Sum { get; set; }

        public int Count { get; set; }

        /// <summary>What the excused minutes add to the sum, by cause.</summary>
        public Dictionary<Excuse, double> Errors { get; } = [];
    }
}
