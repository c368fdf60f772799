namespace SolarEdge.Device.Floors;

/// <summary>A folder uses only those on floors below its own.</summary>
[TestClass]
public sealed class FloorTests
{
    /// <summary>Each project's floors from the top down. Folders in one string share a floor, and <c>.</c> is the project's own.</summary>
    private static readonly Dictionary<string, string[]> Projects = new()
    {
        ["lib/SolarEdge.Logger"] =
            [".", "Console Supervision", "Sampling Uplink", "Analysis", "Sensors Time Journal", "Settings", "Records Storage", "Hardware Text Tasks"],
        ["lib/SolarEdge.Solar"] = ["Fitting", "Diffuse", "ClearSky Quality", "Sun", "Numerics"],
        ["tools/SolarEdge.Analysis"] = ["Calibration ClearSky Correcting Dni Finishing Ranking SlowFaults", "History"],
        ["tools/SolarEdge.Cli"] = [".", "Device Simulate", "Analysis Collect Exporting Flash Replaying Reporting SunTables", "Output", "Shell"],
        ["tools/SolarEdge.Data"] = ["Remote", "Collecting Device Files", "Network", "Database Files/Columns", "Files/Formats", "Files/Headings", "Files/Text", "Files/Readings", "."],
        ["tools/SolarEdge.Report"] = [".", "Page", "Sections", "Drawing", "Summary", "Faults", "Style"],
        ["tools/SolarEdge.Simulator"] =
            [".", "Checking", "Faults Mqtt", "Portable/Running", "Portable/Board", "Portable/Chips Portable/Network", "Portable/Sky Portable/Time", "Portable"],
        ["tools/SolarEdge.Training"] = ["."],
    };

    public static IEnumerable<string> Names => Projects.Keys;

    [TestMethod]
    [DynamicData(nameof(Names))]
    public void NoFolderNamesOneOnItsOwnFloorOrAbove(string project)
    {
        // The build leaves one .deps.json in a project's output, named as its assembly is.
        DirectoryInfo own = new(AppContext.BaseDirectory);
        string output = Path.Combine(own.FullName, "..", "..", Path.GetFileName(project), own.Name);
        string assembly = Directory.GetFiles(output, "*.deps.json").Single()[..^".deps.json".Length] + ".dll";

        string[] breaches = new FolderGraph(assembly, Path.Combine(Needs.RepositoryRoot, project)).Breaches(Projects[project]);

        Assert.IsEmpty(breaches, $"\n{string.Join('\n', breaches)}\n");
    }

    [TestMethod]
    public void EveryToolHasItsFloors()
    {
        foreach (string project in Directory.GetFiles(Path.Combine(Needs.RepositoryRoot, "tools"), "*.csproj", SearchOption.AllDirectories))
        {
            Assert.Contains(Path.GetRelativePath(Needs.RepositoryRoot, Path.GetDirectoryName(project)!).Replace('\\', '/'), Projects.Keys);
        }
    }
}
