using System.CommandLine;
using SolarEdge.Cli.Output;
using SolarEdge.Cli.Shell;
using SolarEdge.Data.Collecting;

namespace SolarEdge.Cli.Collect;

internal sealed class CollectCommand
{
    private const int MaxSeconds = 30 * 24 * 3600;

    private readonly Option<string> _broker = new("--broker") { Description = "mqtt://HOST[:PORT], or mqtts:// for TLS.", HelpName = "url", Required = true };
    private readonly Option<string> _database = Options.Text("--database", "file|url", "A SQLite file or postgresql://USER@HOST/DATABASE. Default: solaredge.db.");
    private readonly Option<string> _share = Options.Text("--share", "group", "Share the records with the other collectors of this group.");
    private readonly Option<string> _clientId = Options.Text("--client-id", "name", "The name of the session at the broker. Default: one for each database.");
    private readonly Option<int?> _gapWait = Options.WholeNumber("--gap-wait", "Seconds that a gap must last before the station is asked. Default: 60.", 1, 86_400);
    private readonly Option<string> _metrics = Options.Text("--metrics", "host:port", "Serve Prometheus metrics on this address.");
    private readonly Option<double?> _stopAfter = Options.Number("--stop-after", "Stop this long after connecting.", 0, MaxSeconds, "seconds");
    private readonly Option<double?> _stopWhenIdle = Options.Number("--stop-when-idle", "Stop once no record has come for this long.", 0, MaxSeconds, "seconds");
    private readonly Option<OutputFormat?> _format = Options.Format();
    private readonly LimitOptions _limits;
    private readonly BrokerLoginOptions _login;

    private CollectCommand(Command command)
    {
        foreach (Option option in (Option[])[_broker, _database, _share, _clientId, _gapWait, _stopAfter, _stopWhenIdle, _format, _metrics])
        {
            command.Options.Add(option);
        }

        _limits = new LimitOptions(command);
        _login = new BrokerLoginOptions(command);
    }

    public static ToolCommand Create(Terminal terminal)
    {
        ToolCommand command = new(
            "collect",
            "Store every station's records from an MQTT broker in SQLite or PostgreSQL.",
            "solaredge collect --broker mqtt://localhost",
            "solaredge collect --broker mqtts://broker.example.org --user collector --password-file password.txt --database postgresql://solar@localhost/solar");
        CollectCommand collect = new(command);
        command.SetAction((parsed, cancel) => collect.RunAsync(parsed, terminal, cancel));
        return command;
    }

    private static TimeSpan? Seconds(double? seconds) => seconds is { } value ? TimeSpan.FromSeconds(value) : null;

    private async Task<int> RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancel)
    {
        Collector collector = new(new CollectorOptions
        {
            Broker = parsed.GetRequiredValue(_broker),
            Database = parsed.GetValue(_database) ?? "solaredge.db",
            User = parsed.GetValue(_login.User),
            Password = _login.Password(parsed),
            AuthorityFile = parsed.GetValue(_login.Authority),
            CertificateFile = parsed.GetValue(_login.Certificate),
            KeyFile = parsed.GetValue(_login.Key),
            ShareGroup = parsed.GetValue(_share),
            ClientId = parsed.GetValue(_clientId),
            GapWaitSeconds = parsed.GetValue(_gapWait) ?? CollectorOptions.DefaultGapWaitSeconds,
            Metrics = parsed.GetValue(_metrics),
            Limits = _limits.Read(parsed),
            StopAfter = Seconds(parsed.GetValue(_stopAfter)),
            StopWhenIdle = Seconds(parsed.GetValue(_stopWhenIdle)),
        })
        {
            Noted = terminal.Note,
            Warned = terminal.Warn,
            Progressed = now => terminal.ShowStatus(FormattableString.Invariant($"{now.Stored} stored, {now.Repeats} repeats, {now.SetAside} set aside")),
        };
        CollectorTotals totals = await collector.RunAsync(cancel);
        terminal.ShowStatus("");
        ResultWriter result = ResultWriter.Create(terminal, parsed.GetValue(_format), new Column("stored"), new Column("repeats"), new Column("set_aside"), new Column("missing"));
        result.Number(totals.Stored).Number(totals.Repeats).Number(totals.SetAside).Number(totals.Missing ?? double.NaN).EndRow();
        result.Finish();
        return 0;
    }
}
