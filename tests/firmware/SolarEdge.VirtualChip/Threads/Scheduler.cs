using SolarEdge.Simulator;

namespace SolarEdge.VirtualChip;

/// <summary>
/// Runs one thread at a time on a virtual clock. Every choice comes from the seed. It ignores priorities, and so tries orders
/// that are rare on a board.
/// </summary>
public sealed class Scheduler
{
    public const int Forever = -1;

    private const long Never = long.MaxValue;
    private const int TickUs = 10_000;
    private const int TimeSliceUs = 20_000;

    // What a call costs. Without it a busy thread would stop the clock.
    private const int CallUs = 25;
    private const int HostPatienceMs = 60_000;

    [ThreadStatic]
    private static Strand? _current;

    private readonly List<Strand> _strands = [];
    private readonly Turn _caller = new();
    private readonly SimulatedClock _clock;
    private readonly Chance _chance;
    private Strand? _blocker;
    private long _untilUs;
    private long _sliceEndUs;
    private int _started;

    internal Scheduler(Esp32 esp32, SimulatedClock clock, int seed)
    {
        Esp32 = esp32;
        _clock = clock;
        _chance = new Chance(seed, 100);
    }

    /// <summary>The calling thread.</summary>
    public static Strand Current => _current ?? throw new InvalidOperationException("Only the firmware's threads may call this.");

    /// <summary>One call or lock in this many sets its thread aside for up to a time slice. With 0, none does.</summary>
    public int SwitchOneIn { get; set; }

    public long NowUs { get; private set; }

    /// <summary>A hash of which thread ran when.</summary>
    public long Fingerprint { get; private set; }

    public int Threads => _strands.Count;

    /// <summary>The exceptions that ended a thread, other than an abort or a reset.</summary>
    public List<Exception> Crashes { get; } = [];

    internal Esp32 Esp32 { get; }

    /// <summary>Set to end <see cref="RunUntil"/> at the next switch.</summary>
    internal bool Interrupted { get; set; }

    public Strand Start(Action body)
    {
        Strand strand = new(this, ++_started) { WakeAtUs = NowUs };
        _strands.Add(strand);
        new Thread(() => Carry(strand, body)) { IsBackground = true }.Start();
        return strand;
    }

    /// <summary>A place where another thread may take over, and where an abort or a reset arrives.</summary>
    public void Point()
    {
        ThrowIfDoomed(Current);
        QuietPoint();
        ThrowIfDoomed(Current);
    }

    /// <summary>The same for what a finally block calls, which an aborted thread still does. It never throws.</summary>
    public void QuietPoint()
    {
        if (Current.IsReset)
        {
            return;
        }

        Advance(NowUs + CallUs);
        if (SwitchOneIn > 0 && _chance.Below(SwitchOneIn) == 0)
        {
            Switch(NowUs + _chance.Below(TimeSliceUs));
        }
        else if (NowUs >= _sliceEndUs)
        {
            Switch(NowUs);
        }
    }

    /// <summary>The interpreter counts from the start of the current tick, and looks at the time only once a tick.</summary>
    public long DeadlineUs(int milliseconds) =>
        milliseconds == Forever ? Never : (NowUs / TickUs + (milliseconds * 1000L + TickUs - 1) / TickUs) * TickUs;

    public void Sleep(int milliseconds)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(milliseconds, Forever);
        Point();
        WaitUntil(DeadlineUs(milliseconds));
    }

    /// <summary>Lets the others run until then, or until one of them calls <see cref="Wake"/>.</summary>
    public void WaitUntil(long wakeAtUs)
    {
        ThrowIfDoomed(Current);
        Switch(wakeAtUs);
        ThrowIfDoomed(Current);
    }

    /// <summary>A native call that blocks, and with it every thread.</summary>
    public void BlockAll(int milliseconds)
    {
        ThrowIfDoomed(Current);
        _blocker = Current;
        Switch(milliseconds == Forever ? Never : NowUs + milliseconds * 1000L);
        _blocker = null;
        ThrowIfDoomed(Current);
    }

    public void Wake(Strand strand) => strand.WakeAtUs = Math.Min(strand.WakeAtUs, NowUs);

    /// <summary>Wakes a thread with an exception. It may catch that, but then meets it again at each call, as on the interpreter.</summary>
    public void Abort(Strand strand, Exception abort)
    {
        strand.Doom = abort;
        Wake(strand);
    }

    /// <summary>Lends the caller's turn to the threads.</summary>
    internal void RunUntil(long untilUs)
    {
        _untilUs = untilUs;
        if (Choose() is { } first)
        {
            Lend(first);
        }
    }

    /// <summary>Ends every thread.</summary>
    internal void Reset()
    {
        Interrupted = true;
        _strands.ForEach(strand => strand.Doom = new ResetException());
        while (_strands is [Strand strand, ..])
        {
            Lend(strand);
        }

        _blocker = null;
        Interrupted = false;
    }

    private static void ThrowIfDoomed(Strand strand)
    {
        if (strand.Doom is { } doom)
        {
            throw doom;
        }
    }

    private void Lend(Strand strand)
    {
        strand.Turn.Give();
        for (long seenUs = NowUs; !_caller.Take(HostPatienceMs); seenUs = NowUs)
        {
            if (NowUs == seenUs)
            {
                throw new TimeoutException("A thread loops without a call to the hardware.");
            }
        }
    }

    private void Carry(Strand strand, Action body)
    {
        _current = strand;
        strand.Turn.Take();
        try
        {
            ThrowIfDoomed(strand);
            body();
        }
        catch (Exception failure)
        {
            if (strand.Doom is null)
            {
                Crashes.Add(failure);
            }
        }

        strand.IsAlive = false;
        _strands.Remove(strand);
        (Choose()?.Turn ?? _caller).Give();
    }

    private void Switch(long wakeAtUs)
    {
        Strand self = Current;
        self.WakeAtUs = wakeAtUs;
        Strand? next = Choose();
        if (next != self)
        {
            (next?.Turn ?? _caller).Give();
            self.Turn.Take();
        }
    }

    /// <summary>Moves the clock on to the next thread that can run, or gives null when the caller's time is up.</summary>
    private Strand? Choose()
    {
        if (Interrupted)
        {
            return null;
        }

        long dueUs = Never;
        foreach (Strand strand in _strands)
        {
            dueUs = MayRun(strand) ? Math.Min(dueUs, strand.WakeAtUs) : dueUs;
        }

        Advance(Math.Min(dueUs, _untilUs));
        if (NowUs >= _untilUs)
        {
            return null;
        }

        Strand? chosen = null;
        int ready = 0;
        foreach (Strand strand in _strands)
        {
            chosen = MayRun(strand) && strand.WakeAtUs <= NowUs && _chance.Below(++ready) == 0 ? strand : chosen;
        }

        _sliceEndUs = NowUs + TimeSliceUs;
        Fingerprint = Chance.Mix(Fingerprint ^ (NowUs * 1024 + chosen!.Id));
        return chosen;
    }

    private bool MayRun(Strand strand) => _blocker is null || _blocker == strand;

    private void Advance(long toUs)
    {
        if (toUs > NowUs)
        {
            _clock.Freeze((int)(toUs / 1000 - NowUs / 1000));
            NowUs = toUs;
        }
    }
}
