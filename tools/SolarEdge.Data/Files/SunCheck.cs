using SolarEdge.Solar;

namespace SolarEdge.Data.Files;

/// <summary>
/// Compares each day's light with the sun. Where there is light at night, it finds the shift in time that would put the light
/// into the day and the darkness into the night, which needs no clear sky and no whole day.
/// </summary>
/// <param name="site">Where the station is said to be.</param>
/// <param name="zoneOffset">The offset that the stamps were read with, if <c>--zone</c> could change it.</param>
/// <param name="source">The files, for the findings.</param>
/// <param name="report">Takes the findings.</param>
internal sealed class SunCheck(Site site, int? zoneOffset, string source, Action<Finding> report)
{
    private const int Day = TimeText.SecondsPerDay;
    private const int BinSeconds = 300;
    private const int Bins = Day / BinSeconds;

    // W/m²: twilight gives less than the first, and a sun above 6° gives more than the second under any cloud.
    private const double Light = 15;
    private const double Dark = 3;

    // This much is daylight too, if it only lasts for the few bins in which dusk falls or dawn breaks.
    private const double Faint = 6;
    private const int FaintBins = 3;

    // Some day of any ten has this share of the light above the atmosphere. Hourly J/cm² read as W/m² have less.
    private const double LeastPeakShare = 0.32;
    private const int DaysToJudgeUnit = 10;

    // The beam passes this within minutes of a clear sunrise, and no pyrheliometer's offset does.
    private const double Beam = 50;
    private const double SunDownZenith = 91;
    private const double SunUpZenith = 84;
    private const int LeastNightLightSeconds = 600;
    private const int GoodDaysThatEndAnEpisode = 14;

    // With long steps, a shift shows only in the weeks when sunrise or sunset is near a step's edge.
    private const int CoarseGoodDaysThatEndAnEpisode = 75;
    private const int MostFindings = 10;

    private readonly SunPosition _sun = new(site);
    private readonly int _meanTimeOffset = (int)(site.Longitude * 240);
    private readonly int[] _light = new int[Bins];
    private readonly int[] _dark = new int[Bins];
    private readonly int[] _faint = new int[Bins];
    private readonly CoarseDay _coarse = new();

    // Days of the open episode, by their shift in bins.
    private readonly int[] _shifts = new int[Bins];
    private long _day = long.MinValue;
    private int _step;
    private int _days;
    private int _badDays;
    private int _unexplainedDays;
    private long _firstBadDay;
    private long _lastBadDay;
    private int _goodDays;
    private int _rightDaysBefore;
    private int _rightDays;
    private int _findings;
    private double _brightest;
    private long _sunUpSeconds;
    private double _brightestGhi;
    private double _highestSun;
    private int _daysWithNoon;
    private bool _sawNoon;

    public void Add(in Reading reading)
    {
        double value = double.IsNaN(reading.Ghi.Mean) ? reading.Dhi.Mean : reading.Ghi.Mean;
        bool onlyBeam = double.IsNaN(value);
        value = onlyBeam ? reading.Dni.Mean : value;
        long middle = reading.End - (reading.StepSeconds / 2) + _meanTimeOffset;
        if (reading.StepSeconds > 3600 || middle < 0)
        {
            return;
        }

        if (middle / Day != _day)
        {
            CloseDay();
            (_day, _step) = (middle / Day, 0);
        }

        int bin = (int)(middle % Day / BinSeconds);
        _step = Math.Max(_step, reading.StepSeconds);
        _light[bin] += value > Light || reading.Dni.Mean > Beam ? reading.StepSeconds : 0;
        _dark[bin] += value < Dark && !onlyBeam ? reading.StepSeconds : 0;
        _brightest = value > _brightest ? value : _brightest;
        if (value is > Faint and <= Light && !onlyBeam)
        {
            _faint[bin] += reading.StepSeconds;
        }

        if (!double.IsNaN(reading.Ghi.Mean))
        {
            _brightestGhi = value > _brightestGhi ? value : _brightestGhi;
            _sawNoon |= bin is >= (Bins / 2) - 7 and <= (Bins / 2) + 6;
            if (reading.StepSeconds >= CoarseDay.LeastStep)
            {
                _coarse.Add(middle % Day, reading.StepSeconds, value);
            }
        }
    }

    public void Finish()
    {
        CloseDay();
        CloseEpisode();
        if (_brightest <= Light && _sunUpSeconds >= 1800)
        {
            string message = FormattableString.Invariant($"the sun is up, but nothing is above {_brightest:0.##} W/m². Give --sensitivity for voltages or --units for another unit; otherwise check --zone and --lon.");
            report(new Finding(FindingKind.SunMismatch, source, message));
        }
        else if (_daysWithNoon >= DaysToJudgeUnit && _highestSun > 0.3 && _brightestGhi < LeastPeakShare * 1366 * _highestSun)
        {
            string message = FormattableString.Invariant($"in {_daysWithNoon} days GHI never exceeds {_brightestGhi:0} W/m², though the sun climbs to {double.RadiansToDegrees(Math.Asin(_highestSun)):0}°. ")
                + "If the values are totals or voltages, give --units or --sensitivity.";
            report(new Finding(FindingKind.SunMismatch, source, message));
        }
    }

