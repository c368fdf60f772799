using SolarEdge.Solar;

namespace SolarEdge.Logger;

/// <summary>Finds a stuck sensor and a floating input from each channel's own intervals, which a file has as well as a station.</summary>
internal sealed class SensorWatch
{
    /// <summary>A sound sensor can rest at this or less for hours. Like all values here, it is in tenths of a W/m².</summary>
    public const int DarkTenths = 50;

    // Per channel: the last mean, for how many seconds it has been repeated, the score for floating, the seconds since that left 0, and the score for tenths.
    private const int Level = 0, Repeated = 1, Score = 2, Scored = 3, Tenths = 4, Width = 5;

    // A new value with tenths adds to that score and a whole one takes 1 off, so a stray value does not make a coarse sensor fine.
    private const int TenthsScore = 10, MostTenths = 100;

    private const int StuckSeconds = 30 * 60;
    private const int Lowest = 10 * Calibration.LowestIrradiance, Highest = 10 * Calibration.HighestIrradiance;

    // A wild interval adds to the score, and each other minute takes 1 off. Three close together reach the mark.
    private const int WildScore = 15, FloatingScore = 40, MostScore = 60;

    private readonly int[] _state = new int[Channels.Count * Width];

    // A bit for each channel.
    private int _hasMoved;
    private int _floating;

    /// <summary>For how long the evidence of the last fault found had lasted at its interval's end.</summary>
    public int Seconds { get; private set; }

    /// <summary>With the sun over 10° high, even a storm leaves a pyranometer light to measure.</summary>
    public static bool MustSeeLight(int channel, SunInterval sun) => channel != Channels.Dni && sun.CosZenith > 0.1736;

    /// <summary>Flags what is not yet certain, and returns what is. A minute that has no time yet has no <paramref name="sun"/>.</summary>
    public SensorFault Judge(int channel, Record minute, SunInterval? sun)
    {
        int at = channel * Width;
        int mean = minute.Whole(Fields.OfChannel(Field.Ghi, channel));
        if (mean == Record.Missing)
        {
            return _state[at + Score] > 0 && Floats(channel, minute, false) ? SensorFault.Floating : SensorFault.None;
        }

        int low = minute.Whole(Fields.OfChannel(Field.GhiMin, channel));
        int high = minute.Whole(Fields.OfChannel(Field.GhiMax, channel));
        low = low == Record.Missing ? mean : low;
        high = high == Record.Missing ? mean : high;
        int last = _state[at + Level];
        _state[at + Level] = mean;

        // A file's code for a missing value is impossible too, but always the same.
        bool impossible = mean < Lowest || mean > Highest;
        bool wild = impossible ? mean != last : low < Lowest / 2 && (high > last ? high : last) - low > -Lowest;
        if ((wild || _state[at + Score] > 0) && Floats(channel, minute, wild))
        {
            return SensorFault.Floating;
        }

        if (impossible)
        {
            Seconds = minute.Seconds;
            return SensorFault.OutOfRange;
        }

        // A run is judged before the interval that ends it can teach another limit.
        bool same = mean == last && low == high;
        bool stuck = (same || _state[at + Repeated] > 0) && Sticks(channel, minute, same, sun);
        int tenths = _state[at + Tenths] + (same ? 0 : low % 10 == 0 && high % 10 == 0 ? -1 : TenthsScore);
        _state[at + Tenths] = tenths < 0 ? 0 : tenths > MostTenths ? MostTenths : tenths;
        _hasMoved |= low != high || (mean != last && last != 0) ? 1 << channel : 0;
        return stuck ? SensorFault.Stuck : SensorFault.None;
    }

    private bool Floats(int channel, Record minute, bool wild)
    {
        int at = channel * Width;
        int bit = 1 << channel;
        int score = _state[at + Score];
        Seconds = _state[at + Scored] = minute.Seconds + (score > 0 ? _state[at + Scored] : 0);
        score += wild ? WildScore : minute.Seconds < 60 * WildScore ? -minute.Seconds / 60 : -WildScore;
        _state[at + Score] = score > MostScore ? MostScore : score < 0 ? 0 : score;
        _floating = score >= FloatingScore ? _floating | bit : score <= 0 ? _floating & ~bit : _floating;
        minute.Flags |= score > WildScore && (_floating & bit) == 0 ? RecordFlags.Suspect : 0;
        return (_floating & bit) != 0;
    }

    private bool Sticks(int channel, Record minute, bool same, SunInterval? sun)
    {
        // Whole numbers repeat for longer, and most of all under a clear sky's diffuse light. A sensor that never moved has not shown that it gives them.
        bool fine = _state[channel * Width + Tenths] > 0 || (_hasMoved & (1 << channel)) == 0;
        int limit = fine ? StuckSeconds : channel == Channels.Dhi ? 4 * StuckSeconds : 2 * StuckSeconds;
        int fewest = (fine ? 3 : 5) * minute.Seconds;
        limit = limit < fewest ? fewest : limit;
        int at = channel * Width;
        int repeated = _state[at + Repeated];
        bool counts = same && (repeated >= limit || _state[at + Level] > DarkTenths);
        if (same && !counts && sun != null && channel != Channels.Dni)
        {
            // The sun of the minute before will do, which saves working it out all night.
            long start = minute.Time - minute.Seconds;
            if (sun.Seconds != 60 || sun.Start < start - 60 || sun.Start > start)
            {
                sun.Set(start, minute.Seconds);
            }

            counts = MustSeeLight(channel, sun);
        }

        _state[at + Repeated] = counts ? repeated += minute.Seconds : 0;
        Seconds = repeated + minute.Seconds;

        // The interval in which the sensor comes back begins with wrong samples.
        minute.Flags |= 2 * repeated >= limit ? RecordFlags.Steady : 0;
        return repeated >= limit;
    }
}
