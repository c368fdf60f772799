using SolarEdge.Simulator;

namespace SolarEdge.Device;

/// <summary>Runs one simulated day on the interpreter and on the desktop, and compares what is published.</summary>
internal static class DayRun
{
    public static Verdict Run(Toolchain tools)
    {
        string folder = DeviceBuild.Folder("SimulatedDay");
        ToolOutput output = tools.Interpret(folder, tools.Convert(folder, ["SolarEdge.Solar", "SolarEdge.Logger", "SimulatedDay"]));
        Collector desktop = new();
        SeededDay.Run(desktop, DayMarks.Minutes);
        return Judge(desktop.Lines, output);
    }

    /// <summary>Compares the desktop's messages with those between the marks that SimulatedDay.Device prints.</summary>
    public static Verdict Judge(IReadOnlyList<string> desktop, ToolOutput output)
    {
        string[] device = [.. output.Lines.SkipWhile(line => line != DayMarks.Begin).Skip(1).TakeWhile(line => line != DayMarks.End)];
        int same = desktop.Zip(device).TakeWhile(pair => pair.First == pair.Second).Count();
        List<string> problems = [];
        if (same < Math.Max(desktop.Count, device.Length))
        {
            problems.Add($"Message {same + 1} differs.\n    desktop:     {desktop.ElementAtOrDefault(same) ?? "none"}\n    interpreter: {device.ElementAtOrDefault(same) ?? "none"}");
        }

        if (desktop.Count == 0)
        {
            problems.Add("The day published nothing on the desktop.");
        }

        if (output.Failure is not null || !output.Lines.Contains(DayMarks.End))
        {
            problems.Add(output.Failure ?? "The day did not finish on the interpreter.");
            problems.Add(output.Tail);
        }

        return new Verdict($"{same} of the day's {desktop.Count} messages are the same on the interpreter.", problems);
    }

    private sealed class Collector : ILineSink
    {
        public List<string> Lines { get; } = [];

        public void WriteLine(string line) => Lines.Add(line);
    }
}
