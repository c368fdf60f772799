using SolarEdge.Solar;

namespace SolarEdge.Simulator;

/// <summary>
/// Seeded weather. Light is followed through haze and one broken layer of cloud, so it owes nothing to the logger's diffuse and
/// clear-sky models. GHI = DNI cos Z + DHI at every instant, apart from the pyranometers' thermal offsets. Any instant can be
/// asked for in any order; the weather is worked out at whole minutes and interpolated.
/// </summary>
public sealed class SyntheticSky : ISky
{
    /// <summary>The tracker has stopped: the pyrheliometer misses the sun, and the shade ball no longer shades.</summary>
    public bool TrackerFailed;

    /// <summary>The diffuse pyranometer is in full sun, while the pyrheliometer still tracks.</summary>
    public bool DiffuseUnshaded;

    private const int MinuteMs = 60000;

    private readonly SunPosition _sun;
    private readonly long _seed;
    private Weather _from = new();
    private Weather _to = new();
    private long _startMs = long.MinValue / 2;

    /// <summary>The sky over a site.</summary>
    public SyntheticSky(double latitude, double longitude, double elevation, int seed)
    {
        _sun = new SunPosition(new Site(latitude, longitude, elevation));
        _seed = Chance.Mix(seed + 10L);
    }

    /// <inheritdoc/>
    public double At(Quantity quantity, long unixMs)
    {
        long intoMs = unixMs - _startMs;
        if (intoMs < 0 || intoMs >= MinuteMs)
        {
            MoveTo(unixMs / MinuteMs);
            intoMs = unixMs - _startMs;
        }

        Weather from = _from;
        Weather to = _to;
        double part = intoMs * (1.0 / MinuteMs);
        double beam = from.Beam + (to.Beam - from.Beam) * part;
        if (quantity == Quantity.Dni)
        {
            return TrackerFailed ? 0 : beam;
        }

        if (quantity > Quantity.Dni)
        {
            return quantity == Quantity.Temperature ? from.Temperature : from.Humidity;
        }

        double diffuse = from.Diffuse + (to.Diffuse - from.Diffuse) * part;
        double direct = beam * (from.CosZenith + (to.CosZenith - from.CosZenith) * part);
        if (quantity == Quantity.Ghi)
        {
            return direct + diffuse + from.ThermalOffset;
        }

        return (TrackerFailed || DiffuseUnshaded ? direct : 0) + diffuse + 0.7 * from.ThermalOffset;
    }

    private void MoveTo(long minute)
    {
        if (minute * MinuteMs == _startMs + MinuteMs)
        {
            Weather spare = _from;
            _from = _to;
            _to = spare;
        }
        else
        {
            Describe(minute, _from);
        }

        Describe(minute + 1, _to);
        _startMs = minute * MinuteMs;
    }

    private void Describe(long minute, Weather weather)
    {
        _sun.Set(minute * 60.0);
        double cosZenith = _sun.CosZenith;
        double cover = Real.Clamp(1.7 * Wander(minute, 1900, 1) + 0.8 * Wander(minute, 170, 2) - 1.02, 0, 1);

        // A clear sky cools the domes most.
        weather.ThermalOffset = -3.2 + 2.4 * cover;
        weather.Temperature = 27 - 0.3 * Real.Abs(_sun.Site.Latitude) + 9 * cosZenith * (1 - 0.6 * cover) + 6 * Wander(minute, 4000, 3) - 3;
        weather.Humidity = Real.Clamp(55 - 25 * cosZenith + 35 * cover, 5, 100);
        weather.CosZenith = Real.Max(cosZenith, 0);
        weather.Beam = 0;

        // Twilight fades out six degrees below the horizon.
        double twilight = Real.Clamp(1 + cosZenith * 9.6, 0, 1);
        weather.Diffuse = 6 * twilight * twilight * twilight * (1 - 0.6 * cover);
        if (cosZenith > 0)
        {
            AddDaylight(minute, cover, weather);
        }
    }

    private void AddDaylight(long minute, double cover, Weather weather)
    {
        // The path through a uniform spherical shell 1/700 of the Earth's radius deep.
        double height = 700 * weather.CosZenith;
        double airMass = (Real.Sqrt(height * height + 1401) - height) * _sun.Site.Pressure / 1013.25;

        // Gases absorb in bands that saturate; half of what air and haze scatter goes on downwards.
        double unabsorbed = _sun.DniExtra * Real.Exp(-0.2 * Real.Sqrt(Real.Sqrt(airMass)));
        double clearBeam = unabsorbed * Real.Exp(-(0.09 + 0.11 * Wander(minute, 2300, 4)) * airMass / (1 + 0.02 * airMass));
        double clearDiffuse = 0.5 * (unabsorbed - clearBeam) * weather.CosZenith;

        // The sun shows where the cloud field is thinner than the cover, with a soft edge.
        double field = 0.9 * Wander(minute, 13, 5) + 0.5 * Wander(minute, 3, 6) - 0.2;
        double gap = Real.Clamp((field - cover) * 7 + 2.4 * (1 - 2 * cover) * (1 - 2 * cover) * (1 - 2 * cover), 0, 1);
        double throughCloud = (0.7 - cover * (0.2 + 0.38 * Wander(minute, 75, 7))) * (1 - 0.4 * gap);
        weather.Beam = clearBeam * gap;
        weather.Diffuse += clearDiffuse * (1 - cover) + cover * throughCloud * (clearBeam * weather.CosZenith + clearDiffuse);
    }

    /// <summary>A smooth curve between 0 and 1 that takes a new random value once a period.</summary>
    private double Wander(long minute, int period, int stream)
    {
        long knot = minute / period;
        double part = (double)(minute - knot * period) / period;
        long key = _seed + (knot << 3) + stream;
        long before = Chance.Mix(key) & 0xFFFF;
        long after = Chance.Mix(key + 8) & 0xFFFF;
        return (before + (after - before) * part * part * (3 - 2 * part)) * (1.0 / 65536);
    }

    private sealed class Weather
    {
        public double Beam;
        public double Diffuse;
        public double CosZenith;
        public double ThermalOffset;
        public double Temperature;
        public double Humidity;
    }
}
