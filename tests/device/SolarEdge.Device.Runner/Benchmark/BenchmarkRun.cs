using System.Globalization;
using System.Reflection;
using SolarEdge.Logger;
using SolarEdge.Solar;

namespace SolarEdge.Device;

/// <summary>Counts the logger's instructions and heap objects on the interpreter, beside a textbook sun position.</summary>
internal static class BenchmarkRun
{
    private const string Marker = "Library_nf_native_system_math_System_Math::Sinh___STATIC__R8__R8*";
    private const int HostUnitBytes = 24;
    private const int Esp32UnitBytes = 12;

    private static readonly string[] Packages = ["System.Math", "nanoFramework.Runtime.Native"];

    /// <summary>The files that the packages' folder must hold.</summary>
    public static IEnumerable<string> PackageFiles => Packages.SelectMany(name => new[] { name + ".dll", name + ".pe" });

    public static Verdict Run(Toolchain tools, string packageFolder)
    {
        string folder = DeviceBuild.Folder("Benchmark");
        string[] Installed(string extension) => [.. Packages.Select(name => Path.Combine(packageFolder, name + extension))];
        List<string> images = tools.Convert(folder, ["SolarEdge.Solar", "SolarEdge.Logger", "Benchmark"], Installed(".dll"));
        string dumps = Path.Combine(folder, "callgrind.out");
        string[] callgrind = ["valgrind", "-q", "--tool=callgrind", "--combine-dumps=yes", "--dump-line=no", "--compress-strings=no", "--dump-before=" + Marker, "--callgrind-out-file=" + dumps];
        File.Delete(dumps);
        ToolOutput output = tools.Interpret(folder, [.. Installed(".pe"), .. images], callgrind);
        string Printed(string label) => output.Lines.FirstOrDefault(line => line.StartsWith(label, StringComparison.Ordinal))?[label.Length..]
            ?? throw new RunException($"The benchmark did not finish. {output.Failure} {output.Tail}");
        long Number(string label) => long.Parse(Printed(label), CultureInfo.InvariantCulture);

        ILookup<Phase, Counts> phases = Printed(Plan.PhasesLine).Zip(Counts.Read(File.ReadLines(dumps))).ToLookup(pair => (Phase)(pair.First - '0'), pair => pair.Second);
        File.Delete(dumps);
        if (!phases.Contains(Phase.AllTasks) || phases[Phase.FourAllocations].Single().HeapObjects != 4 || Number(Plan.RecordsLine) < (3 * 1440) - 1)
        {
            throw new RunException("The counts cannot be trusted: the interpreter needs its symbols, and the three days must be logged and delivered.");
        }

        return new Verdict(string.Join('\n', [.. Work(phases, Number(Plan.TransfersLine)), .. Size(tools, Number(Plan.HeapLine))]), []);
    }

    private static IEnumerable<string> Work(ILookup<Phase, Counts> phases, long transfers)
    {
        double Total(Phase phase) => phases[phase].Single().Instructions;
        double baseline = (Total(Phase.Baseline) - Total(Phase.EmptyLoop)) / Plan.Repeats;
        double drivers = Total(Phase.Drivers) / (60 * Plan.DriverMinutes);
        double sampler = Total(Phase.Sampler) / Plan.Seconds;
        string Row(string what, double instructions) => string.Create(CultureInfo.InvariantCulture, $"{what,-58}{instructions,10:N0} instructions {instructions / baseline,7:F2} x");

        yield return Row("One PSA sun position with System.Math", baseline);
        yield return Row("One second of logging three channels", sampler - drivers);
        yield return Row("The longest tick, with its bus transfers", phases[Phase.BusyTick].Max(counts => counts.Instructions));
        yield return Row($"One second of ADS1115 drivers, {(double)transfers / Plan.Seconds:F1} transfers to a stand-in", drivers);
        yield return Row("One second of JSON, uplink, supervisor and idle console", (Total(Phase.AllTasks) / Plan.Seconds) - sampler);
        yield return $"Heap objects in a day: {phases[Phase.Sampler].Single().HeapObjects} by the sampler alone, "
            + $"{phases[Phase.AllTasks].Single().HeapObjects} with all four tasks";
    }

    private static IEnumerable<string> Size(Toolchain tools, long measuredHostBytes)
    {
        List<string> images = tools.Convert(DeviceBuild.Folder("SolarEdge.Firmware"), ["SolarEdge.Solar", "SolarEdge.Logger", "SolarEdge.Firmware"]);
        yield return $"Flash: {images.Sum(image => new FileInfo(image).Length)} bytes ({string.Join(", ", images.Select(image => $"{Path.GetFileName(image)} {new FileInfo(image).Length}"))})";

        Station station = new(new BenchBoard());
        Assembly[] ours = [typeof(Station).Assembly, typeof(Real).Assembly];
        HeapModel esp32 = new(Esp32UnitBytes, ours);
        HeapModel host = new(HostUnitBytes, ours);
        host.Statics();
        long statics = esp32.Statics();
        yield return $"Live heap in the ESP32's units: {statics + esp32.Of(station)} bytes, {statics} of them static";
        yield return $"The same model in the host's units, without statics: {host.Of(station)} bytes; the interpreter's collector measured {measuredHostBytes}";
    }
}
