using SolarEdge.Logger;
using SolarEdge.Solar;

namespace SolarEdge.Simulator;

/// <summary>A day's zero offset is the mean of the hour before astronomical dawn and the hour after dusk (Cavaco et al. 2016).</summary>
internal sealed class OffsetCheck(StationSettings settings, FaultHistory history, Verdict verdict)
{
    private const double TwilightZenith = 108;

    // Either hour may lie a minute or two from where the true sun puts it.
    private const double Tolerance = 0.1;

    private readonly SunPosition _sun = new(new Site(settings.GetNumber("latitude"), settings.GetNumber("longitude")));
    private readonly bool _removed = settings.Get("zero_offset") == "on";
    private readonly Queue<(long Time, double[] Means)> _minutes = [];

    public void AddMinute(ReceivedRecord minute) => _minutes.Enqueue((minute.Time, Array.ConvertAll(PeriodCheck.Channels, name => minute[name])));

    public void AddDay(ReceivedRecord day)
    {
        (long start, long end) = (day.Time - StationDay.Seconds, day.Time);
        Dictionary<long, double[]> minutes = [];
        while (_minutes.TryPeek(out (long Time, double[] Means) minute) && minute.Time <= end)
        {
            minutes[minute.Time] = _minutes.Dequeue().Means;
        }

        long[] stamps = [.. Enumerable.Range(1, 1439).Select(minute => start + 60 * minute)];
        long dawn = Array.Find(stamps, time => IsDark(time - 30) && !IsDark(time + 30));
        long dusk = Array.FindLast(stamps, time => !IsDark(time - 30) && IsDark(time + 30));
        for (int i = 0; i < 3 && _removed; i++)
        {
            string name = PeriodCheck.Channels[i];
            if (double.IsNaN(day[name]))
            {
                continue;
            }

            // The station finds twilight from the minutes around it, so they must all be there, and sound.
            bool whole = dawn > 0 && dusk > dawn && day[name + "_count"] == minutes.Values.Count(means => !double.IsNaN(means[i]))
                && Mean(dawn - 3900, dawn + 300) + Mean(dusk - 300, dusk + 3900) is not double.NaN
                && !history.Broken[i].Touches(dawn - 3900, dawn) && !history.Broken[i].Touches(dusk, dusk + 3900);
            double band = name == "dhi" && day["dhi_correction"] is var factor and not double.NaN ? factor : 1;
            double expected = band * (Mean(dawn - 3600, dawn) + Mean(dusk, dusk + 3600)) / 2;
            if (!whole)
            {
                verdict.Allow(Excuse.OffsetUnknown);
            }
            else if (!(Math.Abs(day[name + "_zero_offset"] - expected) <= Tolerance))
            {
                verdict.Fail(end, $"the day's {name}_zero_offset is {day[name + "_zero_offset"]}, but dawn and dusk give {expected:0.00}");
            }

            double Mean(long from, long to) =>
                Enumerable.Range(1, (int)(to - from) / 60).Average(minute => minutes.TryGetValue(from + 60 * minute, out double[]? means) ? means[i] : double.NaN);
        }
    }

    private bool IsDark(long time)
    {
        _sun.Set(time);
        return _sun.Zenith >= TwilightZenith;
    }
}
