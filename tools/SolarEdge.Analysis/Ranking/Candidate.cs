using SolarEdge.Solar;

namespace SolarEdge.Analysis;

/// <summary>A model as it is applied to the points of one period.</summary>
/// <param name="Name">Its name in the ranking.</param>
/// <param name="Coefficients">How many it has.</param>
/// <param name="Estimate">Its diffuse fraction for a point.</param>
/// <param name="Model">The catalogue's model behind it, if there is one.</param>
/// <param name="Slot">The record whose <c>model_</c> setting makes a station compute the same, if there is one.</param>
internal sealed record Candidate(string Name, int Coefficients, Func<Point, double> Estimate, DiffuseModel? Model = null, Period? Slot = null)
{
    public const string Flicker = "flicker";

    private const int HourSeconds = 3600;
    private const int DaySeconds = 86400;

    /// <summary>A published model, by its formula as printed, within its valid range or not.</summary>
    public static Candidate Published(string name, Period period, int stepSeconds)
    {
        if (name == Flicker)
        {
            return new Candidate(name, FlickerNetwork.Weights, Sum(minute => minute.FlickerKd, period), DiffuseModels.Create(name, stepSeconds), period);
        }

        if (name == "erbs" && period == Period.Day)
        {
            return new Candidate(name, ErbsDaily.Coefficients, day => ErbsDaily.DiffuseFraction(day.Predictors.Kt, day.IsShortDay));
        }

        DiffuseModel model = DiffuseModels.Create(name, HourSeconds);
        Period input = period == Period.Minute || model.Needs == DiffuseNeeds.Hour ? Period.Minute
            : period == Period.Day && NeedsOnlyKt(model) ? Period.Day
            : Period.Hour;
        model = DiffuseModels.Create(name, input switch { Period.Minute => stepSeconds, Period.Hour => HourSeconds, _ => DaySeconds });
        return new Candidate(name, model.CoefficientCount, Lift(point => model.DiffuseFraction(point.Predictors), input, period), model, SlotOf(model, input, period));
    }

    /// <summary>The published models for minutes that do best with the <see cref="SiteClearSky"/>, which no station has.</summary>
    public static IEnumerable<Candidate> OnSiteSky(Period period, int stepSeconds) =>
    [
        .. DiffuseModels.PublishedNames().Select(name => DiffuseModels.Create(name, stepSeconds)).Where(model => model.Needs == DiffuseNeeds.Hour).Select(model =>
            new Candidate($"{model.Name}-site", model.CoefficientCount, Lift(minute => model.DiffuseFraction(minute.OnSiteSky), Period.Minute, period))),
        .. Starke.Zones.Select(zone => new Candidate(
            $"starke2021-{zone}", Starke.Coefficients, Lift(minute => Starke.DiffuseFraction(zone, minute.Predictors, minute.OnSiteSky.GhiClear, minute.HourlyKt), Period.Minute, period))),
    ];

    /// <summary>A model fitted to points of the period <paramref name="input"/>, held at the edge of its range as a station holds it.</summary>
    public static Candidate Fitted(string name, string form, double[] coefficients, Period input, Period period)
    {
        DiffuseModel model = DiffuseModels.Create(form, input == Period.Day ? DaySeconds : HourSeconds, coefficients);
        return new Candidate(name, coefficients.Length, Lift(point => model.Estimate(point.Predictors, out _), input, period), model, SlotOf(model, input, period));
    }

    public static Candidate Learned(string name, Func<Point, double> ofMinute, Period period) =>
        new(name, SiteLearner.CoefficientCount, Sum(ofMinute, period));

    private static bool NeedsOnlyKt(DiffuseModel model) =>
        !double.IsNaN(model.DiffuseFraction(new Predictors { Kt = 0.5, Zenith = double.NaN, CosZenith = double.NaN, SolarTime = double.NaN }));

    // A station runs a model in the first record that closes after its inputs are known. For a day it sums the hours of
    // any model that was not made for days.
    private static Period? SlotOf(DiffuseModel model, Period input, Period period) => model.Needs switch
    {
        DiffuseNeeds.Hour => period == Period.Hour ? Period.Hour : null,
        DiffuseNeeds.Day => period == Period.Minute ? null : Period.Day,
        _ => input == Period.Day && model.StepSeconds < DaySeconds ? null : period,
    };

    private static Func<Point, double> Lift(Func<Point, double> estimate, Period from, Period to) =>
        from == to ? estimate : Lift(whole => WeightedByGhi(whole.Parts, estimate), from + 1, to);

    // As a station sums: a period's diffuse light is its GHI, from which the zero offset has been taken, less its minutes' beam.
    private static Func<Point, double> Sum(Func<Point, double> ofMinute, Period to)
    {
        double Beam(Point minute) => Components.ModelledDni(minute.Predictors.Ghi, ofMinute(minute), minute.Predictors.CosZenith) * minute.Predictors.CosZenith;
        double OfHours(List<Point> hours) =>
            Math.Max(0, 1 - (hours.Sum(hour => hour.Parts.Select(Beam).DefaultIfEmpty().Average()) / hours.Sum(hour => hour.Predictors.Ghi)));
        return to switch { Period.Minute => ofMinute, Period.Hour => hour => OfHours([hour]), _ => day => OfHours(day.Parts) };
    }

    private static double WeightedByGhi(List<Point> parts, Func<Point, double> estimate)
    {
        double diffuse = 0;
        double global = 0;
        foreach (Point part in parts)
        {
            Predictors p = part.Predictors;
            if (p.GhiExtra > 0 && p.Ghi > 0)
            {
                diffuse += Components.ModelledDhi(p.Ghi, estimate(part), p.CosZenith);
                global += p.Ghi;
            }
        }

        return global > 0 ? diffuse / global : 1;
    }
}
