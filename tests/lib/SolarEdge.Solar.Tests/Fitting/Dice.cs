namespace SolarEdge.Solar.Tests;

/// <summary>Park and Miller's generator, which gives the same numbers on the desktop and on the interpreter.</summary>
internal sealed class Dice
{
    private double _state;

    public Dice(int seed) => _state = 7919.0 * seed + 104729;

    public double Between(double min, double max)
    {
        _state = _state * 16807 % 2147483647;
        return min + (max - min) * _state / 2147483647;
    }
}
