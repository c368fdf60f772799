namespace SolarEdge.Logger;

/// <summary>What the valid readings among a minute's samples add up to, in counts. The sums are exact, since counts have at most 24 bits.</summary>
internal sealed class SampleSums
{
    public int Count;

    /// <summary>The readings and the faults, but not the seconds without a sample.</summary>
    public int Attempted;

    /// <summary>The last fault among them.</summary>
    public SensorFault Fault;
    public double Sum;
    public double Squares;
    public double Lowest;
    public double Highest;

    /// <summary>The readings' mean position, in seconds from the first slot's start.</summary>
    public double MeanSecond;

    public void Take(int[] samples, int slots, Calibration calibration)
    {
        // A fault or a gap lies outside every valid range, so a minute with none needs only the quick pass.
        TakeAll(samples, slots);
        if (Lowest < calibration.LowestCounts || Highest > calibration.HighestCounts)
        {
            TakeValid(samples, slots, calibration.LowestCounts, calibration.HighestCounts);
        }
    }

    // Taking two samples at a time saves a fifth of the instructions.
    private void TakeAll(int[] samples, int count)
    {
        double lowest = samples[0];
        double highest = lowest;
        double sum = (count & 1) * lowest;
        double squares = sum * sum;
        for (int i = count & 1; i < count; i += 2)
        {
            double a = samples[i];
            double b = samples[i + 1];
            sum += a + b;
            squares += a * a + b * b;
            if (a > b)
            {
                a = b;
                b = samples[i];
            }

            if (a < lowest)
            {
                lowest = a;
            }

            if (b > highest)
            {
                highest = b;
            }
        }

        Count = Attempted = count;
        Fault = SensorFault.None;
        Sum = sum;
        Squares = squares;
        Lowest = lowest;
        Highest = highest;
        MeanSecond = 0.5 * count;
    }

    private void TakeValid(int[] samples, int slots, double lowestValid, double highestValid)
    {
        double lowest = highestValid;
        double highest = lowestValid;
        double sum = 0;
        double squares = 0;
        int seconds = 0;
        for (int i = 0; i < slots; i++)
        {
            double counts = samples[i];
            if (counts < lowestValid || counts > highestValid)
            {
                LeaveOut(samples[i]);
                continue;
            }

            sum += counts;
            squares += counts * counts;
            seconds += i;
            if (counts < lowest)
            {
                lowest = counts;
            }

            if (counts > highest)
            {
                highest = counts;
            }
        }

        Sum = sum;
        Squares = squares;
        Lowest = lowest;
        Highest = highest;
        MeanSecond = Count == 0 ? 0 : (double)seconds / Count + 0.5;
    }

    private void LeaveOut(int sample)
    {
        Count--;
        if (sample == Sensor.NoSample)
        {
            Attempted--;
        }
        else
        {
            Fault = sample < Sensor.LowestReading ? Sensor.FaultOf(sample) : SensorFault.OutOfRange;
        }
    }
}
