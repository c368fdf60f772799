using SolarEdge.Logger;

namespace SolarEdge.Simulator;

/// <summary>A run in which faults strike at seeded times, and a checker judges what the station publishes.</summary>
public sealed class Trial
{
    // Time for the longest back-off and a backlog, so that the run ends with everything delivered.
    private const int CalmSeconds = 600;

    // The logger's texts differ a little in length from one start to the next.
    private const int MemorySlackBytes = 1024;

    private readonly Simulation _simulation;
    private readonly long _end;
    private readonly Agenda _agenda;
    private readonly Checker _checker;
    private readonly FaultSource[] _sources;
    private readonly Verdict _verdict = new();

    /// <param name="simulation">A station that has not started yet.</param>
    /// <param name="settings">Its settings.</param>
    /// <param name="skies">The sky that its board is under, and a twin for the checker.</param>
    /// <param name="kinds">What goes wrong.</param>
    /// <param name="seed">Decides when and how.</param>
    /// <param name="end">When the run ends, in Unix seconds.</param>
    public Trial(Simulation simulation, StationSettings settings, (ISky Seen, ISky Truth) skies, FaultKinds kinds, int seed, long end)
    {
        (_simulation, _end, _agenda) = (simulation, end, new Agenda(simulation));
        SimulatedBoard board = simulation.Board;
        var history = new FaultHistory();
        _checker = new Checker(board.Clock, settings, skies.Truth, history, _verdict);
        var timeless = new TimelessStarts(simulation, history);
        simulation.Starting = () =>
        {
            history.Off.Add((simulation.Starts == 1 ? simulation.StartedMs : simulation.StoppedMs) / 1000, simulation.StartedMs / 1000 + 1);
            timeless.NoteStart();
        };
        _agenda.Every(60, timeless.Watch);
        var scene = new FaultScene(simulation, settings.Get("storage") == "sd" ? board.Card : board.Flash, _agenda, history, seed, end - CalmSeconds);
        _sources = [.. Enum.GetValues<FaultKinds>().Where(kind => kinds.HasFlag(kind)).Select(kind => Source(kind, scene, skies.Seen)).OfType<FaultSource>()];
        Array.ForEach(_sources, source => source.Plan());
        _agenda.Every(6 * 3600, WeighLogger);
    }

    /// <summary>The checker, which must be given each message when the broker takes it.</summary>
    public IMessageSink Subscriber => _checker;

    /// <summary>Runs the station and its faults up to a true time.</summary>
    public void RunUntil(long unixSeconds) => _agenda.RunUntilMs(unixSeconds * 1000);

    /// <summary>Gives the verdict. Call it once, after the run's end, when the station has had time to deliver everything.</summary>
    public Verdict Finish()
    {
        NoteWeight(ObjectSize.Of(_simulation.Station));
        _checker.Finish(_end);
        MemoryStorage flash = _simulation.Board.Flash;
        (_verdict.FlashPeakBytes, _verdict.FlashCapacityBytes) = (flash.PeakBytes, flash.CapacityBytes);
        _verdict.Faults = _sources.ToDictionary(source => source.Kind, source => source.Strikes);
        if (flash.Overflows > 0)
        {
            _verdict.Fail(_end, $"the flash was full for {flash.Overflows} writes");
        }

        if (_verdict.MostMemoryBytes - _verdict.LeastMemoryBytes > MemorySlackBytes)
        {
            _verdict.Fail(_end, $"the logger's memory moved between {_verdict.LeastMemoryBytes} and {_verdict.MostMemoryBytes} bytes");
        }

        return _verdict;
    }

    private static FaultSource? Source(FaultKinds kind, FaultScene scene, ISky sky) => kind switch
    {
        FaultKinds.Power => new PowerFaults(scene),
        FaultKinds.Outages => new OutageFaults(scene),
        FaultKinds.Acks => new AckFaults(scene),
        FaultKinds.Clock => new ClockFaults(scene),
        FaultKinds.Freezes => new FreezeFaults(scene),
        FaultKinds.Hangs => new HangFaults(scene),
        FaultKinds.Sensors => new SensorFaults(scene),
        FaultKinds.Storage => new StorageFaults(scene),
        FaultKinds.Commands => new CommandFaults(scene),
        FaultKinds.Tracker or FaultKinds.Shade when sky is SyntheticSky synthetic => new AlignmentFaults(scene, kind, synthetic),
        _ => null,
    };

    // New settings lie beside the old ones until the minute ends, so the lighter of two weighings counts.
    private void WeighLogger()
    {
        long first = ObjectSize.Of(_simulation.Station);
        _agenda.At(_simulation.Board.Clock.TrueMs + 120_000, () => NoteWeight(Math.Min(first, ObjectSize.Of(_simulation.Station))));
    }

    private void NoteWeight(long bytes)
    {
        _verdict.LeastMemoryBytes = Math.Min(_verdict.LeastMemoryBytes, bytes);
        _verdict.MostMemoryBytes = Math.Max(_verdict.MostMemoryBytes, bytes);
    }
}
