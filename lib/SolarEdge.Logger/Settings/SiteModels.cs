using System.Collections;
using SolarEdge.Solar;

namespace SolarEdge.Logger;

/// <summary>
/// The site and the models that the settings choose, with the working memory that depends on them. A model that cannot be used
/// becomes a problem, and the default takes its place. Only the analysis computes with them.
/// </summary>
internal sealed class SiteModels
{
    /// <summary>In place of a model: an hour is the sum of its minutes, and a day that of its hours.</summary>
    public const string Sum = "sum";

    /// <summary>Null until both latitude and longitude are set. Records then hold only what was measured.</summary>
    public readonly Site? Site;
    public readonly SunInterval? Sun;
    public readonly Predictors Predictors = new();
    public readonly int UtcOffsetSeconds;
    public readonly DiffuseModel Minute;

    /// <summary>Null where the setting is <see cref="Sum"/>.</summary>
    public readonly DiffuseModel? Hour;
    public readonly DiffuseModel? Day;
    public readonly ClearSkyModel ClearSky;
    public readonly double ShadowBandRatio;
    public readonly bool RemovesZeroOffset;
    public readonly bool Learns;

    /// <summary>Null unless the hour's model needs all of the hour's minutes.</summary>
    public readonly HourBuffer? MinutesOfHour;

    /// <summary>Null unless the day's model runs on its hours rather than on its own Kt.</summary>
    public readonly DayBuffer? HoursOfDay;

    private const int HourSeconds = 3600;

    public SiteModels(StationSettings settings, int stepSeconds, ArrayList problems)
    {
        double longitude = settings.Number(Key.Longitude);
        var site = new Site(settings.Number(Key.Latitude), longitude, settings.Number(Key.Elevation));
        Site = settings.HasAll(Key.Latitude, Key.Longitude) ? site : null;
        Sun = Site == null ? null : new SunInterval(site);
        double hours = settings.Has(Key.UtcOffset) ? settings.Number(Key.UtcOffset) : Real.Floor(longitude / 15 + 0.5);
        UtcOffsetSeconds = 60 * (int)Real.Floor(60 * hours + 0.5);
        ShadowBandRatio = settings.Number(Key.ShadowBandRatio);
        RemovesZeroOffset = settings.IsOn(Key.ZeroOffset);
        Learns = settings.IsOn(Key.Learn);
        Minute = Diffuse(settings, Key.ModelMinute, stepSeconds, problems)!;
        Hour = Diffuse(settings, Key.ModelHour, HourSeconds, problems);
        MinutesOfHour = Hour is { Needs: DiffuseNeeds.Hour } ? new HourBuffer() : null;

        // Engerer2's daily form wants one zenith angle for a whole day, so its hourly form is summed instead. It also stands in for flicker.
        Day = Diffuse(settings, Key.ModelDay, settings.Text(Key.ModelDay) is "engerer2" or "flicker" ? HourSeconds : Calendar.SecondsPerDay, problems);
        HoursOfDay = Day is { Needs: DiffuseNeeds.Day } or { StepSeconds: < Calendar.SecondsPerDay } ? new DayBuffer() : null;

        ClearSkyModel? sky = ClearSkyModels.TryCreate(settings.Text(Key.ModelClearSky), site, Coefficients(settings, Key.ModelClearSky), out string? problem);
        ClearSky = sky ?? ClearSkyModels.Create(Refuse(Key.ModelClearSky, problem, problems), site);
    }

    private static DiffuseModel? Diffuse(StationSettings settings, Key key, int stepSeconds, ArrayList problems)
    {
        // Coefficients alone have always been those of these models.
        string name = settings.IsSet(key) || !settings.Has(key + 1) ? settings.Text(key) : key == Key.ModelMinute ? "engerer2" : "evora";
        if (name == Sum && key != Key.ModelMinute && !settings.Has(key + 1))
        {
            return null;
        }

        DiffuseModel? model = DiffuseModels.TryCreate(name, stepSeconds, Coefficients(settings, key), out string? problem);

        // A model belongs to the first record that closes after all its inputs are known.
        Key home = model == null ? key : model.Needs == DiffuseNeeds.Hour ? Key.ModelHour : model.Needs == DiffuseNeeds.Day ? Key.ModelDay : key;
        if (home != key)
        {
            problem = name + " needs the whole " + (home == Key.ModelHour ? "hour" : "day") + ", so it can only be " + SettingCatalog.Of(home).Name;
        }

        problem = name == Sum && key != Key.ModelMinute ? "sum takes no coefficients; unset them, or name their model" : problem;
        name = problem == null ? name : Refuse(key, problem, problems);
        return problem == null ? model : name == Sum ? null : DiffuseModels.Create(name, stepSeconds);
    }

    // A model's coefficients are the setting after it.
    private static double[]? Coefficients(StationSettings settings, Key model) => NumberParser.ParseList(settings.Text(model + 1));

    private static string Refuse(Key key, string? problem, ArrayList problems)
    {
        Setting setting = SettingCatalog.Of(key);
        problems.Add(setting.Name + ": " + problem);
        return setting.Default;
    }
}
