namespace SolarEdge.Testing;

/// <summary>Takes the place of the tests' class of this name in the helpers that are shared with them. A benchmark cannot skip.</summary>
internal static class Needs
{
    public static string Program(string name) =>
        $"{Environment.GetEnvironmentVariable("PATH")}{Path.PathSeparator}/usr/sbin".Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, name))
            .FirstOrDefault(path => File.Exists(path) || File.Exists(path + ".exe"))
        ?? throw new FileNotFoundException($"This benchmark needs the program {name}.");
}
