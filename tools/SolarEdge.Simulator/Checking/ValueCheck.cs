using SolarEdge.Logger;
using SolarEdge.Solar;

namespace SolarEdge.Simulator;

/// <summary>Holds each minute's values against the true sky at the time of its stamp.</summary>
internal sealed class ValueCheck
{
    /// <summary>How far a stamp may be from the truth while the station is told the right time.</summary>
    public const int StampSeconds = 2;

    // Values are published to a tenth.
    private const double Rounding = 0.051;

    private readonly ISky _sky;
    private readonly SunPosition _sun;
    private readonly FaultHistory _history;
    private readonly Verdict _verdict;
    private readonly int _samplesWanted;
    private readonly Channel[] _channels;
    private long _lastEnd;
    private long _lateArrivedAt;

    public ValueCheck(StationSettings settings, ISky sky, FaultHistory history, Verdict verdict)
    {
        (_sky, _history, _verdict) = (sky, history, verdict);
        _sun = new SunPosition(new Site(settings.GetNumber("latitude"), settings.GetNumber("longitude")));
        _samplesWanted = 60 / (int)settings.GetNumber("sample_interval");
        _channels = [.. Enumerable.Range(0, 3).Select(index => new Channel(index, settings)).Where(channel => channel.SampleError > 0)];
    }

    /// <summary>Per channel, the sky's mean over the minute that was checked last.</summary>
    public double[] TrueMeans { get; } = new double[3];

    /// <summary>Per channel, what excuses a period for that minute's error; null if the minute needed no excuse.</summary>
    public Excuse?[] Causes { get; } = new Excuse?[3];

    public void Check(ReceivedRecord minute, long now)
    {
        long end = minute.Time;

        // A minute that was dated afterwards is as wrong as the time that dated it.
        bool late = Flags.Has(minute, Flags.LateTime);
        int slack = StampSeconds + _history.MisledSeconds(end, late ? now : end);
        _lateArrivedAt = late ? now : _lateArrivedAt;
        int seconds = 60 + 2 * slack;
        for (int second = 0; second < seconds; second++)
        {
            foreach (Channel channel in _channels)
            {
                channel.Truth[second] = _sky.At((Quantity)channel.Index, (end - 60 - slack + second) * 1000 + 250);
            }
        }

        (long from, long to) = (end - 60 - slack, end + slack);
        bool disturbed = slack > StampSeconds || _history.Off.Touches(from - 2, to) || _history.Paused.Touches(from - 1, to);

        // When the time first arrives, the minutes move to the grid, and the first one there has only the seconds that are left.
        // After a gap, which another check must explain, nothing tells whether this is that minute.
        double fewest = (end - _lastEnd > 60 ? 0 : _lastEnd % 60 == 0 ? 60 : end - _lastEnd) * _samplesWanted / 60.0 - 2;
        _lastEnd = end;

        // A fault that the sensors' test finds voids the minute. That test waits for a freeze to pass, and comes up to a minute late when the clock is set.
        long tested = 60 + Math.Max(to, _history.Paused.EndOfFirst(end - slack - 1, to) + slack ?? to);
        foreach (Channel channel in _channels)
        {
            ReadOnlySpan<double> truth = channel.Truth.AsSpan(0, seconds);
            bool broken = _history.Broken[channel.Index].Touches(from - 180, tested) || truth.Contains(double.NaN);
            CheckCount(minute, channel, broken, disturbed, fewest);
            if (!double.IsNaN(minute[channel.Name]))
            {
                _verdict.ValuesCompared++;
                TrueMeans[channel.Index] = RangeOfMeans(truth.Slice(slack, 60), 60).Low;
                Causes[channel.Index] = CheckValue(minute, channel, truth, from, to) switch
                {
                    Excuse.MeanPartial => broken ? Excuse.PeriodBroken : Excuse.PeriodCut,
                    Excuse.MeanStuck => Excuse.PeriodBroken,
                    Excuse.MeanMisaligned => Excuse.PeriodMisaligned,
                    Excuse.MeanMisdated => Excuse.PeriodMisdated,
                    _ => null,
                };
            }
        }
    }

    /// <summary>The lowest and the highest mean over any <paramref name="length"/> seconds in a row.</summary>
    private static (double Low, double High) RangeOfMeans(ReadOnlySpan<double> truth, int length)
    {
        (double low, double high, double sum, int known) = (double.PositiveInfinity, double.NegativeInfinity, 0, 0);
        for (int i = 0; i < truth.Length; i++)
        {
            (sum, known) = double.IsNaN(truth[i]) ? (0, 0) : known < length ? (sum + truth[i], known + 1) : (sum + truth[i] - truth[i - length], length);
            if (known == length)
            {
                (low, high) = (sum < low ? sum : low, sum > high ? sum : high);
            }
        }

        return (low / length, high / length);
    }

    private void CheckCount(ReceivedRecord minute, Channel channel, bool broken, bool disturbed, double fewest)
    {
        double count = minute[channel.Count];
        int flags = (int)minute["flags"];
        bool faultFlagged = Flags.Has(minute, Flags.FaultOf(channel.Index));
        if (!(count >= 0 && count <= _samplesWanted + 1) || (count > 0) == double.IsNaN(minute[channel.Name]))
        {
            _verdict.Fail(minute.Time, $"{channel.Name} is {minute[channel.Name]} from {count} samples");
        }
        else if ((faultFlagged && !broken) || (count < fewest && !faultFlagged && !disturbed))
        {
            _verdict.Fail(minute.Time, $"{channel.Name} has {count} samples and flags {flags}, while its sensor was {(broken ? "broken" : "sound")}");
        }
        else if (count < 0.9 * _samplesWanted && !Flags.Has(minute, Flags.Incomplete))
        {
            _verdict.Fail(minute.Time, $"{channel.Name} has only {count} samples, and is not flagged as incomplete");
        }
        else if (count < fewest && !faultFlagged)
        {
            _verdict.Allow(Excuse.SamplesFew);
        }
    }

