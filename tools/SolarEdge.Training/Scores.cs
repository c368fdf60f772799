using SolarEdge.Solar;

namespace SolarEdge.Training;

/// <summary>A model's errors at one station, from GHI alone, with hours and days summed from minutes as a logger sums them.</summary>
internal sealed class Scores
{
    // An hour or a day needs this share of its extraterrestrial energy, and a month this many such days.
    private const double WholeShare = 0.9;
    private const int MonthDays = 10;

    private readonly Dictionary<(int Year, int Month), (int Days, double Modelled, double Measured)> _months = [];
    private readonly SunInterval _sun;

    /// <param name="series">The station.</param>
    /// <param name="model">A model that has seen nothing yet.</param>
    /// <param name="gain">What GHI is multiplied by before the models see it.</param>
    /// <param name="noise">The standard deviation of what is then added to each minute, in W/m².</param>
    public Scores(Series series, DiffuseModel model, double gain = 1, double noise = 0)
    {
        _sun = new SunInterval(series.Station.Site);
        DiffuseModel engerer = DiffuseModels.Create("engerer2", 60);
        Predictors p = new();
        Dice dice = new(0);
        foreach (Day day in series.Days)
        {
            bool counts = series.Counts(day);
            List<Modelled> modelled = [];
            foreach (Minute minute in day.Minutes)
            {
                series.Fill(p, minute, (gain * minute.Ghi) + (noise * dice.Normal()), minute.GhiClear);
                double kd = model.Estimate(p, out _);
                modelled.Add(new Modelled(minute, Components.ModelledDni(minute.Ghi, kd, minute.CosZenith)));
                if (counts && minute.IsScorable)
                {
                    Minutes.Add(kd, minute.Kd);
                    EngererMinutes.Add(engerer.Estimate(p, out _), minute.Kd);
                    MinuteDni.Add(modelled[^1].Dni, minute.Dni);
                }
            }

            if (counts)
            {
                AddHours(modelled);
                AddDay(day.Date, modelled);
            }
        }
    }

    public ErrorStatistics Minutes { get; } = new();

    public ErrorStatistics EngererMinutes { get; } = new();

    public ErrorStatistics Hours { get; } = new();

    public ErrorStatistics BrlHours { get; } = new();

    public ErrorStatistics Days { get; } = new();

    public ErrorStatistics MinuteDni { get; } = new();

    public ErrorStatistics HourDni { get; } = new();

    public ErrorStatistics DayDni { get; } = new();

    public double MinuteRatio => Minutes.Rmse / EngererMinutes.Rmse;

    public double HourRatio => Hours.Rmse / BrlHours.Rmse;

    /// <summary>Each month's modelled DNI total over the measured one, less 1.</summary>
    public IEnumerable<double> MonthErrors => _months.Values.Where(month => month.Days >= MonthDays).Select(month => (month.Modelled / month.Measured) - 1);

    public static double Rms(IEnumerable<double> errors) => Math.Sqrt(errors.DefaultIfEmpty(double.NaN).Average(error => error * error));

    private static Sums Sum(IEnumerable<Modelled> minutes)
    {
        Sums sums = default;
        foreach ((Minute minute, double dni) in minutes.Where(each => !double.IsNaN(each.Minute.Dhi + each.Minute.Dni)))
        {
            sums = new Sums(
                sums.Ghi + minute.Ghi, sums.Dhi + minute.Dhi, sums.Dni + minute.Dni, sums.GhiExtra + minute.GhiExtra, sums.ModelledBeam + (dni * minute.CosZenith), sums.ModelledDni + dni);
        }

        return sums;
    }

    private void AddHours(List<Modelled> day)
    {
        DiffuseModel brl = DiffuseModels.Create("brl", 3600);
        DayBuffer buffer = new();
        Predictors p = new();
        List<Sums> hours = [];
        foreach (IGrouping<long, Modelled> hour in day.GroupBy(each => each.Minute.Start / 3600))
        {
            _sun.Set(3600 * hour.Key, 3600);
            p.Set(_sun, hour.Sum(each => each.Minute.Ghi) / 60, hour.Sum(each => each.Minute.GhiExtra) / 60);
            buffer.Add(p);
            hours.Add(Sum(hour));
        }

        buffer.Close();
        foreach ((int i, Sums hour) in hours.Index())
        {
            buffer.Get(i, p);
            _sun.Set(p.Start, 3600);
            if (hour.GhiExtra >= WholeShare * 60 * _sun.GhiExtra && ErrorStatistics.IsScorable(p.Zenith, p.Ghi, hour.Kd))
            {
                Hours.Add(hour.ModelledKd, hour.Kd);
                BrlHours.Add(brl.DiffuseFraction(p), hour.Kd);
                HourDni.Add(hour.ModelledDni / 60, hour.Dni / 60);
            }
        }
    }

    private void AddDay(DateOnly date, List<Modelled> minutes)
    {
        Sums day = Sum(minutes);
        long noon = minutes[0].Minute.Start + (long)(3600 * (12 - minutes[0].Minute.SolarTime));
        if (day.GhiExtra >= WholeShare * 60 * _sun.ExtraterrestrialWh(noon - 43200, noon + 43200) && ErrorStatistics.IsScorable(0, day.Ghi / 60, day.Kd))
        {
            Days.Add(day.ModelledKd, day.Kd);
            DayDni.Add(day.ModelledDni / 60, day.Dni / 60);
            (int days, double modelled, double measured) = _months.GetValueOrDefault((date.Year, date.Month));
            _months[(date.Year, date.Month)] = (days + 1, modelled + day.ModelledDni, measured + day.Dni);
        }
    }

    private readonly record struct Modelled(Minute Minute, double Dni);

    private readonly record struct Sums(double Ghi, double Dhi, double Dni, double GhiExtra, double ModelledBeam, double ModelledDni)
    {
        public double Kd => Dhi / Ghi;

        public double ModelledKd => 1 - (ModelledBeam / Ghi);
    }
}
