namespace SolarEdge.Solar;

/// <summary>Irradiance under a cloudless sky, in W/m². <see cref="ClearSkyModels"/> makes one, and <see cref="Compute"/> refills it.</summary>
public abstract class ClearSkyModel
{
    /// <summary>The catalogue's name for it.</summary>
    public readonly string Name;

    /// <summary>Whether it gives <see cref="Dni"/> and <see cref="Dhi"/>; if not, they are NaN.</summary>
    public readonly bool HasComponents;

    /// <summary>Global horizontal irradiance; 0 at night.</summary>
    public double Ghi;

    /// <summary>Direct normal irradiance.</summary>
    public double Dni = double.NaN;

    /// <summary>Diffuse horizontal irradiance.</summary>
    public double Dhi = double.NaN;

    /// <summary>Describes a model.</summary>
    protected ClearSkyModel(string name, bool hasComponents)
    {
        Name = name;
        HasComponents = hasComponents;
    }

    /// <summary>Fills the irradiances for the sun's position.</summary>
    /// <param name="sun">The sun.</param>
    /// <param name="pressure">Air pressure in hPa; the site's standard one if missing.</param>
    public void Compute(Sun sun, double pressure = double.NaN)
    {
        double mu = sun.CosZenith;
        if (mu > 0)
        {
            Formula(sun, mu, double.IsNaN(pressure) ? sun.Site.Pressure : pressure);
        }
        else if (HasComponents)
        {
            Ghi = Dni = Dhi = 0;
        }
        else
        {
            Ghi = 0;
        }
    }

    /// <summary>Relative air mass at sea level (Kasten and Young 1989), for a sun above the horizon.</summary>
    protected static double AirMass(Sun sun) => 1 / (sun.CosZenith + 0.50572 * Real.Pow(96.07995 - sun.Zenith, -1.6364));

    /// <summary>Sets the irradiances for a sun above the horizon, where <paramref name="mu"/> is cos Z.</summary>
    protected abstract void Formula(Sun sun, double mu, double pressure);

    /// <summary>Sets both components, neither below 0, and their sum.</summary>
    protected void SetComponents(double dni, double dhi, double mu) => Ghi = (Dni = dni > 0 ? dni : 0) * mu + (Dhi = dhi > 0 ? dhi : 0);
}
