using System.CommandLine;
using SolarEdge.Cli.Shell;
using SolarEdge.Data;

namespace SolarEdge.Cli.Tests.Shell;

[TestClass]
public sealed class ToolTests
{
    [TestMethod]
    public void EveryCommandsHelpShowsAnExampleOfThatCommand()
    {
        Check(Tool.CreateRoot(new Terminal(Stream.Null, Stream.Null, TextWriter.Null), Commands.All), []);

        static void Check(Command command, string[] path)
        {
            ToolRun help = ToolRun.Of([.. path, "--help"]);
            Assert.AreEqual(0, help.ExitCode, help.Error);
            Assert.Contains("Examples:\n", help.Out);
            Assert.Contains(string.Join(' ', ["solaredge", .. path]), help.Out.Split("Examples:\n")[1]);
            foreach (Command child in command.Subcommands)
            {
                Check(child, [.. path, child.Name]);
            }
        }
    }

    [TestMethod]
    [DataRow("try a.csv --lat NaN", "--lat takes a number from -90 to 90, not 'NaN'")]
    [DataRow("try a.csv --lat 91", "--lat takes")]
    [DataRow("try a.csv --lon 7,9", "--lon takes")]
    [DataRow("try a.csv --lon", "--lon")]
    [DataRow("try a.csv --lat 1 --lat 2", "--lat")]
    [DataRow("try a.csv --stamp 1", "end, start, middle or change")]
    [DataRow("try a.csv --qc maybe", "on or off")]
    [DataRow("try a.csv --latitude 3", "'--latitude' is not an option")]
    [DataRow("try", "FILE is missing. See 'solaredge try --help'")]
    [DataRow("tyr", "'tyr' is not a command")]
    public async Task AWrongCommandLineGetsOneLineAndExitCodeTwo(string line, string expected)
    {
        ToolRun run = await Run(line, () => { });
        run.AssertRefused(expected);
        Assert.AreEqual(1, run.Error.Count(c => c == '\n'));
    }

    [TestMethod]
    public async Task WrongInputExitsWithTwoAndAnyOtherFailureWithOne()
    {
        Assert.AreEqual(new ToolRun(2, "", "solaredge: a b\n"), await Run("try a", () => throw new InputException("a\nb")));
        Assert.AreEqual(new ToolRun(1, "", "solaredge: Disk full\n"), await Run("try a", () => throw new IOException("Disk full")));
    }

    [TestMethod]
    public async Task AClosedPipeIsQuiet() =>
        Assert.AreEqual(new ToolRun(0, "", ""), await Run("try a", () => throw new IOException("Broken pipe", 32)));

    [TestMethod]
    public async Task AnInterruptStopsWithOneLine()
    {
        using CancellationTokenSource stop = new();
        await stop.CancelAsync();
        Assert.AreEqual(new ToolRun(1, "", "solaredge: stopped before the end.\n"), await Run("try a", stop.Token.ThrowIfCancellationRequested, stop.Token));
    }

    [TestMethod]
    [DataRow(true)]
    [DataRow(false)]
    public void ProgressShowsOnlyOnATerminal(bool isTerminal)
    {
        using StringWriter error = new();
        using ProgressLine progress = new(new Terminal(Stream.Null, Stream.Null, error) { ErrorIsTerminal = isTerminal }, "Reading", quietMs: 0);
        progress.Report(0.5);
        Assert.AreEqual(isTerminal ? "\rReading [############            ]  50 %\r" : "", error.ToString());
    }

    private static Task<ToolRun> Run(string line, Action action, CancellationToken cancel = default) => ToolRun.OfAsync(line.Split(' '), "", terminal =>
    {
        ToolCommand command = new("try", "A command for tests.");
        _ = new StationFileOptions(command);
        command.SetAction(_ => action());
        return command;
    }, cancel);
}
