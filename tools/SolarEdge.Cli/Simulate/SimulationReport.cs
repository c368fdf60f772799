using SolarEdge.Cli.Reporting;
using SolarEdge.Data.Database;
using SolarEdge.Report;
using SolarEdge.Simulator;

namespace SolarEdge.Cli.Simulate;

/// <summary><c>simulate --report</c>: a subscriber that writes a page on what it received, and passes each message on.</summary>
internal sealed class SimulationReport : IMessageSink, IDisposable
{
    private readonly PageFile _page;
    private readonly IMessageSink? _next;
    private readonly SubscriberReport _report;
    private readonly ReceivedRecords _received;

    public SimulationReport(PageFile page, StationPlan plan, bool qc, IMessageSink? next)
    {
        (_page, _next) = (page, next);
        string sky = plan.Measured is { } file ? $"the measurements of {Path.GetFileName(file.Info.Name)}" : "a synthetic sky";
        _report = new SubscriberReport(plan.Settings, FormattableString.Invariant($"The logger ran on a simulated board under {sky}, with seed {plan.Seed}."), qc);
        _received = new ReceivedRecords(plan.End) { Recorded = _report.Receive, Happened = (time, name, fields) => _report.Receive(new CollectedEvent(time, name, fields)) };
    }

    public void Receive(string topic, byte[] payload, int count, bool acknowledged, bool retained)
    {
        _received.Receive(topic, payload, count, acknowledged, retained);
        _next?.Receive(topic, payload, count, acknowledged, retained);
    }

    public void Write(CancellationToken cancel) => _page.Write(_report.ToHtml(cancel));

    public void Dispose() => _report.Dispose();
}
