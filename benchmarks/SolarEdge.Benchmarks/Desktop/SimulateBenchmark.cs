using System.CommandLine;

namespace SolarEdge.Benchmarks.Desktop;

/// <summary>Times a simulated year at 1 Hz through the register-level chips. Its baseline is the year itself.</summary>
internal static class SimulateBenchmark
{
    private const int Days = 365;
    private const int Repeats = 3;

    public static Command Create()
    {
        Command command = new("simulate", "Simulate a year on the two three-channel boards.");
        command.SetAction(_ =>
        {
            foreach (string board in (string[])["esp32-ads1115", "esp32s3-ads122c04"])
            {
                ProcessCost cost = ProcessCost.Medians(Repeats, [[ProcessCost.Tool, "simulate", "--board", board, "--days", $"{Days}", "--table", "day", "--format", "csv"]])[0];
                Console.WriteLine($"{cost.Row(board)}   {Days * 86400 / cost.Seconds / 1e6:F1} million times real time");
            }
        });
        return command;
    }
}
