using SolarEdge.Solar;

namespace SolarEdge.Logger;

/// <summary>
/// Compares one reading of each channel with the sun and with the others. If they cannot all be true, it undoes each common
/// mistake in turn, and names those after which they can.
/// </summary>
internal sealed class SkyTest
{
    /// <summary>What cannot be true, or null.</summary>
    public readonly string? Doubt;

    /// <summary>Whether neither frost nor a cloud's edge could explain <see cref="Doubt"/>.</summary>
    public readonly bool IsCertain;

    // Shares of the larger side by which GHI may differ from DNI cos Z + DHI: to pass, to confirm a mistake, and at a cloud's edge.
    private const double Loose = 0.15;
    private const double Tight = 0.06;
    private const double Widest = 0.5;

    // In W/m²: thermal offsets, and twilight.
    private const double Slack = 25;

    // Cosines of the zenith. Refraction and a clock that is minutes out can lift the sun by the first.
    private const double Lift = 0.05;
    private const double HighSun = 0.26;

    private readonly double[] _readings;
    private readonly StationSettings _settings;
    private readonly Site _site;
    private readonly long _now;
    private readonly SunPosition _sun;

    /// <param name="readings">In W/m², with NaN for a channel that has none.</param>
    /// <param name="settings">What the advice names.</param>
    /// <param name="site">Where the station believes that it is.</param>
    /// <param name="now">And when.</param>
    public SkyTest(double[] readings, StationSettings settings, Site site, long now)
    {
        _readings = readings;
        _settings = settings;
        _site = site;
        _now = now;
        _sun = SunAt(site.Latitude, site.Longitude, now);
        Doubt = Judge(readings, _sun, Loose);
        IsCertain = Judge(readings, _sun, Widest) != null;
    }

    /// <summary>The settings that turn a channel's signal into W/m².</summary>
    public static string ScaleOf(StationSettings settings, int channel)
    {
        string name = Channels.NameOf(channel);
        string input = settings.Text(SettingCatalog.OfChannel(Key.Input, channel));
        return input == "modbus" ? name + "_register_format, " + name + "_register_scale and " + name + "_register"
            : input is "kipp-zonen" or "hukseflux" or "eko" ? "that " + name + "_input names the radiometer's maker"
            : name + "_sensitivity";
    }

    /// <summary>What readings without a doubt have shown, and what they could not.</summary>
    public string Describe()
    {
        // One sensor that reads too little looks like cloud. Only the person who stands there can tell.
        double kt = _readings[Channels.Ghi] / (_sun.DniExtra * Real.Max(_sun.CosZenith, HighSun));
        return "the readings fit " + Height() + (_sun.CosZenith < HighSun ? "; test again under a high sun"
            : Real.IsFinite(kt) && kt < 0.35 ? " and thick cloud; if the sun is out, check " + ScaleOf(_settings, Channels.Ghi) : "");
    }

    /// <summary>The doubt and its likely causes, the likeliest first.</summary>
    public string Explain(bool clockIsSure)
    {
        string causes = "";
        bool closes = Real.IsFinite(_readings[Channels.Ghi] + _readings[Channels.Dhi] + _readings[Channels.Dni]);
        for (int channel = 0; channel < Channels.Count; channel++)
        {
            string name = Channels.NameOf(channel);
            double reading = _readings[channel];
            causes += !Real.IsFinite(reading) ? ""
                : reading < -Slack / 2 && Fits(With(channel, -reading), _sun) ? "; or the wires of " + name + " are reversed"
                : closes && Fits(With(channel, 10 * reading), _sun) ? "; or " + name + " reads ten times too little: check " + ScaleOf(_settings, channel)
                : closes && Fits(With(channel, reading / 10), _sun) ? "; or " + name + " reads ten times too much: check " + ScaleOf(_settings, channel)
                : "";
        }

        for (int channel = 0; channel < Channels.Count; channel++)
        {
            int next = (channel + 1) % Channels.Count;
            double[] swapped = With(channel, _readings[next]);
            swapped[next] = _readings[channel];
            causes += Real.IsFinite(swapped[channel] + swapped[next]) && Fits(swapped, _sun)
                ? "; or the cables of " + Channels.NameOf(channel) + " and " + Channels.NameOf(next) + " are swapped" : "";
        }

        causes += Misaligned();
        if (!closes || causes.Length == 0)
        {
            causes += WrongSun(clockIsSure) + Suspects();
        }

        return Doubt + ", with " + Height() + ". " + (causes.Length == 0 ? "Check the time, the site, and each channel's cable and sensitivity" : "Likely: " + causes.Substring(5));
    }

    private static SunPosition SunAt(double latitude, double longitude, long time)
    {
        var sun = new SunPosition(new Site(latitude, longitude));
        sun.Set(time);
        return sun;
    }

