namespace SolarEdge.Logger;

/// <summary>The driver of one radiometer's input.</summary>
internal abstract class Sensor
{
    /// <summary>A second without a sample. The faults follow it, so that one comparison tells a reading from all of them.</summary>
    public const int NoSample = int.MinValue;
    public const int NoAnswer = NoSample + (int)SensorFault.NoAnswer;
    public const int BadReply = NoSample + (int)SensorFault.BadReply;
    public const int OutOfRange = NoSample + (int)SensorFault.OutOfRange;
    public const int LowestReading = NoSample + 16;

    /// <summary>Microvolts per count, or W/m² per count for a digital radiometer.</summary>
    public readonly double UnitsPerCount;

    /// <summary>Microvolts at count zero.</summary>
    public readonly double ZeroMicrovolts;

    /// <summary>The largest voltage that can be read; 0 for a digital radiometer.</summary>
    public readonly double FullScaleMicrovolts;

    /// <summary>Whether <see cref="Test"/> can tell a stuck converter from a steady sky.</summary>
    public readonly bool TestsForStuck;

    protected Sensor(double unitsPerCount, double zeroMicrovolts, double fullScaleMicrovolts, bool testsForStuck)
    {
        UnitsPerCount = unitsPerCount;
        ZeroMicrovolts = zeroMicrovolts;
        FullScaleMicrovolts = fullScaleMicrovolts;
        TestsForStuck = testsForStuck;
    }

    /// <summary>Whether the radiometer gives W/m² itself. It may smooth them, whereas a converter's counts are always noisy.</summary>
    public bool IsDigital => FullScaleMicrovolts == 0;

    /// <summary>Takes one sample, sleeping while it converts. Returns counts, or one of the faults above.</summary>
    public abstract int Read();

    /// <summary>Looks for the faults that leave plausible readings. It is called once a minute.</summary>
    [NotInlined] public virtual SensorFault Test() => SensorFault.None;

    public static SensorFault FaultOf(int reading) => reading < LowestReading ? (SensorFault)(reading - NoSample) : SensorFault.None;
}
