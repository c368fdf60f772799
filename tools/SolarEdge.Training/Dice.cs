namespace SolarEdge.Training;

/// <summary>Knuth's 64-bit congruential generator. <see cref="Random"/> does not promise the same numbers in every version of .NET.</summary>
internal sealed class Dice(int seed)
{
    private ulong _state = 0x9E3779B97F4A7C15 * (ulong)(seed + 1);

    /// <summary>Evenly from 0 to just under 1.</summary>
    public double Next()
    {
        _state = (_state * 6364136223846793005) + 1442695040888963407;
        return (_state >> 11) / (double)(1L << 53);
    }

    /// <summary>Nearly normal, with a mean of 0 and a standard deviation of 1.</summary>
    public double Normal() => (Next() + Next() + Next() + Next() - 2) * 1.7320508075688772;
}
