namespace SolarEdge.Simulator;

/// <summary>Things to do to a running simulation, each at a true time.</summary>
internal sealed class Agenda(TaskRunner runner)
{
    private readonly PriorityQueue<Action, (long DueMs, long Order)> _queue = new();
    private long _added;

    public void At(long unixMs, Action action) => _queue.Enqueue(action, (unixMs, _added++));

    public void Every(int seconds, Action action)
    {
        At(runner.Board.Clock.TrueMs + seconds * 1000L, () =>
        {
            action();
            Every(seconds, action);
        });
    }

    public void RunUntilMs(long unixMs)
    {
        while (_queue.TryPeek(out _, out (long DueMs, long) next) && next.DueMs <= unixMs)
        {
            runner.RunUntilMs(next.DueMs);
            _queue.Dequeue()();
        }

        runner.RunUntilMs(unixMs);
    }
}
