using System.Text.RegularExpressions;
using Mono.Cecil;

namespace SolarEdge.Device;

/// <summary>Runs the portable tests under nanoFramework.TestFramework.</summary>
internal static partial class TestRun
{
    private const string Framework = "nanoFramework.TestFramework";
    private const string Launcher = "nanoFramework.UnitTestLauncher";

    /// <summary>The files that the test framework's folder must hold.</summary>
    public static IReadOnlyList<string> FrameworkFiles { get; } = [Framework + ".dll", Framework + ".pe", Launcher + ".pe"];

    public static Verdict Run(Toolchain tools, string frameworkFolder)
    {
        string folder = DeviceBuild.Folder("NFUnitTest");
        string Installed(string file) => Path.Combine(frameworkFolder, file);
        List<string> images = tools.Convert(folder, ["SolarEdge.Solar", "SolarEdge.Logger", "NFUnitTest"], Installed(Framework + ".dll"));
        ToolOutput output = tools.Interpret(folder, [Installed(Framework + ".pe"), Installed(Launcher + ".pe"), .. images]);
        return Judge(Written(Path.Combine(folder, "NFUnitTest.dll")), output);
    }

    /// <summary>The full names of an assembly's test methods, whether or not the launcher would find them.</summary>
    public static List<string> Written(string assembly)
    {
        using ModuleDefinition module = ModuleDefinition.ReadModule(assembly);
        return [.. module.GetTypes().SelectMany(type => type.Methods)
            .Where(method => method.CustomAttributes.Any(attribute => attribute.AttributeType.Name == "TestMethodAttribute"))
            .Select(method => $"{method.DeclaringType.FullName}.{method.Name}")];
    }

    /// <summary>Reads the launcher's lines, since the interpreter exits with 0 after a failed test or an unhandled exception.</summary>
    public static Verdict Judge(IReadOnlyCollection<string> written, ToolOutput output)
    {
        Match[] results = [.. output.Lines.Select(line => ResultLine().Match(line)).Where(match => match.Success)];
        Match[] notPassed = [.. results.Where(result => result.Groups["outcome"].Value != "passed")];
        string[] missing = [.. written.Except(results.Select(result => result.Groups["test"].Value))];
        List<string> problems =
        [
            .. notPassed.Select(result => $"{result.Groups["outcome"]}: {result.Groups["test"]}: {result.Groups["detail"]}"),
            .. missing.Select(test => $"did not run: {test}"),
        ];
        if (written.Count == 0)
        {
            problems.Add("The assembly has no tests.");
        }

        if (output.Failure is not null)
        {
            problems.Add(output.Failure);
        }

        if (output.Failure is not null || missing.Length > 0)
        {
            problems.Add(output.Tail);
        }

        return new Verdict($"{results.Length - notPassed.Length} of {written.Count} tests passed on the interpreter.", problems);
    }

    // The number after the name is the position of the test's attribute. A test's own output may precede the result.
    [GeneratedRegex(@"Test (?<outcome>passed|failed|skipped),(?<test>[^,]+)\.\d+,(?<detail>.*)")]
    private static partial Regex ResultLine();
}
