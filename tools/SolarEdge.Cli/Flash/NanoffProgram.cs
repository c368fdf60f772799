using System.ComponentModel;
using System.Diagnostics;
using System.Text.RegularExpressions;
using SolarEdge.Data;

namespace SolarEdge.Cli.Flash;

/// <summary>The installed nanoff, nanoFramework's flasher, in a version whose options and output <see cref="Nanoff"/> knows.</summary>
internal sealed partial class NanoffProgram
{
    public const string InstallCommand = $"dotnet tool install --global nanoff --version {KnownVersion} --allow-roll-forward";

    // Earlier ones take a file deployment for a firmware update, and version 3 has verbs in place of options.
    private const string KnownVersion = "2.5.162";

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(15);

    private readonly string _path;

    private NanoffProgram(string path) => _path = path;

    /// <param name="path">The program, or null to look on the PATH and then among the user's .NET tools.</param>
    /// <param name="cancel">Ends the trial run.</param>
    public static async Task<NanoffProgram> FindAsync(string? path, CancellationToken cancel)
    {
        string? found = path is null ? Candidates().FirstOrDefault(File.Exists) : File.Exists(path) ? path : null;
        NanoffProgram program = new(Path.GetFullPath(found ?? throw new InputException($"nanoff is not {(path is null ? "installed" : $"at {path}")}. Install it with '{InstallCommand}'.")));
        string problem;
        try
        {
            (int exitCode, string output) = await program.RunAsync(["--version"], cancel);
            Version? version = exitCode == 0 && Version.TryParse(VersionNumber().Match(output).Value, out Version? told) ? told : null;
            if (version is { Major: 2 } && version >= Version.Parse(KnownVersion))
            {
                return program;
            }

            problem = version is null ? "does not start" : $"is version {version}, whose options differ";
        }
        catch (Win32Exception)
        {
            problem = "does not start";
        }

        throw new InputException($"{found} {problem}. Run 'dotnet tool uninstall --global nanoff' and then '{InstallCommand}'.");
    }

    /// <summary>Runs it to its end, and gives all that it printed. It never outlives the call.</summary>
    public async Task<(int ExitCode, string Output)> RunAsync(IEnumerable<string> arguments, CancellationToken cancel)
    {
        cancel.ThrowIfCancellationRequested();
        ProcessStartInfo start = new(_path, arguments) { RedirectStandardInput = true, RedirectStandardOutput = true, RedirectStandardError = true };

        // nanoff is built for .NET 8, and a computer that runs this tool may have only a later one.
        start.Environment.TryAdd("DOTNET_ROLL_FORWARD", "Major");
        start.Environment.Remove("DOTNET_SYSTEM_CONSOLE_ALLOW_ANSI_COLOR_REDIRECTION");
        using Process process = Process.Start(start)!;
        try
        {
            process.StandardInput.Close();
            string[] output = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(cancel), process.StandardError.ReadToEndAsync(cancel)).WaitAsync(Patience, cancel);
            await process.WaitForExitAsync(cancel);

            // Ctrl-C reaches nanoff too, which is then not at fault.
            cancel.ThrowIfCancellationRequested();
            return (process.ExitCode, string.Join('\n', output).ReplaceLineEndings("\n"));
        }
        catch (TimeoutException e)
        {
            throw new IOException($"nanoff did not finish in {Patience.TotalMinutes} minutes. Unplug the board, plug it in and repeat the command.", e);
        }
        finally
        {
            process.Kill(entireProcessTree: true);
            await process.WaitForExitAsync(CancellationToken.None);
        }
    }

    private static IEnumerable<string> Candidates()
    {
        string home = Environment.GetEnvironmentVariable("DOTNET_CLI_HOME") is { Length: > 0 } own ? own : Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        return (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .Append(Path.Combine(home, ".dotnet", "tools"))
            .Select(folder => Path.Combine(folder.Trim('"'), OperatingSystem.IsWindows() ? "nanoff.exe" : "nanoff"));
    }

    [GeneratedRegex(@"\d+\.\d+\.\d+")]
    private static partial Regex VersionNumber();
}
