namespace SolarEdge.Logger;

/// <summary><c>bench</c>: times the real ticks of one minute.</summary>
internal sealed class BenchJob : ConsoleJob
{
    private const int Ticks = 60;

    private readonly Sampler _sampler;
    private readonly TickTimer _timer;

    public BenchJob(Parts parts, Terminal terminal)
    {
        _sampler = parts.Sampler;
        _sampler.Timer = _timer = new TickTimer(parts.Board.Clock);
        terminal.WriteLine("timing " + Ticks.ToString() + " ticks from the end of this minute; daylight costs more than night");
    }

    public override int Step(Terminal terminal)
    {
        int ticks = _timer.Ticks;
        if (ticks < Ticks)
        {
            return 250;
        }

        terminal.WriteLine("logging  " + Milliseconds(_timer.WorkMicroseconds / ticks) + " a tick, " + Milliseconds(_timer.LongestWorkMicroseconds) + " at most, with flash writes");
        terminal.WriteLine("sensors  " + Milliseconds(_timer.SensorMicroseconds / ticks) + " a tick, mostly asleep while they convert");
        return Done;
    }

    public override void Stop()
    {
        _sampler.Timer = null;
    }

    private static string Milliseconds(long microseconds)
    {
        return TextBuffer.FormatScaled(microseconds, 3) + " ms";
    }
}