    private static double Wrap(double seconds) => seconds - (Day * Math.Round(seconds / Day));

    // March and April, and September to November, have the changes of both hemispheres.
    private static bool IsWhenClocksChange(long day) => DateTime.UnixEpoch.AddDays(day).DayOfYear is (>= 66 and <= 100) or (>= 243 and <= 313);

    private static string DateOf(long day) => Tally.Format(day * Day)[..10];

    /// <summary>Seconds from noon until the sun sinks to a zenith angle, where cos Z = sines + cosines × cos(hour angle).</summary>
    private static double HalfDay(double zenith, double sines, double cosines) =>
        Math.Acos(Math.Clamp((Math.Cos(double.DegreesToRadians(zenith)) - sines) / cosines, -1, 1)) / Math.Tau * Day;

    private void CloseDay()
    {
        if (_day == long.MinValue)
        {
            return;
        }

        _sun.Set((_day * Day) + (Day / 2) - _meanTimeOffset);
        double noon = (Day / 2) - (_sun.EquationOfTime * 60);
        double slack = (_step + BinSeconds) / 2.0;
        (double latitude, double declination) = (double.DegreesToRadians(site.Latitude), double.DegreesToRadians(_sun.Declination));
        (double sines, double cosines) = (Math.Sin(latitude) * Math.Sin(declination), Math.Cos(latitude) * Math.Cos(declination));
        (double lightWithin, double darkBeyond) = (HalfDay(SunDownZenith, sines, cosines) + slack, HalfDay(SunUpZenith, sines, cosines) - slack);
        CountDawnAndDusk();
        int nightLight = 0;
        for (int bin = 0; bin < Bins; bin++)
        {
            double fromNoon = Math.Abs(Wrap(((bin + 0.5) * BinSeconds) - noon));
            nightLight += fromNoon > lightWithin ? _light[bin] : 0;
            _sunUpSeconds += fromNoon < darkBeyond ? _dark[bin] : 0;
        }

        _days++;
        _rightDays += _sawNoon ? 1 : 0;
        if (_sawNoon)
        {
            (_daysWithNoon, _highestSun, _sawNoon) = (_daysWithNoon + 1, Math.Clamp(sines + cosines, _highestSun, 1), false);
        }

        bool lightAtNight = nightLight >= LeastNightLightSeconds;
        if (_coarse.IsWhole && (lightAtNight || _coarse.IsTooBright(noon, sines, cosines)) && _coarse.Lateness(noon) is < -1500 or > 1500)
        {
            AddBadDay((int)Math.Round((_coarse.Lateness(noon) + Day) / BinSeconds));
        }
        else if (lightAtNight)
        {
            AddBadDay(FindShift(noon, lightWithin, darkBeyond));
        }
        else if (++_goodDays >= (_step < 1800 ? GoodDaysThatEndAnEpisode : CoarseGoodDaysThatEndAnEpisode))
        {
            CloseEpisode();
        }

        Array.Clear(_light);
        Array.Clear(_dark);
        Array.Clear(_faint);
        _coarse.Clear();
    }

    /// <summary>Takes faint readings for light where they lead from light to darkness, which an offset that wanders at night does not.</summary>
    private void CountDawnAndDusk()
    {
        static bool Any(int[] seconds, int from) => seconds.AsSpan(from, FaintBins).ContainsAnyExcept(0);
        for (int bin = 0; bin < Bins; bin++)
        {
            bool between = _faint[bin] > 0 && bin is >= FaintBins and < Bins - FaintBins
                && ((Any(_light, bin - FaintBins) && Any(_dark, bin + 1)) || (Any(_dark, bin - FaintBins) && Any(_light, bin + 1)));
            _faint[bin] = between ? _faint[bin] : 0;
        }

        for (int bin = 0; bin < Bins; bin++)
        {
            // Half, since glowing clouds can give as much a few minutes before sunrise.
            _light[bin] += _faint[bin] / 2;
        }
    }

    /// <summary>The shift in bins that puts the light into the day, or null if none does.</summary>
    private int? FindShift(double noon, double lightWithin, double darkBeyond)
    {
        // What a second of light or of darkness counts against a shift, by the bin that it is shifted to.
        Span<double> lightCost = stackalloc double[Bins];
        Span<double> darkCost = stackalloc double[Bins];
        for (int bin = 0; bin < Bins; bin++)
        {
            double fromNoon = Math.Abs(Wrap(((bin + 0.5) * BinSeconds) - noon));
            (lightCost[bin], darkCost[bin]) = (Math.Max(0, fromNoon - lightWithin), Math.Max(0, darkBeyond - fromNoon));
        }

        Span<double> costs = stackalloc double[Bins];
        int best = 0;
        for (int shift = 0; shift < Bins; shift++)
        {
            for (int bin = 0, to = (Bins - shift) % Bins; bin < Bins; bin++, to = to == Bins - 1 ? 0 : to + 1)
            {
                costs[shift] += (_light[bin] * lightCost[to]) + (_dark[bin] * darkCost[to]);
            }

            best = costs[shift] < costs[best] ? shift : best;
        }

        // Several neighbouring shifts usually fit equally well; the truth is likeliest in their middle.
        (int low, int high) = (best + Bins, best + Bins);
        while (high - low < Bins - 1 && (costs[(low - 1) % Bins] <= costs[best] || costs[(high + 1) % Bins] <= costs[best]))
        {
            (low, high) = costs[(low - 1) % Bins] <= costs[best] ? (low - 1, high) : (low, high + 1);
        }

        return costs[best] < costs[0] / 4 ? (low + high) / 2 : null;
    }

