namespace SolarEdge.Logger.Hardware;

/// <summary>The board's two clocks.</summary>
public interface IClock
{
    /// <summary>A millisecond counter that is never stepped. It starts anywhere and wraps, so only differences mean anything.</summary>
    int Milliseconds { get; }

    /// <summary>A fine counter, read only while the console's <c>bench</c> times the sampler.</summary>
    long Microseconds { get; }

    /// <summary>The system clock in Unix milliseconds. It reads 1970 after power-up, and SNTP steps it without notice.</summary>
    long SystemTimeMs { get; }

    /// <summary>Sets the system clock, against which TLS checks certificate dates.</summary>
    void SetSystemTime(long unixSeconds);

    /// <summary>Asks SNTP for another answer, without waiting for it.</summary>
    void RequestNetworkTime();

    /// <summary>Lets the other tasks run for at least this long.</summary>
    void Sleep(int milliseconds);
}
