using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace SolarEdge.Testing;

/// <summary>A program that a test has started, with all that it has printed. Disposing kills it.</summary>
internal sealed class ServerProcess : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(90);
    private readonly StringBuilder _output = new();
    private readonly Process _process;

    public ServerProcess(string program, params IEnumerable<string> arguments)
        : this(new ProcessStartInfo(program, arguments))
    {
    }

    public ServerProcess(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        start.StandardOutputEncoding = start.StandardErrorEncoding = Encoding.UTF8;
        _process = new Process { StartInfo = start };
        _process.OutputDataReceived += Keep;
        _process.ErrorDataReceived += Keep;
        _process.Start();
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }

    public int Id => _process.Id;

    /// <summary>Standard output and standard error so far.</summary>
    public string Output
    {
        get
        {
            lock (_output)
            {
                return _output.ToString();
            }
        }
    }

    /// <summary>A loopback port that nothing listens on.</summary>
    public static int FreePort()
    {
        using TcpListener listener = new(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    /// <summary>Runs a program to its end and gives what it printed. It throws unless the program succeeds.</summary>
    public static string Run(ProcessStartInfo start)
    {
        using ServerProcess process = new(start);
        return process.WaitForExit() == 0 ? process.Output : throw new InvalidOperationException($"{start.FileName} failed: {process.Output}");
    }

    public void WaitForOutput(string text)
    {
        for (Stopwatch watch = Stopwatch.StartNew(); !Output.Contains(text, StringComparison.Ordinal); Thread.Sleep(10))
        {
            if (watch.Elapsed > Patience || (_process.HasExited && EndedWithout(text)))
            {
                throw new InvalidOperationException($"{_process.StartInfo.FileName} did not print '{text}': {Output}");
            }
        }
    }

    /// <summary>Sends a POSIX signal, such as <c>INT</c> or <c>TERM</c>.</summary>
    public void Signal(string name) => Run(new ProcessStartInfo("/bin/sh", ["-c", FormattableString.Invariant($"kill -{name} {Id}")]));

    public int WaitForExit()
    {
        if (!_process.WaitForExit(Patience))
        {
            throw new TimeoutException($"{_process.StartInfo.FileName} did not end: {Output}");
        }

        // Only the overload without a timeout waits for the last of the output.
        _process.WaitForExit();
        return _process.ExitCode;
    }

    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit(Patience);
        _process.Dispose();
    }

    private bool EndedWithout(string text)
    {
        WaitForExit();
        return !Output.Contains(text, StringComparison.Ordinal);
    }

    private void Keep(object sender, DataReceivedEventArgs line)
    {
        lock (_output)
        {
            _output.Append(line.Data).Append(line.Data is null ? "" : "\n");
        }
    }
}
