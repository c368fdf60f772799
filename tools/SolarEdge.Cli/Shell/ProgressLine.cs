namespace SolarEdge.Cli.Shell;

/// <summary>Shows how far long work has come, on standard error if that is a terminal. Short work shows nothing.</summary>
internal sealed class ProgressLine(Terminal terminal, string label, int quietMs = 500) : IDisposable
{
    private const int BarLength = 24;
    private const int RedrawMs = 100;
    private long _dueMs = Environment.TickCount64 + quietMs;

    /// <summary>Reports the share done, from 0 to 1. It is cheap enough to call for every row.</summary>
    public void Report(double fraction)
    {
        if (!terminal.ErrorIsTerminal || Environment.TickCount64 < _dueMs)
        {
            return;
        }

        _dueMs = Environment.TickCount64 + RedrawMs;
        int percent = Math.Clamp((int)(fraction * 100), 0, 100);
        terminal.ShowStatus($"{label} [{new string('#', percent * BarLength / 100),-BarLength}] {percent,3} %");
    }

    public void Dispose() => terminal.ShowStatus("");
}
