using SolarEdge.Solar;

namespace SolarEdge.Logger;

/// <summary>
/// Judges a sensor whose converter cannot test itself. It is stuck when it repeats one daylight value, or darkness under a high
/// sun, for half an hour. Only a pyrheliometer can read nothing then.
/// </summary>
internal sealed class StuckWatch
{
    private const int StuckMinutes = 30;
    private const double DarkBelow = 5;

    private readonly int _channel;
    private int _level;
    private int _steadyMinutes;
    private long _lastDark;

    public StuckWatch(int channel) => _channel = channel;

    /// <summary>Flags a minute that is steady, and rejects the readings of a stuck one. A minute that has no time yet has no <paramref name="sun"/>.</summary>
    public void Judge(Statistics readings, Record minute, SunInterval? sun)
    {
        if (readings.Count == 0)
        {
            return;
        }

        bool wasStuck = _steadyMinutes >= StuckMinutes;
        bool steady = readings.AreAllAlike && (readings.Lowest > DarkBelow || MustSeeLight(minute, sun));
        _steadyMinutes = steady && readings.LowestCounts == _level ? _steadyMinutes + 1 : 0;
        _level = readings.LowestCounts;
        minute.Flags |= steady && (readings.Count > 1 || _steadyMinutes > 0) ? RecordFlags.Steady : 0;
        if (wasStuck || _steadyMinutes >= StuckMinutes)
        {
            readings.Reject(SensorFault.Stuck);
        }
    }

    /// <summary>Flags unchanging darkness in a minute that has waited, and so may have been judged without a sun.</summary>
    public void JudgeLate(Record minute, SunInterval? sun)
    {
        Field highest = Fields.OfChannel(Field.GhiMax, _channel);
        bool dark = minute.Has(highest) && minute.Whole(Fields.OfChannel(Field.GhiMin, _channel)) == minute.Whole(highest)
            && minute.Get(highest) <= DarkBelow && MustSeeLight(minute, sun);

        // The minute in which the sensor comes back begins with wrong samples.
        minute.Flags |= dark || minute.Time == _lastDark + 60 ? RecordFlags.Steady : 0;
        _lastDark = dark ? minute.Time : 0;
    }

    // With the sun over 10° high, even a storm leaves light to measure.
    private bool MustSeeLight(Record minute, SunInterval? sun)
    {
        sun?.Set(minute.Time - minute.Seconds, minute.Seconds);
        return _channel != Channels.Dni && sun != null && sun.CosZenith > 0.1736;
    }
}
