using System.CommandLine;
using SolarEdge.Cli.Shell;
using SolarEdge.Data;
using SolarEdge.Logger.Hardware;
using SolarEdge.Simulator;

namespace SolarEdge.Cli.Simulate;

internal enum BrokerKind
{
    Embedded,
    Memory,
    External,
}

/// <summary>Which broker a run uses, and how the station logs in to it.</summary>
internal sealed class BrokerChoice
{
    // Beyond this the sockets take far longer than the logger does.
    private const long LongestEmbeddedRun = 7 * StationDay.Seconds;
    private const int MaxPemBytes = 1 << 20;

    private readonly Dictionary<FileKind, byte[]> _certificates = [];

    /// <summary>Also puts the broker's address and the login into the plan's settings.</summary>
    public BrokerChoice(SimulateOptions options, ParseResult parsed, StationPlan plan, Terminal terminal)
    {
        string? url = parsed.GetValue(options.Broker);
        bool needsNoSockets = options.Faults(parsed) != FaultKinds.None || options.WantsConsole(parsed) || plan.End - plan.Start > LongestEmbeddedRun;
        Kind = url?.ToLowerInvariant() switch
        {
            null => needsNoSockets ? BrokerKind.Memory : BrokerKind.Embedded,
            "embedded" => BrokerKind.Embedded,
            "memory" => BrokerKind.Memory,
            _ => BrokerKind.External,
        };
        if (url is null && plan.Settings.Get("broker") != "")
        {
            terminal.Note("The settings' broker is left alone, since these records are made up. Name it with --broker to publish there.");
        }

        if (Kind != BrokerKind.External)
        {
            plan.Set("broker", "mqtt://localhost");
            return;
        }

        // The address is not repeated, since it could hold a password.
        if (new Logger.StationSettings().Set("broker", url!) is not null || url == "")
        {
            throw new InputException("--broker takes mqtt://HOST[:PORT], mqtts://HOST[:PORT], embedded or memory. Give a login with --user and --password-file.");
        }

        plan.Set("broker", url!);
        TakeLogin(options.Login, parsed, plan);
        if (_certificates.Count > 0 && !url!.StartsWith("mqtts:", StringComparison.OrdinalIgnoreCase))
        {
            throw new InputException("--ca, --cert and --key need TLS. Start the broker's URL with mqtts://.");
        }
    }

    public BrokerKind Kind { get; }

    public void DeployCertificates(MemoryStorage flash)
    {
        foreach ((FileKind kind, byte[] file) in _certificates)
        {
            // A desktop's bundle of authorities can be larger than a board's whole flash.
            flash.CapacityBytes += file.Length + MemoryStorage.BlockBytes;
            flash.Put(kind, 0, file);
        }
    }

    private static byte[] ReadPem(string path)
    {
        FileInfo? file = File.Exists(path) ? new FileInfo(path) : null;
        return file is { Length: <= MaxPemBytes }
            ? File.ReadAllBytes(path)
            : throw new InputException($"{path}: {(file is null ? "no such file" : "too long for a PEM file")}. Check the path.");
    }

    private void TakeLogin(BrokerLoginOptions login, ParseResult parsed, StationPlan plan)
    {
        if (parsed.GetValue(login.User) is { } user)
        {
            plan.Set("broker_user", user, "--user");
        }

        if (login.Password(parsed) is { } password)
        {
            plan.Set("broker_password", password, "The broker's password");
        }

        foreach ((FileKind kind, Option<string> option) in (ReadOnlySpan<(FileKind, Option<string>)>)
            [(FileKind.CaCertificate, login.Authority), (FileKind.ClientCertificate, login.Certificate), (FileKind.ClientKey, login.Key)])
        {
            if (parsed.GetValue(option) is { } path)
            {
                _certificates[kind] = ReadPem(path);
            }
        }
    }
}
