using System.Globalization;
using System.Text;
using SolarEdge.Cli.Shell;

namespace SolarEdge.Cli.Tests;

/// <summary>The outcome of running <c>solaredge</c> inside the test process.</summary>
internal sealed record ToolRun(int ExitCode, string Out, string Error)
{
    public static ToolRun Of(params string[] args) => OfAsync(args).GetAwaiter().GetResult();

    public static async Task<ToolRun> OfAsync(string[] args, string input = "", Func<Terminal, ToolCommand>? command = null, CancellationToken cancel = default)
    {
        using MemoryStream output = new();
        using StringWriter error = new();
        Terminal terminal = new(new MemoryStream(Encoding.UTF8.GetBytes(input)), output, error);
        int code = await Tool.RunAsync(Tool.CreateRoot(terminal, command is null ? Commands.All : [command]), args, terminal, cancel);
        return new ToolRun(code, Encoding.UTF8.GetString(output.ToArray()), error.ToString());
    }

    /// <summary>Asserts success and gives the rows of CSV output that has no quoted commas.</summary>
    public List<CsvRow> Rows()
    {
        Assert.AreEqual(0, ExitCode, Error);
        string[][] lines = [.. Out.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(','))];
        return [.. lines.Skip(1).Select(cells => new CsvRow(lines[0].Zip(cells).ToDictionary()))];
    }

    /// <summary>Asserts exit code 2, no result, and a last line on standard error that holds all of <paramref name="words"/>.</summary>
    public void AssertRefused(params string[] words)
    {
        Assert.AreEqual(2, ExitCode, Error);
        Assert.AreEqual("", Out);
        string line = Error.TrimEnd('\n').Split('\n')[^1];
        Assert.StartsWith("solaredge: ", line);
        foreach (string word in words)
        {
            Assert.Contains(word, line);
        }
    }
}

internal sealed class CsvRow(Dictionary<string, string> cells)
{
    public string this[string column] => cells[column];

    /// <summary>The cell as a number; NaN if it is empty.</summary>
    public double Number(string column) => cells[column] is "" ? double.NaN : double.Parse(cells[column], CultureInfo.InvariantCulture);
}
