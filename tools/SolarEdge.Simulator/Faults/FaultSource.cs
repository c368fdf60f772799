namespace SolarEdge.Simulator;

/// <summary>One kind of fault, which strikes again and again at times drawn from a random stream of its own.</summary>
internal abstract class FaultSource(FaultScene scene, FaultKinds kind, double meanGapHours)
{
    protected const int Minute = 60;
    protected const int Hour = 3600;

    public FaultKinds Kind => kind;

    public int Strikes { get; private set; }

    protected FaultScene Scene => scene;

    protected SimulatedBoard Board => scene.Runner.Board;

    protected FaultHistory History => scene.History;

    protected long Now => Board.Clock.TrueSeconds;

    protected Chance Chance { get; } = new(scene.Seed, 100 + (int)kind);

    /// <summary>Plans the next strike. The first comes within a few hours, so that one day sees every kind.</summary>
    public void Plan(long afterSeconds = 0)
    {
        double gapHours = Chance.Between(0.01, 2) * (Strikes == 0 ? Math.Min(meanGapHours, 8) : meanGapHours);
        long dueMs = Board.Clock.TrueMs + afterSeconds * 1000 + (long)(gapHours * Hour * 1000);
        if (dueMs / 1000 + 10 * Minute < scene.CalmFrom)
        {
            scene.Agenda.At(dueMs, () =>
            {
                Strikes++;
                Plan(Strike());
            });
        }
    }

    /// <summary>Causes one fault, and returns how many seconds it lasts.</summary>
    protected abstract long Strike();

    protected bool OneIn(int cases) => Chance.Below(cases) == 0;

    /// <summary>Seconds, with each order of magnitude as likely as the next, and cut short before the run's end.</summary>
    protected int Duration(int shortest, int longest)
    {
        double seconds = shortest * Solar.Real.Pow((double)longest / shortest, Chance.Between(0, 1));
        return (int)Math.Clamp(scene.CalmFrom - Now, 1, (long)seconds);
    }

    /// <summary>Ends a fault after a while, and enters its whole length in the timelines.</summary>
    protected long For(int seconds, Action mend, params Timeline[] timelines)
    {
        long start = Now;
        Array.ForEach(timelines, timeline => timeline.Add(start, start + seconds));
        scene.Agenda.At(Board.Clock.TrueMs + seconds * 1000L, () =>
        {
            mend();
            Array.ForEach(timelines, timeline => timeline.Add(start, Now));
        });
        return seconds;
    }

    /// <summary>Cuts the power, unless it is off already.</summary>
    protected long CutPower(int seconds)
    {
        if (scene.Runner.IsOn)
        {
            scene.Runner.CutPower(seconds);
        }

        return seconds;
    }
}

/// <summary>What faults act on.</summary>
/// <param name="Runner">The station.</param>
/// <param name="Journal">The medium that holds its journal.</param>
/// <param name="Agenda">Where faults are planned.</param>
/// <param name="History">Where they are noted.</param>
/// <param name="Seed">Decides them all.</param>
/// <param name="CalmFrom">The time by which the last fault is over.</param>
internal sealed record FaultScene(TaskRunner Runner, MemoryStorage Journal, Agenda Agenda, FaultHistory History, int Seed, long CalmFrom);
