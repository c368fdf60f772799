using System.Diagnostics.CodeAnalysis;

[assembly: Parallelize(Scope = ExecutionScope.ClassLevel)]

namespace SolarEdge.Testing;

/// <summary>Finds what a test needs outside the SDK. Without it the test is skipped, except in CI, where it fails.</summary>
internal static class Needs
{
    /// <summary>The checkout that the tests were built in.</summary>
    public static string RepositoryRoot { get; } = FindRoot();

    /// <summary>The full path of a file in the <c>shared</c> folder beside the checkout, such as <c>reference/sun-spa.csv</c>.</summary>
    public static string SharedFile(string relativePath)
    {
        string path = Path.GetFullPath(Path.Combine(RepositoryRoot, "..", "shared", relativePath));
        if (!Path.Exists(path))
        {
            Missing($"../shared/{relativePath}");
        }

        return path;
    }

    /// <summary>The full path of an installed program.</summary>
    public static string Program(string name)
    {
        string? path = (Environment.GetEnvironmentVariable("PATH") ?? string.Empty).Split(Path.PathSeparator)
            .Append("/usr/sbin")
            .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? name + ".exe" : name))
            .FirstOrDefault(File.Exists);
        if (path is null)
        {
            Missing($"the program {name}");
        }

        return path;
    }

    /// <summary>Ends the test because <paramref name="what"/> is not there.</summary>
    [DoesNotReturn]
    public static void Missing(string what)
    {
        string message = $"This test needs {what}.";
        if (Environment.GetEnvironmentVariable("CI") == "true")
        {
            Assert.Fail(message);
        }

        Assert.Inconclusive(message);
    }

    private static string FindRoot()
    {
        DirectoryInfo? folder = new(AppContext.BaseDirectory);
        while (folder is not null && !File.Exists(Path.Combine(folder.FullName, "SolarEdge.sln")))
        {
            folder = folder.Parent;
        }

        return folder?.FullName ?? throw new InvalidOperationException("The tests must run inside the checkout.");
    }
}
