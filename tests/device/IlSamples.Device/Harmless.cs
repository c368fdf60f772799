using System;

namespace IlSamples;

/// <summary>What the rules must let through.</summary>
internal sealed class Harmless
{
    private static readonly string Name = "ghi";
    private static readonly int NameLength = Name.Length;
    private readonly double[][] _sums = { new double[3] };
    private readonly object _gate = new();
    private uint _state = 1;

    public double Step(byte[] bytes, DayOfWeek day, int depth)
    {
        DateTime now = DateTime.UtcNow;
        _state = (_state * 1664525) + 1013904223;
        int code = ((bytes[0] << 24) | (bytes[1] << 16)) >> 8;
        lock (_gate)
        {
            foreach (double[] row in _sums)
            {
                row[0] += (double)code + _state + (int)(_state >> 8) + now.Ticks + Name[NameLength - 1] + (int)day;
            }
        }

        return depth > 0 && !double.IsNaN(_sums[0][0]) ? Step(bytes, day, depth - 1) : 0;
    }
}
