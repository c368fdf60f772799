using System.Diagnostics;
using System.Globalization;

namespace SolarEdge.Testing;

/// <summary>A new cluster of an installed PostgreSQL, on a free loopback port. Only the user <c>postgres</c> needs no password.</summary>
internal sealed class Postgres : IDisposable
{
    private const string DebianFolder = "/usr/lib/postgresql";

    private readonly string _programs = FindPrograms();
    private readonly TempFolder _folder = new();
    private readonly string[] _settings;
    private ServerProcess? _process;
    private int _databases;

    /// <param name="settings">Settings such as <c>fsync=off</c>.</param>
    public Postgres(params string[] settings)
    {
        _settings = settings;
        if (AsAnotherUser)
        {
            ServerProcess.Run(new ProcessStartInfo("chown", ["postgres", _folder.Root]));
        }

        ServerProcess.Run(Command("initdb", "--pgdata", Data, "--username", "postgres", "--auth", "trust", "--encoding", "UTF8", "--locale", "C", "--no-sync"));
        File.WriteAllText(Path.Combine(Data, "pg_hba.conf"), "host all postgres 127.0.0.1/32 trust\nhost all all 127.0.0.1/32 scram-sha-256\n");
        Start();
    }

    public int Port { get; } = ServerProcess.FreePort();

    /// <summary>The processor time of the connections that have ended, which Linux counts in hundredths of a second. Elsewhere it is NaN.</summary>
    public double EndedCpuSeconds => OperatingSystem.IsLinux() && _process is not null
        ? File.ReadAllText(FormattableString.Invariant($"/proc/{_process.Id}/stat")).Split(' ')[15..17].Sum(ticks => double.Parse(ticks, CultureInfo.InvariantCulture)) / 100
        : double.NaN;

    // PostgreSQL refuses to run as root.
    private static bool AsAnotherUser => !OperatingSystem.IsWindows() && Environment.IsPrivilegedProcess;

    private string Data => _folder.PathOf("data");

    /// <summary>Makes an empty database and returns its URL.</summary>
    public string CreateDatabase(string clauses = "")
    {
        string name = FormattableString.Invariant($"solar{Interlocked.Increment(ref _databases)}");
        Sql(UrlOf("postgres"), $"CREATE DATABASE {name} {clauses}");
        return UrlOf(name);
    }

    public string UrlOf(string database) => FormattableString.Invariant($"postgresql://postgres@127.0.0.1:{Port}/{database}");

    /// <summary>Runs SQL with psql and returns its rows, with <c>|</c> between the cells.</summary>
    public string Sql(string url, string sql) => ServerProcess.Run(Command("psql", "-X", "-q", "-A", "-t", "-c", sql, url)).TrimEnd('\n');

    public void Start()
    {
        string[] settings = [FormattableString.Invariant($"port={Port}"), "listen_addresses=127.0.0.1", "unix_socket_directories=", .. _settings];
        _process = new ServerProcess(Command("postgres", ["-D", Data, .. settings.Select(setting => "--" + setting)]));
        _process.WaitForOutput("ready to accept connections");
    }

    /// <summary>Ends the server without a checkpoint, so that its next start is a recovery from a crash.</summary>
    public void Kill()
    {
        if (_process is not null)
        {
            ServerProcess.Run(Command("pg_ctl", "stop", "-D", Data, "-m", "immediate"));
            _process.Dispose();
            _process = null;
        }
    }

    public void Dispose()
    {
        Kill();
        _folder.Dispose();
    }

    private static string FindPrograms() =>
        (Directory.Exists(DebianFolder) ? Directory.GetDirectories(DebianFolder) : []).Select(version => Path.Combine(version, "bin"))
            .FirstOrDefault(folder => File.Exists(Path.Combine(folder, "initdb")))
        ?? Path.GetDirectoryName(Needs.Program("initdb"))!;

    private ProcessStartInfo Command(string program, params string[] arguments) => new(Path.Combine(_programs, program), arguments)
    {
        UserName = AsAnotherUser ? "postgres" : "",
        WorkingDirectory = _folder.Root,
        Environment = { ["HOME"] = _folder.Root, ["LC_ALL"] = "C", ["PGCLIENTENCODING"] = "UTF8" },
    };
}
