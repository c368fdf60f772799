namespace SolarEdge.Logger;

/// <summary>Why a sensor gave no reading. The numbers are stored in events.</summary>
internal enum SensorFault
{
    None,
    NoAnswer,
    BadReply,
    OutOfRange,
    Stuck,
    Open,

    /// <summary>The radiometer says that it does not work.</summary>
    Internal,
}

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
    public double UnitsPerCount;

    /// <summary>Microvolts at count zero.</summary>
    public double ZeroMicrovolts;

    /// <summary>The largest voltage that can be read; 0 for a digital radiometer.</summary>
    public double FullScaleMicrovolts;

    /// <summary>Whether <see cref="Test"/> can tell a stuck converter from a steady sky.</summary>
    public bool TestsForStuck;

    /// <summary>Takes one sample, sleeping while it converts. Returns counts, or one of the faults above.</summary>
    public abstract int Read();

    /// <summary>Looks for the faults that leave plausible readings. It is called once a minute.</summary>
    public virtual SensorFault Test()
    {
        return SensorFault.None;
    }

    public static SensorFault FaultOf(int reading)
    {
        return reading < LowestReading ? (SensorFault)(reading - NoSample) : SensorFault.None;
    }
}