    private static bool Matches(ReceivedRecord minute, Channel channel, ReadOnlySpan<double> truth, double extremeError, out double low, out double high)
    {
        (low, high) = RangeOfMeans(truth, 1);

        // A sample can fall between two of the seconds above, where the sky may peak.
        double error = extremeError + Rounding + (high - low) / 60;
        bool right = minute[channel.Min] >= low - error && minute[channel.Max] <= high + error;
        double mean = minute[channel.Name];
        right &= mean >= minute[channel.Min] && mean <= minute[channel.Max];
        if (minute[channel.Count] == 60)
        {
            (low, high) = RangeOfMeans(truth, 60);
            error = 0.35 * channel.SampleError + Rounding;
            right &= mean >= low - error && mean <= high + error;
        }

        return right;
    }

    private Excuse? CheckValue(ReceivedRecord minute, Channel channel, ReadOnlySpan<double> truth, long from, long to)
    {
        int misled = (int)(to - minute.Time) - StampSeconds;
        bool right = Matches(minute, channel, truth[misled..^misled], channel.SampleError, out double low, out double high);
        if (!right && Matches(minute, channel, truth[misled..^misled], channel.ExtremeError, out _, out _))
        {
            right = true;
            _verdict.Allow(Excuse.ExtremeRare);
        }

        Excuse? excuse = right ? (minute[channel.Count] == 60 ? null : Excuse.MeanPartial)
            : _history.Misaligned[channel.Index].Touches(from - 1, to) ? Excuse.MeanMisaligned
            : IsTooSoonToTell(minute, channel, truth, from, to) ? Excuse.MeanStuck
            : Matches(minute, channel, truth, channel.ExtremeError, out _, out _) ? Excuse.MeanMisdated
            : null;
        if (excuse is not null)
        {
            _verdict.Allow(excuse.Value, !right && !Flags.Warn(minute, channel.Index));
        }
        else if (!right)
        {
            _verdict.Fail(minute.Time, $"{channel.Name} is {minute[channel.Name]} ({minute[channel.Min]} to {minute[channel.Max]}), but the sky had {low:0.0} to {high:0.0}");
        }

        return excuse;
    }

    // Nothing but half an hour of not changing shows that such a sensor is stuck, and in the dark a sound one does not change either.
    private bool IsTooSoonToTell(ReceivedRecord minute, Channel channel, ReadOnlySpan<double> truth, long from, long to)
    {
        long watchedFrom = from - 33 * 60;
        if (_history.StuckUnseen[channel.Index].StartOfFirst(from, to) is not { } start)
        {
            return false;
        }

        if (start >= watchedFrom || _history.Off.Touches(watchedFrom, to))
        {
            return true;
        }

        if (minute[channel.Min] > 5)
        {
            return false;
        }

        // Without the time, darkness cannot be told from night, so the half hour begins when the late minutes are in. Until then a flag must do.
        if (Flags.Has(minute, Flags.Steady) && watchedFrom <= _lateArrivedAt)
        {
            return true;
        }

        // A pyrheliometer that reads nothing looks like cloud, until the beam is strong enough for closure to fail.
        // With the diffuse sensor unshaded as well, closure holds, and the three read just as under cloud.
        return channel.Index == (int)Quantity.Dni
            ? Flags.Has(minute, Flags.Quality) || Flags.Has(minute, Flags.Steady) || RangeOfMeans(truth, 60).Low * CosZenith(to) < 100 || _history.Misaligned[(int)Quantity.Dhi].Touches(from, to)
            : Math.Min(CosZenith(watchedFrom), CosZenith(to)) < Math.Sin(double.DegreesToRadians(10.5));
    }

    private double CosZenith(long time)
    {
        _sun.Set(time);
        return _sun.CosZenith;
    }

    private sealed class Channel
    {
        public Channel(int index, StationSettings settings)
        {
            Index = index;
            Name = SimulatedBoard.ChannelName((Quantity)index);
            (Min, Max, Count) = (Name + "_min", Name + "_max", Name + "_count");
            double sensitivity = settings.GetNumber(Name + "_sensitivity", double.PositiveInfinity);
            SampleError = settings.Get(Name + "_input") switch
            {
                "none" => 0,
                "ads1115" => 19 / sensitivity,
                "ads122c04" => 2.5 / sensitivity,
                "adc" => 4500 * settings.GetNumber("adc_step_mv") / sensitivity,
                "modbus" => 0.3 + 1.5 * settings.GetNumber(Name + "_register_scale"),
                _ => 0.35,
            };

            // The ESP32's converter gives a mean of 16 readings, for which that is six deviations: twenty years of samples pass it by chance.
            ExtremeError = SampleError * (settings.Get(Name + "_input") == "adc" ? 1.25 : 1);
        }

        public int Index { get; }

        public string Name { get; }

        public string Min { get; }

        public string Max { get; }

        public string Count { get; }

        /// <summary>The most that the converter's noise, offset and steps add to one sample, in W/m²; 0 for a channel that is off.</summary>
        public double SampleError { get; }

        /// <summary>The same for the highest and the lowest sample of a minute.</summary>
        public double ExtremeError { get; }

        public double[] Truth { get; } = new double[3600];
    }
}
