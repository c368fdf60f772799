namespace SolarEdge.Simulator;

/// <summary>What a station measures. The first three are its channels.</summary>
public enum Quantity
{
    /// <summary>Global horizontal irradiance, W/m².</summary>
    Ghi,

    /// <summary>Diffuse horizontal irradiance, W/m².</summary>
    Dhi,

    /// <summary>Direct normal irradiance, W/m².</summary>
    Dni,

    /// <summary>Air temperature, °C.</summary>
    Temperature,

    /// <summary>Relative humidity, %.</summary>
    Humidity,
}

/// <summary>What the instruments feel.</summary>
public interface ISky
{
    /// <summary>The true value at an instant, or NaN where it is unknown; the instrument then gives no valid reading.</summary>
    double At(Quantity quantity, long unixMs);
}

/// <summary>A sky that changes only when it is told to.</summary>
public sealed class ConstantSky : ISky
{
    private readonly double[] _values;

    /// <summary>A sky at 20 °C and 50 % humidity.</summary>
    public ConstantSky(double ghi, double dhi, double dni)
    {
        _values = new[] { ghi, dhi, dni, 20, 50 };
    }

    /// <summary>Changes one value from now on.</summary>
    public void Set(Quantity quantity, double value) => _values[(int)quantity] = value;

    /// <inheritdoc/>
    public double At(Quantity quantity, long unixMs) => _values[(int)quantity];
}
