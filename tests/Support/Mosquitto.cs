using System.Diagnostics;

namespace SolarEdge.Testing;

/// <summary>An installed Mosquitto on a free loopback port. Set it up in an initialiser, then call <see cref="Start"/>.</summary>
internal sealed class Mosquitto : IDisposable
{
    private readonly string _program = Needs.Program("mosquitto");
    private readonly TempFolder _folder = new();
    private ServerProcess? _process;

    public int Port { get; } = ServerProcess.FreePort();

    public string Url => FormattableString.Invariant($"{(Tls is null ? "mqtt" : "mqtts")}://127.0.0.1:{Port}");

    /// <summary>Passwords by user name. With none, anyone may connect.</summary>
    public Dictionary<string, string> Passwords { get; } = [];

    /// <summary>Serves TLS with these certificates.</summary>
    public TestCertificates? Tls { get; init; }

    /// <summary>More lines for mosquitto.conf, which follow the listener.</summary>
    public string Configuration { get; init; } = "";

    /// <summary>The log since the last start.</summary>
    public string Log => Running.Output;

    private ServerProcess Running => _process ?? throw new InvalidOperationException("Mosquitto is not running.");

    /// <summary>Starts the broker, or starts it again on the same port, and waits until it listens.</summary>
    public Mosquitto Start()
    {
        // Without `user`, a broker started by root becomes a user that cannot read the folder.
        string configuration = FormattableString.Invariant($"""
            user {Environment.UserName}
            persistence_location {_folder.Root}/
            max_queued_messages 0
            set_tcp_nodelay true
            listener {Port} 127.0.0.1
            {(Passwords.Count == 0 ? "allow_anonymous true" : $"password_file {WritePasswords(_folder, Passwords)}")}
            {(Tls is null ? "" : $"cafile {Tls.Authority}\ncertfile {Tls.Server}\nkeyfile {Tls.ServerKey}")}
            {Configuration}

            """);
        _process = new ServerProcess(_program, "-c", _folder.Write("mosquitto.conf", configuration));
        _process.WaitForOutput(" running");
        return this;
    }

    /// <summary>Writes a password file in Mosquitto's format, named <c>passwords</c>, and returns its path.</summary>
    public static string WritePasswords(TempFolder folder, IReadOnlyDictionary<string, string> passwords)
    {
        string path = folder.Write("passwords", string.Concat(passwords.Select(user => $"{user.Key}:{user.Value}\n")));
        ServerProcess.Run(new ProcessStartInfo(Needs.Program("mosquitto_passwd"), ["-U", path]));
        return path;
    }

    /// <summary>Waits until the log holds <paramref name="text"/>, such as a client's identifier.</summary>
    public void WaitForLog(string text) => Running.WaitForOutput(text);

    /// <summary>Ends the broker without warning, as a crash would.</summary>
    public void Kill()
    {
        _process?.Dispose();
        _process = null;
    }

    /// <summary>Ends the broker in good order, so that with <c>persistence true</c> it saves its sessions.</summary>
    public void Stop()
    {
        Running.Signal("TERM");
        Running.WaitForExit();
        Kill();
    }

    public void Dispose()
    {
        Kill();
        _folder.Dispose();
    }
}
