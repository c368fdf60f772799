using System.Diagnostics;
using StandInNanoff;

namespace SolarEdge.Cli.Tests.Flash;

/// <summary>The tool as a process of its own, with its own PATH, home and temporary folder.</summary>
[TestClass]
public sealed class FlashProcessTests
{
    [TestMethod]
    public async Task NanoffIsFoundOnThePathOrAmongTheDotnetTools()
    {
        using Workbench bench = new();
        bench.AssertRefusedUntouched(await RunAsync(bench), "nanoff is not installed", "--version 2.5.162 --allow-roll-forward");
        Assert.AreEqual(0, (await RunAsync(bench, ("PATH", AppContext.BaseDirectory))).ExitCode);

        string tools = Directory.CreateDirectory(bench.Folder.PathOf(".dotnet/tools")).FullName;
        foreach (string file in Directory.GetFiles(AppContext.BaseDirectory, "nanoff*"))
        {
            File.Copy(file, Path.Combine(tools, Path.GetFileName(file)));
        }

        Assert.AreEqual(0, (await RunAsync(bench)).ExitCode);
    }

    [TestMethod]
    [DataRow("3.0.0-preview.1", "is version 3.0.0")]
    [DataRow("2.5.99+1a2b", "is version 2.5.99")]
    public async Task ANanoffWithOtherOptionsIsRefused(string version, string expected)
    {
        using Workbench bench = new();
        bench.AssertRefusedUntouched(await RunAsync(bench, ("PATH", AppContext.BaseDirectory), ("STAND_IN_VERSION", version)), expected, "--version 2.5.162");
    }

    [TestMethod]
    public async Task NoPasswordIsOnACommandLineOrInATemporaryFileEvenWhileNanoffRuns()
    {
        using Workbench bench = new();
        bench.Change(module => module.Fault = Fault.Hangs);
        using CancellationTokenSource interrupt = new();
        Task<ToolRun> run = ToolRun.OfAsync(bench.Arguments(), cancel: interrupt.Token);
        while (!File.Exists(bench.Port + ".hung") && !run.IsCompleted)
        {
            await Task.Delay(20, CancellationToken.None);
        }

        Board module = bench.Board;
        string scratch = Path.GetDirectoryName(module.Sources.Single())!;
        string[] temporary = [.. Directory.GetFiles(scratch).Select(File.ReadAllText)];
        await interrupt.CancelAsync();

        Assert.EndsWith("solaredge: stopped before the end.\n", (await run).Error);
        Assert.IsNotEmpty(temporary);
        Assert.DoesNotContain(Workbench.Password, string.Concat([.. temporary, .. module.Calls]));
        Assert.IsFalse(module.BackedUp);
        Assert.IsFalse(Directory.Exists(scratch));
        Assert.ThrowsExactly<ArgumentException>(() => Process.GetProcessById(module.HungProcess));
    }

    [TestMethod]
    [OSCondition(ConditionMode.Exclude, OperatingSystems.Windows)]
    public async Task SettingsFromAPipeAreRefusedSinceNanoffWouldFindThemGone()
    {
        using Workbench bench = new();
        bench.AssertRefusedUntouched(await RunAsync(bench.Arguments("--settings", "/dev/stdin"), []), "from a pipe");
    }

    private static Task<ToolRun> RunAsync(Workbench bench, params (string Name, string Value)[] variables) =>
        RunAsync(bench.Arguments("--nanoff", null), [("PATH", ""), ("DOTNET_CLI_HOME", bench.Folder.Root), .. variables]);

    private static async Task<ToolRun> RunAsync(string[] arguments, (string Name, string Value)[] variables)
    {
        ProcessStartInfo start = new(Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "solaredge.exe" : "solaredge"), arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach ((string name, string value) in variables)
        {
            start.Environment[name] = value;
        }

        using Process tool = Process.Start(start)!;
        string[] output = await Task.WhenAll(tool.StandardOutput.ReadToEndAsync(), tool.StandardError.ReadToEndAsync());
        await tool.WaitForExitAsync();
        return new ToolRun(tool.ExitCode, output[0], output[1]);
    }
}
