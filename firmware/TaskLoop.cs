using System;
using System.Threading;

namespace SolarEdge.Firmware;

/// <summary>One step of a task. It returns the milliseconds to wait before the next.</summary>
internal delegate int Step();

/// <summary>Calls a step function over and over, whatever it throws.</summary>
internal sealed class TaskLoop
{
    // Well under a tick, or a sampler that throws in each could never catch up.
    private const int AfterFailureMs = 100;

    private readonly Step _step;
    private readonly ThreadPriority _priority;
    private Thread? _thread;

    public TaskLoop(Step step, ThreadPriority priority)
    {
        _step = step;
        _priority = priority;
    }

    /// <summary>Starts the loop on a new thread, and ends the thread that ran it before.</summary>
    [NotInlined]
    public void Start()
    {
        Thread? stalled = _thread;
        _thread = new Thread(Run) { Priority = _priority };

        // Aborting runs the thread's finally blocks, which release its locks and close its files. It throws if the thread has ended.
        if (stalled != null && stalled.IsAlive)
        {
            stalled.Abort();
        }

        _thread.Start();
    }

    /// <summary>Runs the loop on the calling thread. It returns only once that thread has been replaced.</summary>
    [NotInlined]
    public void Run()
    {
        Thread self = Thread.CurrentThread;
        self.Priority = _priority;
        _thread ??= self;

        // An abort can be caught like any exception, here or in a package, so a thread also checks that it is still wanted.
        while (_thread == self)
        {
            // Leaving a try block is slow, so it is done only for a failure.
            try
            {
                while (_thread == self)
                {
                    Thread.Sleep(_step());
                }
            }
            catch (Exception failure)
            {
                Faults.Report(failure);
            }

            Thread.Sleep(AfterFailureMs);
        }
    }
}
