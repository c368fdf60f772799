namespace SolarEdge.Simulator;

/// <summary>A pyranometer or pyrheliometer under the sky.</summary>
public sealed class Radiometer
{
    /// <summary>Its true sensitivity, µV per W/m².</summary>
    public double Sensitivity;

    /// <summary>Its true output in the dark, µV.</summary>
    public double OffsetMicrovolts;

    internal bool Saturated;
    internal bool Open;

    // No sky is this dark or this bright, so a logger must refuse both.
    private const double Unknown = -400;
    private const double Overload = 1e6;

    private readonly ISky _sky;
    private readonly Quantity _quantity;

    internal Radiometer(ISky sky, Quantity quantity, double sensitivity, double offsetMicrovolts)
    {
        _sky = sky;
        _quantity = quantity;
        Sensitivity = sensitivity;
        OffsetMicrovolts = offsetMicrovolts;
    }

    /// <summary>The chip that reads it, or null if it is not connected.</summary>
    public Chip? Chip { get; internal set; }

    internal double Irradiance(long unixMs)
    {
        double value = Saturated ? Overload : _sky.At(_quantity, unixMs);
        return double.IsNaN(value) ? Unknown : value;
    }

    internal double Microvolts(long unixMs) => Irradiance(unixMs) * Sensitivity + OffsetMicrovolts;
}