    private void AddBadDay(int? shift)
    {
        _shifts[(shift ?? 0) % Bins] += shift is null ? 0 : 1;
        _unexplainedDays += shift is null ? 1 : 0;
        (_firstBadDay, _rightDaysBefore) = _badDays++ == 0 ? (_day, _rightDays - 1) : (_firstBadDay, _rightDaysBefore);
        (_lastBadDay, _goodDays, _rightDays) = (_day, 0, 0);
    }

    private void CloseEpisode()
    {
        // In a long record, one odd day is a sensor's fault or a visit, which quality control reports.
        if (_badDays > (_days > 7 ? 2 : 0) && _findings++ < MostFindings)
        {
            string dates = _badDays == 1 ? $"on {DateOf(_firstBadDay)}" : $"from {DateOf(_firstBadDay)} to {DateOf(_lastBadDay)}";
            string place = FormattableString.Invariant($"{site.Latitude}, {site.Longitude}");
            string message = 2 * _unexplainedDays > _badDays
                ? $"{dates} there is light while the sun is down at {place}, and no shift in time explains it. Check --lat, --lon, --date-order and --columns."
                : $"{dates} {DescribeShift(place)}";
            report(new Finding(FindingKind.SunMismatch, source, message, (_firstBadDay * Day) - _meanTimeOffset, ((_lastBadDay + 1) * Day) - _meanTimeOffset));
        }

        (_badDays, _unexplainedDays) = (0, 0);
        Array.Clear(_shifts);
    }

    private string DescribeShift(string place)
    {
        // The median, counted round the clock from opposite the commonest shift.
        int bin = Array.IndexOf(_shifts, _shifts.Max()) + (Bins / 2);
        for (int seen = 0; 2 * (seen += _shifts[bin % Bins]) < _badDays - _unexplainedDays;)
        {
            bin++;
        }

        double seconds = Wrap(bin * BinSeconds);
        double fromSign = Math.Abs(Wrap(seconds - (2 * _meanTimeOffset)));

        // A wrong longitude spoils every day alike, though at long steps it does not show on each.
        bool anHour = Math.Abs(Math.Abs(seconds) - 3600) <= 1200;
        bool clocksChanged = anHour && ((_rightDaysBefore > 0 && IsWhenClocksChange(_firstBadDay)) || (_rightDays > 0 && IsWhenClocksChange(_lastBadDay)));
        bool signFits = Math.Abs(_meanTimeOffset) > 600 && fromSign < 1200 && !(clocksChanged && _step < CoarseDay.LeastStep);

        // Zones are mostly whole hours apart. A wrong sign's shift is known exactly, and is named where it fits better.
        bool bySign = signFits && fromSign < Math.Abs(Math.IEEERemainder(seconds, 3600));
        seconds = bySign ? Wrap(2 * _meanTimeOffset) : seconds;
        bool wholeHours = Math.Abs(seconds) > 1800 && Math.Abs(Math.IEEERemainder(seconds, 3600)) <= (bySign ? 600 : 1200);
        int resolution = wholeHours ? 3600 : bySign || Math.Abs(seconds) < 1500 ? BinSeconds : 1800;
        long shift = (long)Math.Round(seconds / resolution) * resolution;
        string amount = Tally.Duration(Math.Abs(shift));
        string sign = signFits ? FormattableString.Invariant($" The longitude's sign may be wrong: --lon {-site.Longitude} would fit.") : "";
        string zone = zoneOffset is { } offset && resolution > BinSeconds ? $"; --zone {new Zone((int)Wrap(offset + shift))} would fit" : "";
        string stamp = shift == -_step ? " If the stamps mark the start of their intervals, give --stamp start." : 2 * shift == -_step ? " If the stamps mark the middle of their intervals, give --stamp middle." : "";
        bool inSummer = DateTime.UnixEpoch.AddDays((_firstBadDay + _lastBadDay) / 2).Month is >= 4 and <= 10 == site.Latitude > 0;
        string summer = clocksChanged ? " This looks like a change to or from summer time. As --zone, give a name such as Europe/Madrid for a clock that follows it, and an offset for one that does not."
            : anHour && seconds > 0 && inSummer && zoneOffset is not null ? " If the clock follows summer time, give its zone's name as --zone."
            : "";
        return $"the light comes about {amount} {(shift > 0 ? "later" : "earlier")} than the sun at {place}.{summer}{sign}{stamp} Check the station's clock, --stamp and --zone{zone}.";
    }
}
