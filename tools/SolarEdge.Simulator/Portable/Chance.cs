namespace SolarEdge.Simulator;

/// <summary>Seeded random numbers that are the same on every runtime, and cheap enough to draw for every conversion.</summary>
public sealed class Chance
{
    // Knuth's linear congruential generator for MMIX. Only its upper bits are used.
    private const long Multiplier = 6364136223846793005;
    private const long Increment = 1442695040888963407;

    private long _state;

    /// <summary>Each stream of a seed is independent of the others, so that one part's draws do not shift another's.</summary>
    public Chance(int seed, int stream)
    {
        _state = Mix(((long)seed << 20) + stream);
    }

    /// <summary>A whole number from 0 up to, but not including, <paramref name="limit"/>.</summary>
    public int Below(int limit)
    {
        _state = _state * Multiplier + Increment;
        return (int)((((_state >> 33) & int.MaxValue) * limit) >> 31);
    }

    /// <summary>A number spread evenly between two others.</summary>
    public double Between(double low, double high)
    {
        return low + (high - low) * Below(1 << 30) / (1 << 30);
    }

    /// <summary>Triangular noise with a mean of 0 and a deviation of 1. It never passes 2.45.</summary>
    internal double Noise()
    {
        long state = _state = _state * Multiplier + Increment;
        return (((state >> 48) & 0xFFFF) - ((state >> 32) & 0xFFFF)) * (2.4494897 / 65536);
    }

    /// <summary>Scrambles a number, with the constants of SplitMix64.</summary>
    internal static long Mix(long value)
    {
        value += -7046029254386353131;
        value = (value ^ ((value >> 30) & 0x3FFFFFFFF)) * -4658895280553007687;
        value = (value ^ ((value >> 27) & 0x1FFFFFFFFF)) * -7723592293110705685;
        return value ^ ((value >> 31) & 0x1FFFFFFFF);
    }
}
