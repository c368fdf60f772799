using SolarEdge.Data.Files;

namespace SolarEdge.Analysis.Tests;

/// <summary>
/// Spoils a record: in every month a tracker stop of five days and a lost shade of four, each from a random minute, and throughout
/// gaps of up to an hour over 3 % of the time. In two stops of three the shade stops too.
/// </summary>
internal sealed class PlantedFaults(int seed) : IReadingFilter
{
    /// <summary>The ends of the readings that were spoilt.</summary>
    public HashSet<long> Spoilt { get; } = [];

    public IReadingSource Apply(IReadingSource source, Action<Finding> report) => new Source(source, new Random(seed), Spoilt);

    private sealed class Source(IReadingSource source, Random dice, HashSet<long> spoilt) : IReadingSource
    {
        private const int Day = 86400;

        private int _month;
        private long _stop;
        private long _lostShade;
        private bool _shadeStops;
        private double _unshadedGain;
        private long _gapEnd;
        private int _gapKind;

        public SourceInfo Info => source.Info;

        public double Progress => source.Progress;

        public bool Read(out Reading reading)
        {
            while (source.Read(out reading))
            {
                if (Spoil(ref reading))
                {
                    return true;
                }
            }

            return false;
        }

        public void Dispose() => source.Dispose();

        private bool Spoil(ref Reading reading)
        {
            long time = reading.End;
            Plan(time, reading.StepSeconds);
            bool stopped = time > _stop && time <= _stop + (5 * Day);
            bool unshaded = (stopped && _shadeStops) || (time > _lostShade && time <= _lostShade + (4 * Day));
            if (stopped || unshaded || time < _gapEnd)
            {
                spoilt.Add(time);
            }

            if (stopped)
            {
                reading.Dni = new Measurement(dice.Next(-1, 3));
            }

            if (unshaded)
            {
                reading.Dhi = new Measurement(_unshadedGain * reading.Ghi.Mean);
            }

            if (time >= _gapEnd)
            {
                return true;
            }

            // One component, all three, or the row itself.
            reading.Ghi = _gapKind is 0 or 3 or 4 ? Measurement.Missing : reading.Ghi;
            reading.Dhi = _gapKind is 1 or 3 or 4 ? Measurement.Missing : reading.Dhi;
            reading.Dni = _gapKind is 2 or 3 or 4 ? Measurement.Missing : reading.Dni;
            return _gapKind < 5;
        }

        private void Plan(long time, int step)
        {
            int month = DateTime.UnixEpoch.AddSeconds(time).Month;
            for (bool placed = month == _month; !placed; placed = _stop + (5 * Day) < _lostShade || _lostShade + (4 * Day) < _stop)
            {
                (_stop, _lostShade) = (time + dice.Next(Day / 2, 24 * Day), time + dice.Next(Day / 2, 25 * Day));
                (_month, _shadeStops, _unshadedGain) = (month, dice.Next(3) > 0, 0.97 + (0.05 * dice.NextDouble()));
            }

            int longest = 3600 / step;
            if (time >= _gapEnd && dice.NextDouble() < 0.031 / ((1 + longest) / 2.0))
            {
                (_gapEnd, _gapKind) = (time + (step * dice.Next(1, longest + 1)), dice.Next(7));
            }
        }
    }
}
