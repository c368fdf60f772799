using SolarEdge.Logger.Hardware;

namespace SolarEdge.Logger;

/// <summary>A pin of the processor's own converter, which is noisy enough that a sum of readings gains resolution.</summary>
internal sealed class OwnAdc : Sensor
{
    private const int Readings = 16;
    private const int FullScale = 4095;

    private readonly IAnalogInput _input;

    public OwnAdc(IAnalogInput input, double zeroMillivolts, double stepMillivolts)
        : base(1000 * stepMillivolts / Readings, 1000 * zeroMillivolts, 1000 * zeroMillivolts + 1000 * stepMillivolts * FullScale, testsForStuck: false)
    {
        _input = input;
    }

    public override int Read()
    {
        int sum = 0;
        for (int i = 0; i < Readings; i++)
        {
            int counts = _input.Read();
            if (counts <= 0 || counts >= FullScale)
            {
                return counts < 0 ? NoAnswer : OutOfRange;
            }

            sum += counts;
        }

        return sum;
    }
}
