using System.Diagnostics;

namespace SolarEdge.Benchmarks.Desktop;

/// <summary>What a whole process took, from its start to its exit.</summary>
internal sealed record ProcessCost(double Seconds, double PeakMebibytes, int Lines)
{
    private const int PollMs = 5;

    /// <summary>The <c>solaredge</c> that was built with this program.</summary>
    public static string Tool
    {
        get
        {
            DirectoryInfo own = new(AppContext.BaseDirectory);
            return Path.GetFullPath(Path.Combine(own.FullName, "..", "..", "SolarEdge.Cli", own.Name, OperatingSystem.IsWindows() ? "solaredge.exe" : "solaredge"));
        }
    }

    /// <summary>Runs each command in turn, several times over, and gives each one's median run.</summary>
    public static ProcessCost[] Medians(int repeats, params string[][] commands)
    {
        ProcessCost[][] rounds = [.. Enumerable.Range(0, repeats).Select(_ => Array.ConvertAll(commands, Of))];
        return [.. commands.Select((_, i) => rounds.Select(round => round[i]).OrderBy(cost => cost.Seconds).ElementAt(repeats / 2))];
    }

    public string Row(string what) => $"{what,-26}{Seconds,8:F2} s{PeakMebibytes,7:F0} MiB{Lines,9} lines";

    private static ProcessCost Of(string[] command)
    {
        Stopwatch clock = Stopwatch.StartNew();
        using Process process = Process.Start(new ProcessStartInfo(command[0], command[1..]) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        Task<string> output = process.StandardOutput.ReadToEndAsync();
        Task<string> errors = process.StandardError.ReadToEndAsync();
        long peak = 0;
        while (!process.WaitForExit(PollMs))
        {
            peak = Math.Max(peak, PeakBytes(process));
        }

        double seconds = clock.Elapsed.TotalSeconds;
        return process.ExitCode == 0
            ? new ProcessCost(seconds, peak / 1048576.0, output.Result.Count(character => character == '\n'))
            : throw new InvalidOperationException($"{command[0]} failed: {errors.Result}");
    }

    // The system keeps the peak only while the process lives.
    private static long PeakBytes(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            return 0;
        }
    }
}
