using System.CommandLine;
using SolarEdge.Cli.Output;
using SolarEdge.Cli.Shell;
using SolarEdge.Data;
using SolarEdge.Data.Collecting;

namespace SolarEdge.Cli.Collect;

internal sealed class CollectCommand
{
    private const string PasswordVariable = "SOLAREDGE_BROKER_PASSWORD";
    private const int MaxSeconds = 30 * 24 * 3600;

    private readonly Option<string> _broker = new("--broker") { Description = "mqtt://HOST[:PORT], or mqtts:// for TLS.", HelpName = "url", Required = true };
    private readonly Option<string> _database = Text("--database", "file|url", "A SQLite file or postgresql://USER@HOST/DATABASE. Default: solaredge.db.");
    private readonly Option<string> _user = Text("--user", "name", "The login at the broker.");
    private readonly Option<string> _passwordFile = Text("--password-file", "file", $"A file with its password. Default: the variable {PasswordVariable}.");

    // Without this option, the parser's error would repeat a password given as --password=...
    private readonly Option<string> _password = new("--password") { Hidden = true, Arity = ArgumentArity.ZeroOrOne };
    private readonly Option<string> _authority = Text("--ca", "file", "The authority that signed the broker's certificate (PEM). Default: the system's.");
    private readonly Option<string> _certificate = Text("--cert", "file", "A client certificate (PEM).");
    private readonly Option<string> _key = Text("--key", "file", "Its unencrypted key (PEM).");
    private readonly Option<string> _share = Text("--share", "group", "Share the records with the other collectors of this group.");
    private readonly Option<string> _clientId = Text("--client-id", "name", "The name of the session at the broker. Default: one for each database.");
    private readonly Option<int?> _gapWait = Options.WholeNumber("--gap-wait", "Seconds that a gap must last before the station is asked. Default: 60.", 1, 86_400);
    private readonly Option<double?> _stopAfter = Options.Number("--stop-after", "Stop this long after connecting.", 0, MaxSeconds, "seconds");
    private readonly Option<double?> _stopWhenIdle = Options.Number("--stop-when-idle", "Stop once no record has come for this long.", 0, MaxSeconds, "seconds");
    private readonly Option<OutputFormat?> _format = Options.Format();

    public static ToolCommand Create(Terminal terminal)
    {
        CollectCommand c = new();
        ToolCommand command = new(
            "collect",
            "Store every station's records from an MQTT broker in SQLite or PostgreSQL.",
            "solaredge collect --broker mqtt://localhost",
            "solaredge collect --broker mqtts://broker.example.org --user collector --password-file password.txt --database postgresql://solar@localhost/solar")
        {
            c._broker, c._database, c._user, c._passwordFile, c._password, c._authority, c._certificate, c._key,
            c._share, c._clientId, c._gapWait, c._stopAfter, c._stopWhenIdle, c._format,
        };
        command.SetAction((parsed, cancel) => c.RunAsync(parsed, terminal, cancel));
        return command;
    }

    private static Option<string> Text(string name, string helpName, string description) => new(name) { Description = description, HelpName = helpName };

    private static TimeSpan? Seconds(double? seconds) => seconds is { } value ? TimeSpan.FromSeconds(value) : null;

    private async Task<int> RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancel)
    {
        Collector collector = new(new CollectorOptions
        {
            Broker = parsed.GetRequiredValue(_broker),
            Database = parsed.GetValue(_database) ?? "solaredge.db",
            User = parsed.GetValue(_user),
            Password = Password(parsed),
            AuthorityFile = parsed.GetValue(_authority),
            CertificateFile = parsed.GetValue(_certificate),
            KeyFile = parsed.GetValue(_key),
            ShareGroup = parsed.GetValue(_share),
            ClientId = parsed.GetValue(_clientId),
            GapWaitSeconds = parsed.GetValue(_gapWait) ?? CollectorOptions.DefaultGapWaitSeconds,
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

    private string? Password(ParseResult parsed)
    {
        if (parsed.GetResult(_password) is not null)
        {
            throw new InputException($"Other users could see a password on the command line. Give it in {PasswordVariable} or with --password-file.");
        }

        if (parsed.GetValue(_passwordFile) is not { } path)
        {
            return Environment.GetEnvironmentVariable(PasswordVariable) is { Length: > 0 } password ? password : null;
        }

        try
        {
            return File.ReadLines(path).FirstOrDefault() is { Length: > 0 } line ? line : throw new InputException($"{path}: the first line is empty. Put the password there.");
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            // The name is not repeated, in case it is the password itself.
            throw new InputException("The file given with --password-file cannot be read. Check its name and its permissions.", e);
        }
    }
}
