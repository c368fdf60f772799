namespace System.Threading;

public sealed class ThreadAbortException : Exception
{
}

internal sealed class Thread
{
    private readonly ThreadStart? _body;
    private Strand? _strand;

    public Thread(ThreadStart body) => _body = body;

    private Thread(Strand strand) => _strand = strand;

    public static Thread CurrentThread => (Thread)(Scheduler.Current.Owner ??= new Thread(Scheduler.Current));

    public ThreadPriority Priority { get; set; }

    public bool IsAlive => _strand is { IsAlive: true };

    public static void Sleep(int milliseconds) => Esp32.Current.Scheduler.Sleep(milliseconds);

    public void Start()
    {
        Scheduler scheduler = Esp32.Enter(Operation.ThreadStart).Scheduler;
        _strand = scheduler.Start(_body!.Invoke);
        _strand.Owner = this;
        scheduler.Point();
    }

    // The interpreter forgets a thread that has ended, at its next collection.
    public void Abort()
    {
        if (!IsAlive || _strand == Scheduler.Current)
        {
            throw new InvalidOperationException("CLR_E_WRONG_TYPE");
        }

        Esp32.Current.Scheduler.Abort(_strand!, new ThreadAbortException());
    }
}

/// <summary>What the compiler calls for a lock statement.</summary>
internal static class Monitor
{
    public static void Enter(object key) => Esp32.Current.Locks.Enter(key);

    public static void Exit(object key) => Esp32.Current.Locks.Exit(key);
}
