namespace System;

// The parts of CoreLibrary that desktop .NET lacks, or that would reach the host instead of the virtual chip.

public readonly struct SpanByte
{
    public SpanByte(byte[]? bytes) => Bytes = bytes;

    public byte[]? Bytes { get; }

    public static implicit operator SpanByte(byte[]? bytes) => new(bytes);
}

public readonly record struct DateTime(long Ticks)
{
    public static DateTime UnixEpoch => new(DateTimeOffset.UnixEpoch.Ticks);

    public static DateTime UtcNow => new(UnixEpoch.Ticks + Esp32.Enter().SystemTimeMs * TimeSpan.TicksPerMillisecond);
}

internal sealed class Random
{
    private readonly Esp32 _esp32 = Esp32.Current;

    public int Next() => _esp32.NextRandom();
}

internal static class Console
{
    public static void WriteLine(string text)
    {
        if (!Scheduler.Current.IsReset)
        {
            Esp32.Current.Printed.Add(text);
        }
    }
}
