using System;
using SolarEdge.Logger;
using SolarEdge.Logger.Hardware;

namespace SolarEdge.Simulator;

/// <summary>The logger on a simulated board.</summary>
public sealed class Simulation : TaskRunner
{
    /// <summary>What the broker in memory has received, unless it has been given another sink.</summary>
    public readonly MessageLog Messages = new();

    private Station? _station;

    /// <summary>Runs the logger with whatever files are on the board's flash.</summary>
    public Simulation(SimulatedBoard board)
        : base(board)
    {
        board.Network.Broker.Sink = Messages;
    }

    /// <summary>The logger as it was last started. Asking for it powers a new board up.</summary>
    public Station Station
    {
        get
        {
            if (_station == null)
            {
                Run(0);
            }

            return _station ?? throw new InvalidOperationException("The logger has not started.");
        }
    }

    /// <summary>Wires a board as the settings say, and deploys them as its <c>station.conf</c>.</summary>
    public static Simulation Create(string settings, ISky sky, long startUnixSeconds, int seed = 1)
    {
        byte[] file = Bytes.Of(settings);
        var wiring = new StationSettings();
        string[] problems = SettingsFile.Read(file, wiring);
        if (problems.Length > 0)
        {
            throw new ArgumentException(problems[0]);
        }

        var board = new SimulatedBoard(wiring, sky, startUnixSeconds, seed);
        board.Flash.Put(FileKind.StationConf, 0, file);
        return new Simulation(board);
    }

    /// <summary>Runs until everything has been delivered. False if that takes longer than the limit.</summary>
    public bool Drain(int limitSeconds = 600)
    {
        for (int second = 0; second < limitSeconds; second++)
        {
            Run(1);
            if (IsOn && Station.IsConnected && Station.Backlog == 0)
            {
                return true;
            }
        }

        return false;
    }

    /// <inheritdoc/>
    protected override void Start() => _station = new Station(Board);

    /// <inheritdoc/>
    protected override int StepTask(int task)
    {
        return task switch
        {
            (int)StationTask.Sampler => _station!.StepSampler(),
            (int)StationTask.Uplink => _station!.StepUplink(),
            (int)StationTask.Console => _station!.StepConsole(),
            _ => _station!.StepSupervisor(),
        };
    }
}