    private static string Figure(int channel, double reading) => Channels.NameOf(channel) + " is " + TextBuffer.Format(reading, 0) + " W/m2";

    private string? Judge(double[] readings, Sun sun, double tolerance)
    {
        double cosZenith = Real.Max(sun.CosZenith, 0);
        double top = sun.DniExtra * Real.Max(sun.CosZenith + Lift, 0);
        bool rare = tolerance < Widest;
        double sum = 0;
        bool whole = true;
        for (int channel = 0; channel < Channels.Count; channel++)
        {
            double reading = readings[channel];
            if (!Real.IsFinite(reading))
            {
                whole = false;
                continue;
            }

            // Clouds beside the sun can add to GHI, and the darkest storm still lets some light through.
            double most = channel == Channels.Ghi ? 1.3 * top : channel == Channels.Dhi ? (rare ? 0.65 : 1) * top : top > 0 ? 0.9 * sun.DniExtra : 0;
            if (reading > most + 2 * Slack)
            {
                return Figure(channel, reading) + ", more than the sky can give";
            }

            if (rare && cosZenith > HighSun && reading < (channel == Channels.Dni ? -Slack / 2 : 0.003 * top))
            {
                return Figure(channel, reading) + ", as in the dark";
            }

            // A shadow band hides up to a quarter of the sky.
            sum += channel == Channels.Dni ? reading * cosZenith : channel == Channels.Dhi ? reading * (_settings.Number(Key.ShadowBandRatio) > 0 ? 1.14 : 1) : 0;
        }

        double ghi = readings[Channels.Ghi];
        double dhi = readings[Channels.Dhi];
        return !Real.IsFinite(ghi) ? null
            : (whole ? Real.Abs(sum - ghi) : sum - ghi) > tolerance * Real.Max(ghi, sum) + Slack
                ? Figure(Channels.Ghi, ghi) + ", but the other channels give " + (whole ? "" : "at least ") + TextBuffer.Format(sum, 0)
            : rare && Real.IsFinite(dhi) && dhi < 0.03 * ghi - Slack / 2 ? Figure(Channels.Dhi, dhi) + ", less than the clearest sky gives"
            : null;
    }

    private bool Fits(double[] readings, Sun sun) => Judge(readings, sun, Tight) == null;

    private double[] With(int channel, double reading)
    {
        double[] readings = new double[Channels.Count];
        System.Array.Copy(_readings, readings, Channels.Count);
        readings[channel] = reading;
        return readings;
    }

    [NotInlined] private string Height() => "the sun " + TextBuffer.Format(Real.Abs(90 - _sun.Zenith), 0) + (_sun.Zenith < 90 ? " deg high" : " deg below the horizon");

    private string Misaligned()
    {
        double ghi = _readings[Channels.Ghi];
        double beam = ghi - _readings[Channels.Dhi];
        return _sun.CosZenith <= 0 || !Real.IsFinite(beam) || ghi < 4 * Slack || Judge(With(Channels.Dhi, double.NaN), _sun, Loose) != null ? ""
            : Real.Abs(beam) < Loose * ghi ? "; or the diffuse sensor is not shaded"
            : beam > 0 && Real.IsFinite(_readings[Channels.Dni]) && _readings[Channels.Dni] < Slack ? "; or the pyrheliometer misses the sun"
            : "";
    }

    private string WrongSun(bool clockIsSure)
    {
        bool shifted = false;
        for (int halfHours = 1; halfHours < 48 && !shifted; halfHours++)
        {
            shifted = Fits(_readings, SunAt(_site.Latitude, _site.Longitude, _now + 1800 * halfHours));
        }

        return (Fits(_readings, SunAt(_site.Latitude, -_site.Longitude, _now)) ? "; or longitude has the wrong sign: west is negative" : "")
            + (!shifted ? "" : clockIsSure ? "; or longitude is wrong" : "; or the clock is not on UTC: type time")
            + (Fits(_readings, SunAt(-_site.Latitude, _site.Longitude, _now)) ? "; or latitude has the wrong sign: south is negative" : "");
    }

    // The channels without which the rest can be true.
    private string Suspects()
    {
        string causes = "";
        for (int channel = 0; channel < Channels.Count; channel++)
        {
            string name = Channels.NameOf(channel);
            string scale = ScaleOf(_settings, channel);
            causes += !Real.IsFinite(_readings[channel]) || Judge(With(channel, double.NaN), _sun, Loose) != null ? ""
                : _sun.CosZenith < -Lift ? "; or a lamp shines on " + name + "; or check " + (scale == name + "_sensitivity" ? name + "_offset" : scale)
                : "; or " + name + " is wrong: check its dome, and " + scale;
        }

        return causes;
    }
}
