using SolarEdge.Analysis;
using SolarEdge.Cli.Shell;
using SolarEdge.Data;
using SolarEdge.Solar;

namespace SolarEdge.Cli.Exporting;

/// <summary>One hour of a weather file. Its weather is NaN where it is not known.</summary>
/// <param name="Local">Its start, in the station's zone.</param>
/// <param name="Light">Its irradiances.</param>
/// <param name="Temperature">In °C.</param>
/// <param name="Humidity">In %.</param>
internal readonly record struct WeatherHour(DateTime Local, FinishedPeriod Light, double Temperature, double Humidity);

/// <summary>The hours of a weather file: whole local days with no gap in their irradiance, usually a year of them.</summary>
internal sealed class WeatherYear : IDisposable
{
    private const int Hour = 3600, DayHours = 24;

    private readonly Spool<FinishedPeriod> _hours = new();
    private readonly long _longestHours;
    private readonly long _first;
    private readonly long _end;

    /// <exception cref="InputException">There is no whole day, or a gap is open.</exception>
    public WeatherYear(string name, Finisher station, IEnumerable<FinishedPeriod> hours, OpenGaps gaps, Terminal terminal)
    {
        // The formats have no quoting, and a spreadsheet runs a cell that starts with a sign.
        Name = string.Concat(name.Select(c => char.IsLetterOrDigit(c) || c is '.' or '_' or '-' ? c : ' ')).TrimStart(' ', '-').TrimEnd() is { Length: > 0 } plain ? plain : "station";
        (Site, UtcOffsetSeconds, GapLimit, _longestHours) = (station.Site, station.UtcOffsetSeconds, Durations.Format(gaps.LimitSeconds), gaps.LimitSeconds / Hour);
        try
        {
            foreach (FinishedPeriod hour in hours)
            {
                _hours.Add(hour);
            }

            // A record that was cut in another zone lacks a part of its first or last day, which is no fault of the station.
            _end = _hours.Count;
            _first += _end > 0 && IsCut(_hours[0].Start, station.Start, 0) ? DayHours : 0;
            _end -= _end > _first && IsCut(station.End, _hours[_end - 1].End, _end - 1) ? DayHours : 0;
            if (_end <= _first)
            {
                throw new InputException($"{name} covers no whole day, which a weather file needs. Give a longer record, or use --format csv.");
            }

            gaps.RefuseAny(_hours[_first].Start, _hours[_end - 1].End);
        }
        catch
        {
            Dispose();
            throw;
        }

        bool IsCut(long start, long end, long index)
        {
            long daylight = end > start ? gaps.LongestIn(start, end) : 0;
            if (daylight > 0)
            {
                terminal.Warn(FormattableString.Invariant($"{LocalOf(index):yyyy-MM-dd} is left out, since the record has only a part of it. Give --max-gap {Durations.Format(daylight)} to complete it."));
            }

            return daylight > 0;
        }
    }

    public string Name { get; }

    public Site Site { get; }

    public int UtcOffsetSeconds { get; }

    /// <summary>The most daylight in a gap that was filled.</summary>
    public string GapLimit { get; }

    public DateTime FirstDay => LocalOf(_first);

    public DateTime LastDay => LocalOf(_end - 1).Date;

    public IEnumerable<WeatherHour> Hours()
    {
        for (long i = _first; i < _end; i++)
        {
            yield return new WeatherHour(LocalOf(i), _hours[i], Bridged(i, hour => hour.Temperature), Bridged(i, hour => hour.Humidity));
        }
    }

    public void Dispose() => _hours.Dispose();

    private DateTime LocalOf(long index) => DateTime.UnixEpoch.AddSeconds(_hours[index].Start + UtcOffsetSeconds);

    // The weather goes in a straight line across a gap that is within the limit or the night, and is held at the ends of the file.
    private double Bridged(long index, Func<FinishedPeriod, double> weather)
    {
        if (weather(_hours[index]) is var own && !double.IsNaN(own))
        {
            return own;
        }

        long daylight = _hours[index].GhiExtra > 0 ? 1 : 0;
        (long before, double left) = Nearest(-1);
        (long after, double right) = Nearest(1);
        return daylight > _longestHours ? double.NaN
            : double.IsNaN(left + right) ? double.MaxNumber(left, right)
            : double.Lerp(left, right, (double)(index - before) / (after - before));

        (long Index, double Value) Nearest(int direction)
        {
            for (long i = index + direction; i >= 0 && i < _hours.Count && daylight <= _longestHours; i += direction)
            {
                if (!double.IsNaN(weather(_hours[i])))
                {
                    return (i, weather(_hours[i]));
                }

                daylight += _hours[i].GhiExtra > 0 ? 1 : 0;
            }

            return (index, double.NaN);
        }
    }
}
