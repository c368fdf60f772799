using SolarEdge.Logger;

namespace SolarEdge.Data.Files;

/// <summary>One irradiance component over one interval, in W/m². What the source lacks is NaN, and a count it lacks is 0.</summary>
public readonly record struct Measurement(
    double Mean, double Min = double.NaN, double Max = double.NaN, double Std = double.NaN, int Count = 0)
{
    /// <summary>No value at all.</summary>
    public static Measurement Missing => new(double.NaN);

    /// <summary>The mean that the source gave, if it was taken as missing because no sky gives it; otherwise 0.</summary>
    public float Impossible { get; init; }
}

/// <summary>What a station measured in one interval.</summary>
/// <param name="End">The end of the interval, in Unix seconds.</param>
/// <param name="StepSeconds">The length of the interval.</param>
/// <param name="Ghi">Global horizontal irradiance.</param>
/// <param name="Dhi">Diffuse horizontal irradiance.</param>
/// <param name="Dni">Direct normal irradiance.</param>
/// <param name="Temperature">Air temperature in °C, or NaN.</param>
/// <param name="Humidity">Relative humidity in %, or NaN.</param>
public record struct Reading(
    long End, int StepSeconds, Measurement Ghi, Measurement Dhi, Measurement Dni, double Temperature = double.NaN, double Humidity = double.NaN)
{
    /// <summary>The flags of a station's own record.</summary>
    public RecordFlags Flags { get; set; }
}
