using System.CommandLine;
using SolarEdge.Cli.Output;
using SolarEdge.Cli.Reporting;
using SolarEdge.Cli.Shell;
using SolarEdge.Data;
using SolarEdge.Logger;
using SolarEdge.Simulator;

namespace SolarEdge.Cli.Simulate;

/// <summary><c>solaredge simulate</c>: the logger on a simulated board.</summary>
internal static class SimulateCommand
{
    public static ToolCommand Create(Terminal terminal)
    {
        ToolCommand command = new(
            "simulate",
            "Run the logger's own code on a simulated board, and show what a subscriber receives.",
            "solaredge simulate",
            "solaredge simulate --lat 55.79 --lon 12.53 --days 3 --table hour --format csv",
            "solaredge simulate --faults all --seed 7 --days 30",
            "solaredge simulate --days 30 --report report.html",
            "solaredge simulate --broker mqtt://localhost",
            "solaredge simulate --console");
        SimulateOptions options = new(command);
        command.SetAction((parsed, cancel) => RunAsync(options, parsed, terminal, cancel));
        return command;
    }

    private static async Task<int> RunAsync(SimulateOptions options, ParseResult parsed, Terminal terminal, CancellationToken cancel)
    {
        FaultKinds faults = options.Faults(parsed);
        OutputFormat? format = parsed.GetValue(options.Format);
        Table? table = parsed.GetValue(options.Table) ?? (format is OutputFormat.Csv or OutputFormat.Json ? Table.Hour : null);
        bool console = options.WantsConsole(parsed);
        if (console && table is not null)
        {
            throw new InputException("The console cannot share the output with --table or --format. Use its export command.");
        }

        if (parsed.GetValue(options.Unconfigured) && (!console || faults != FaultKinds.None || parsed.GetValue(options.Broker) is not null))
        {
            throw new InputException("--unconfigured leaves everything to be set at the console. Give it with --console or --port, and without --faults or --broker.");
        }

        string? reportPath = parsed.GetValue(options.Report);
        if (reportPath is not null && (console || reportPath == PageFile.StandardOutput))
        {
            throw new InputException("--report needs a file's name, and a run without the console. Give one such as report.html.");
        }

        StationPlan plan = new(options, parsed, terminal, cancel);
        BrokerChoice broker = new(options, parsed, plan, terminal);
        ReceivedRecords received = new(plan.End) { Only = table };
        Action show = table is { } wanted ? PrintTable(received, wanted, format, plan, terminal) : new RunSummary(received, plan, broker.Kind, terminal).Print;
        IMessageSink? subscriber = console || (table is null && faults != FaultKinds.None) ? null : received;
        using SimulationReport? report = reportPath is null ? null : new(new PageFile(reportPath, terminal), plan, options.Files.Qc(parsed), subscriber);

        using EmbeddedBroker? embedded = broker.Kind == BrokerKind.Embedded ? await EmbeddedBroker.StartAsync(report ?? subscriber, cancel) : null;
        if (embedded is not null)
        {
            plan.Set("broker", embedded.Url);
        }

        using StationRun run = new(plan, broker, faults, embedded is null ? report ?? subscriber : null, terminal, cancel);
        if (console)
        {
            if (plan.Unconfigured)
            {
                terminal.Note($"A new board. Its site and radiometers have {string.Join(", ", plan.SiteAndCalibration)}. Any Wi-Fi and broker will answer, in memory.");
            }

            SimulatedConsole.Serve(run, parsed.GetValue(options.Port), terminal, cancel);
            return 0;
        }

        run.Log();
        Verdict? verdict = run.Finish();
        await (embedded?.CatchUpAsync(cancel) ?? Task.CompletedTask);
        if (subscriber is not null)
        {
            show();
        }

        if (verdict is not null)
        {
            VerdictText.Lines(verdict, plan).ToList().ForEach(table is null ? terminal.Out.WriteLine : terminal.Note);
        }

        report?.Write(cancel);
        return verdict is { ProblemCount: > 0 } ? 1 : 0;
    }

    /// <summary>Prints a table as its records arrive, and returns what completes it.</summary>
    private static Action PrintTable(ReceivedRecords received, Table table, OutputFormat? format, StationPlan plan, Terminal terminal)
    {
        if (table == Table.Event)
        {
            ResultWriter events = ResultWriter.Create(terminal, format, new Column("time_utc"), new Column("event"), new Column("details"));
            received.Happened = (time, name, fields) => events.Time(time).Text(name).Text(string.Join(' ', fields.Select(field => $"{field.Key}={field.Value}"))).EndRow();
            return events.Finish;
        }

        RecordPrinter printer = new(terminal, format, table, plan.Has(Quantity.Dhi), plan.Has(Quantity.Dni));
        received.Recorded = printer.Add;
        return printer.Finish;
    }
}
