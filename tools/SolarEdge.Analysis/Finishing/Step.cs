using System.Runtime.CompilerServices;

namespace SolarEdge.Analysis;

/// <summary>Where a finished value came from. A total has those of all its steps.</summary>
[Flags]
public enum Origins
{
    /// <summary>Not known yet.</summary>
    None = 0,

    /// <summary>The sensor's own value.</summary>
    Measured = 1,

    /// <summary>The same, although a test failed for which no sensor can be blamed.</summary>
    Doubtful = 2,

    /// <summary>From the other two components.</summary>
    Derived = 4,

    /// <summary>From GHI, by the station's diffuse model.</summary>
    Modelled = 8,

    /// <summary>From the clear-sky index on either side of a gap.</summary>
    Interpolated = 16,

    /// <summary>0, in a gap while the sun was down.</summary>
    Night = 32,

    /// <summary>There is no value.</summary>
    Missing = 64,
}

/// <summary>Something for each of GHI, DHI and DNI, in that order.</summary>
[InlineArray(Trio.Count)]
public struct Trio<T>
{
    private T _first;
}

/// <summary>The places in a <see cref="Trio{T}"/>.</summary>
internal static class Trio
{
    public const int Ghi = 0, Dhi = 1, Dni = 2, Count = 3;

    public static readonly string[] Names = ["ghi", "dhi", "dni"];
}

/// <summary>One interval on its way to being finished. Irradiances are means in W/m², and NaN is missing.</summary>
internal struct Step
{
    public long End;
    public int Seconds;
    public Trio<float> Values;
    public Trio<Origins> Origins;

    /// <summary>The mean cosine of the zenith angle; 0 at night.</summary>
    public float Mu;

    /// <summary>The extraterrestrial normal irradiance.</summary>
    public float DniExtra;

    public float Temperature;
    public float Humidity;

    public readonly long Start => End - Seconds;

    public readonly long Middle => End - (Seconds / 2);

    public readonly float Ghi => Values[Trio.Ghi];

    public readonly float Dhi => Values[Trio.Dhi];

    public readonly float Dni => Values[Trio.Dni];

    /// <summary>The beam on the horizontal.</summary>
    public readonly float Beam => Dni * Mu;

    /// <summary>By how much GHI exceeds the sum of its parts.</summary>
    public readonly float Excess => Ghi - Dhi - Beam;

    /// <summary>
    /// The most DNI that is filled in: the BSRN's rare limit, and less near the horizon, where a division by <see cref="Mu"/>
    /// would make sunshine of two sensors' noise.
    /// </summary>
    public readonly double DniCeiling => Math.Min(0.95 * DniExtra * Math.Pow(Mu, 0.2), 6000 * Mu);

    public readonly bool Has(int channel) => !float.IsNaN(Values[channel]);

    /// <summary>Sets a value to the tenth that is written, so that whatever follows from it agrees with the file.</summary>
    public void Set(int channel, double value, Origins origin) => (Values[channel], Origins[channel]) = ((float)Math.Round(value, 1), origin);

    public void Drop(int channel) => Set(channel, double.NaN, Analysis.Origins.Missing);
}
