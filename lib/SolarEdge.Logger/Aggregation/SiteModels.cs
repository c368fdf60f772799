using System.Collections;
using SolarEdge.Solar;

namespace SolarEdge.Logger;

/// <summary>The site and the models that the settings choose. A model that cannot be used becomes a problem, and the default takes its place.</summary>
internal sealed class SiteModels
{
    /// <summary>Null until both latitude and longitude are set. Records then hold only what was measured.</summary>
    public readonly Site? Site;
    public readonly int UtcOffsetSeconds;
    public readonly DiffuseModel Minute;
    public readonly DiffuseModel Hour;
    public readonly DiffuseModel Day;
    public readonly ClearSkyModel ClearSky;
    public readonly double ShadowBandRatio;
    public readonly bool RemovesZeroOffset;

    private const int HourSeconds = 3600;

    private readonly bool _learns;

    public SiteModels(StationSettings settings, int stepSeconds, ArrayList problems)
    {
        double longitude = settings.GetNumber("longitude");
        var site = new Site(settings.GetNumber("latitude"), longitude, settings.GetNumber("elevation"));
        Site = settings.FirstUnset("latitude longitude") == null ? site : null;
        UtcOffsetSeconds = 60 * (int)Real.Floor(60 * settings.GetNumber("utc_offset", Real.Floor(longitude / 15 + 0.5)) + 0.5);
        ShadowBandRatio = settings.GetNumber("shadow_band_ratio");
        RemovesZeroOffset = settings.IsOn("zero_offset");
        _learns = settings.IsOn("learn");
        Minute = Diffuse(settings, "model_minute", stepSeconds, problems);
        Hour = Diffuse(settings, "model_hour", HourSeconds, problems);

        // Engerer2's daily form wants one zenith angle for a whole day, so its hourly form is summed instead.
        Day = Diffuse(settings, "model_day", settings.Get("model_day") == "engerer2" ? HourSeconds : Calendar.SecondsPerDay, problems);

        const string Sky = "model_clear_sky";
        ClearSkyModel? sky = ClearSkyModels.TryCreate(settings.Get(Sky), site, Coefficients(settings, Sky), out string? problem);
        ClearSky = sky ?? ClearSkyModels.Create(Refuse(Sky, problem, problems), site);
    }

    /// <summary>Whether a day's estimate is the sum of its hours' rather than a function of its own Kt.</summary>
    public bool DayIsSumOfHours => Day.Needs == DiffuseNeeds.Day || Day.StepSeconds < Calendar.SecondsPerDay;

    /// <summary>A learner for the minute model that knows what <paramref name="earlier"/> knew; null if learning is off.</summary>
    public SiteLearner? MakeLearner(int stepSeconds, SiteLearner? earlier)
    {
        SiteLearner? learner = _learns ? new SiteLearner(Minute, stepSeconds) : null;

        // The sampler goes on teaching the earlier one, and a copy that it changed half-way can be refused as unsound.
        bool copied = false;
        for (int attempt = 0; learner != null && earlier != null && !copied && attempt < 3; attempt++)
        {
            for (int i = 0; i < SiteLearner.StateLength; i++)
            {
                learner.SetState(i, earlier.GetState(i));
            }

            copied = learner.AcceptState();
        }

        return learner;
    }

    private static DiffuseModel Diffuse(StationSettings settings, string setting, int stepSeconds, ArrayList problems)
    {
        string name = settings.Get(setting);
        DiffuseModel? model = DiffuseModels.TryCreate(name, stepSeconds, Coefficients(settings, setting), out string? problem);

        // A model belongs to the first record that closes after all its inputs are known.
        string home = model == null ? setting : model.Needs == DiffuseNeeds.Hour ? "model_hour" : model.Needs == DiffuseNeeds.Day ? "model_day" : setting;
        if (home != setting)
        {
            problem = name + " needs the whole " + home.Substring(6) + ", so it can only be " + home;
        }

        return problem == null ? model! : DiffuseModels.Create(Refuse(setting, problem, problems), stepSeconds);
    }

    private static double[]? Coefficients(StationSettings settings, string setting)
    {
        return NumberParser.ParseList(settings.Get(setting + "_coefficients"));
    }

    private static string Refuse(string setting, string? problem, ArrayList problems)
    {
        problems.Add(setting + ": " + problem);
        return SettingCatalog.Find(setting)!.Default;
    }
}
