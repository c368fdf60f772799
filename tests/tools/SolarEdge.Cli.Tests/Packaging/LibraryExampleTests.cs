using SolarEdge.Solar;

namespace SolarEdge.Cli.Tests.Packaging;

/// <summary>The example in the library package's readme.</summary>
[TestClass]
public sealed class LibraryExampleTests
{
    private static readonly string[] Blocks = Read("lib/SolarEdge.Solar/README.md").Split("```");

    // The readme's figures follow from the worked example of NREL's SPA report (Reda and Andreas) and Erbs's polynomial.
    [TestMethod]
    public void TheExamplePrintsWhatTheReadmeSays()
    {
        using StringWriter printed = new() { NewLine = "\n" };

        Example(printed);

        Assert.AreEqual(Blocks[3]["text\n".Length..], printed.ToString());
    }

    [TestMethod]
    public void TheReadmeHoldsTheCodeThatIsTested()
    {
        string source = Read("tests/tools/SolarEdge.Cli.Tests/Packaging/LibraryExampleTests.cs").Replace("\n        ", "\n", StringComparison.Ordinal);

        Assert.Contains("{" + Blocks[1]["csharp\nusing SolarEdge.Solar;\n".Length..] + "    }", source);
    }

    private static string Read(string path) => File.ReadAllText(Path.Combine(Needs.RepositoryRoot, path)).ReplaceLineEndings("\n");

    // The parameter's name lets the example stand here unchanged.
    private static void Example(TextWriter Console)
    {
        Site golden = new(latitude: 39.742476, longitude: -105.1786, elevation: 1830);
        long time = DateTimeOffset.Parse("2003-10-17T12:30:30-07:00", null).ToUnixTimeSeconds();

        SunPosition sun = new(golden);
        sun.Set(time);
        Console.WriteLine(FormattableString.Invariant($"zenith {sun.Zenith:F2}, azimuth {sun.Azimuth:F2}"));

        // Split the GHI of the hour around that time, 500 W/m², into its diffuse and direct parts.
        SunInterval hour = new(golden);
        hour.Set(start: time - 1800, seconds: 3600);
        Predictors sky = new();
        sky.Set(hour, ghi: 500);
        double kd = DiffuseModels.Create("erbs", stepSeconds: 3600).DiffuseFraction(sky);
        double dni = Components.ModelledDni(sky.Ghi, kd, hour.MeanCosZenith);
        Console.WriteLine(FormattableString.Invariant($"Kt {sky.Kt:F2}, diffuse fraction {kd:F2}, DNI {dni:F0}"));
    }
}
