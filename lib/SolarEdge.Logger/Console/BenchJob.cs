namespace SolarEdge.Logger;

/// <summary><c>bench</c>: times the real ticks of one minute.</summary>
internal sealed class BenchJob : ConsoleJob
{
    private readonly TickTimer _timer;

    public BenchJob(TickTimer timer) => _timer = timer;

    public override int Step(Terminal terminal)
    {
        int ticks = _timer.Ticks;
        if (ticks < TickTimer.WantedTicks)
        {
            return 250;
        }

        terminal.WriteLine("logging  " + Milliseconds(_timer.WorkMicroseconds / ticks) + " a tick, " + Milliseconds(_timer.LongestWorkMicroseconds) + " at most, with flash writes");
        terminal.WriteLine("sensors  " + Milliseconds(_timer.SensorMicroseconds / ticks) + " a tick, mostly asleep while they convert");
        return Done;
    }

    private static string Milliseconds(long microseconds) => TextBuffer.FormatScaled(microseconds, 3) + " ms";
}
