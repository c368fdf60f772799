using SolarEdge.Cli.Shell;
using SolarEdge.Data;
using SolarEdge.Simulator;

namespace SolarEdge.Cli.Simulate;

/// <summary>A planned station at work, with its faults and its way to the broker.</summary>
internal sealed class StationRun : IDisposable
{
    private const int StrideSeconds = 600;

    // The logger's clock may be a little behind, and an hour and a day take a few ticks to close.
    private const int ClosingSeconds = 4;

    private readonly StationPlan _plan;
    private readonly Terminal _terminal;
    private readonly CancellationToken _cancel;
    private readonly ISky _sky;
    private readonly ISky? _truth;
    private readonly Trial? _trial;
    private readonly MqttLink? _link;
    private readonly bool _external;

    public StationRun(StationPlan plan, BrokerChoice broker, FaultKinds faults, IMessageSink? subscriber, Terminal terminal, CancellationToken cancel)
    {
        (_plan, _terminal, _cancel, _sky, _external) = (plan, terminal, cancel, plan.NewSky(), broker.Kind == BrokerKind.External);
        Simulation = plan.NewSimulation(_sky);
        if (faults != FaultKinds.None)
        {
            _trial = new Trial(Simulation, plan.Settings, (_sky, _truth = plan.NewSky()), faults, plan.Seed, plan.End);
        }

        SimulatedBoard board = Simulation.Board;
        IMessageSink? sink = subscriber is null || _trial is null ? subscriber ?? _trial?.Subscriber : new Both(_trial.Subscriber, subscriber);
        board.Network.Broker.Sink = sink;
        if (broker.Kind != BrokerKind.Memory)
        {
            broker.DeployCertificates(board.Flash);
            board.Network.Link = _link = new MqttLink(board.Flash, cancel) { Sink = sink, Noted = terminal.Note };
        }
    }

    public Simulation Simulation { get; }

    private long Now => Simulation.Board.Clock.TrueSeconds;

    /// <summary>Logs the planned period, as fast as the broker allows.</summary>
    public void Log()
    {
        using ProgressLine progress = new(_terminal, "Simulating");

        // The first strides are short, so that a broker that refuses is tried only once.
        for (int stride = 1; Now < _plan.End; stride = _link is null || Simulation.Station.IsConnected ? StrideSeconds : 1)
        {
            RunUntil(Math.Min(Now + stride, _plan.End));
            progress.Report((double)(Now - _plan.Start) / (_plan.End - _plan.Start));
        }
    }

    /// <summary>Runs on until the last records have been delivered. Returns the checker's verdict, if there were faults.</summary>
    public Verdict? Finish()
    {
        Deliver(_plan.End);
        Verdict? verdict = _trial?.Finish();
        long midnight = StationDay.EndOf(_plan.End, _plan.UtcOffsetSeconds);
        if (_plan.End == _plan.Measured?.End && midnight > _plan.End)
        {
            // Only a minute that ends at midnight closes the file's last day. The station is off until then, and so logs no others.
            Simulation.CutPower((int)Math.Max(0, midnight - 55 - Now));
            Deliver(midnight);
        }

        // A collector that has noticed a gap gets a moment to ask, in seconds that close no further minute.
        for (int i = 0; _external && i < 20 && Now % 60 < 40; i++)
        {
            _cancel.WaitHandle.WaitOne(25);
            RunUntil(Now + 1);
        }

        return verdict;
    }

    /// <summary>From now on the broker's absence is the logger's business, as in the field.</summary>
    public void KeepRealTime()
    {
        _link?.Patience = TimeSpan.Zero;
        _link?.Timeout = TimeSpan.FromSeconds(3);
    }

    public void Dispose()
    {
        _link?.Dispose();
        (_sky as IDisposable)?.Dispose();
        (_truth as IDisposable)?.Dispose();
    }

    private void Deliver(long end)
    {
        RunUntil(end + ClosingSeconds);
        while (!Simulation.IsOn || Simulation.Station.Backlog > 0)
        {
            RunUntil(Now < end + 3600 ? Now + 1 : throw new InvalidOperationException($"The last records were not delivered: {Simulation.Station.LinkStatus}."));
        }
    }

    private void RunUntil(long time)
    {
        _cancel.ThrowIfCancellationRequested();
        if (_trial is null)
        {
            Simulation.RunUntil(time);
        }
        else
        {
            _trial.RunUntil(time);
        }

        if (_link?.Failure is { } failure)
        {
            throw _link.Result is Logger.Hardware.LinkResult.LoginRefused or Logger.Hardware.LinkResult.CertificateRefused ? new InputException(failure) : new IOException(failure);
        }
    }

    private sealed class Both(IMessageSink first, IMessageSink second) : IMessageSink
    {
        public void Receive(string topic, byte[] payload, int count, bool acknowledged, bool retained)
        {
            first.Receive(topic, payload, count, acknowledged, retained);
            second.Receive(topic, payload, count, acknowledged, retained);
        }
    }
}
