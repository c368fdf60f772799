using SolarEdge.Solar;

namespace SolarEdge.Analysis;

/// <summary>Goes through a history one day at a time, with every predictor filled in as the station's buffers fill it.</summary>
internal sealed class DayWalk(StationHistory history, bool qc, CancellationToken cancel)
{
    private const int MinutesPerDay = 1440;

    private readonly SunInterval _sun = new(history.Site);
    private readonly SiteClearSky _siteSky = new(history);
    private readonly Predictors _scratch = new();
    private readonly HourBuffer _hourBuffer = new();
    private readonly DayBuffer _dayBuffer = new(MinutesPerDay);
    private readonly List<Point> _pool = [];
    private readonly List<Point> _minutes = [];
    private readonly Point _day = new();
    private int _used;

    /// <summary>Whether the present day is the first, third and so on of its month.</summary>
    public bool IsOddDay { get; private set; }

    /// <summary>The present day's points.</summary>
    public IReadOnlyList<Point> PointsOf(Period period) => period switch
    {
        Period.Minute => _minutes,
        Period.Hour => _day.Parts,
        _ => [_day],
    };

    /// <summary>Makes each day the present one in turn.</summary>
    public IEnumerable<DayWalk> Days(bool withMinutes = true)
    {
        using IEnumerator<Interval> hours = history.Hours.Read().GetEnumerator();
        using IEnumerator<Interval> minutes = history.Minutes.Read().GetEnumerator();
        DiffuseModel flicker = DiffuseModels.Create(Candidate.Flicker, history.StepSeconds);
        bool moreHours = hours.MoveNext();
        bool moreMinutes = withMinutes && minutes.MoveNext();
        foreach (Interval day in history.Days.Read())
        {
            cancel.ThrowIfCancellationRequested();
            _used = 0;
            _minutes.Clear();
            _day.Parts.Clear();
            for (; moreHours && hours.Current.End <= day.End; moreHours = hours.MoveNext())
            {
                Point hour = Take(hours.Current, _day.Parts);
                for (; moreMinutes && Middle(minutes.Current) < hours.Current.End; moreMinutes = minutes.MoveNext())
                {
                    if (Middle(minutes.Current) >= hours.Current.Start)
                    {
                        Point minute = Take(minutes.Current, hour.Parts);
                        minute.OnSiteSky.Set(_sun, minutes.Current.Ghi, minutes.Current.GhiExtra);
                        _siteSky.Apply(minute.OnSiteSky);
                        minute.HourlyKt = hour.Predictors.Kt;

                        // A record's extraterrestrial irradiance is rounded, which flicker would take for a ripple of cloud.
                        _scratch.Set(_sun, minutes.Current.Ghi);
                        minute.FlickerKd = flicker.Estimate(_scratch, out _);
                        _minutes.Add(minute);
                    }
                }

                _sun.Set(hours.Current.Start, hours.Current.Seconds);
                Supply(_hourBuffer, hour.Parts, () => _hourBuffer.Close(_sun, _scratch));
                Supply(_hourBuffer, hour.Parts, () => _hourBuffer.Close(_sun, _scratch), minute => minute.OnSiteSky);
            }

            Supply(_dayBuffer, _day.Parts, _dayBuffer.Close);
            Supply(_dayBuffer, _minutes, _dayBuffer.Close);
            CloseDay(day);
            yield return this;
        }
    }

    private static long Middle(in Interval interval) => interval.End - ((interval.Seconds + 1) / 2);

    private static void Supply(PredictorBuffer buffer, List<Point> points, Action close, Func<Point, Predictors>? predictorsOf = null)
    {
        predictorsOf ??= point => point.Predictors;
        buffer.Clear();
        points.ForEach(point => buffer.Add(predictorsOf(point)));
        close();
        for (int i = 0; i < buffer.Count; i++)
        {
            buffer.Get(i, predictorsOf(points[i]));
        }
    }

    private void CloseDay(in Interval day)
    {
        _sun.Set(Middle(day), 0);
        _day.IsShortDay = ErbsDaily.IsShortDay(_sun);
        IsOddDay = history.DateOf(day).Day % 2 == 1;

        // The buffer's Kt leaves out the night, whose readings are offset and not light.
        _day.Predictors.Kt = _day.Parts.Count > 0 ? _day.Parts[0].Predictors.DailyKt : double.NaN;
        _day.MeasuredKd = history.KdOf(day);
        _day.IsRejected = qc && day.Failed;

        // A day has no one zenith angle, and a dull winter day's mean is below 20 W/m², so its total in Wh/m² must pass that limit.
        _day.IsScorable = day.GhiExtra >= 1 && _day.Predictors.Kt >= 0 && ErrorStatistics.IsScorable(0, 24 * day.Ghi, _day.MeasuredKd);
    }

    private Point Take(in Interval interval, List<Point> siblings)
    {
        if (_used == _pool.Count)
        {
            _pool.Add(new Point());
        }

        Point point = _pool[_used++];
        _sun.Set(interval.Start, interval.Seconds);
        point.Predictors.Set(_sun, interval.Ghi, interval.GhiExtra);
        point.Predictors.Temperature = interval.Temperature;
        point.Predictors.Humidity = interval.Humidity;
        point.MeasuredKd = history.KdOf(interval);
        point.IsRejected = qc && interval.Failed;
        point.IsScorable = ErrorStatistics.IsScorable(_sun.Zenith, interval.Ghi, point.MeasuredKd);
        point.StationKd = float.IsNaN(interval.StationKd) ? 1 : interval.StationKd;
        point.Parts.Clear();
        siblings.Add(point);
        return point;
    }
}
