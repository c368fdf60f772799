using SolarEdge.Logger;

namespace SolarEdge.Simulator;

/// <summary>The files <c>boards/NAME/board.conf</c>, which the assembly carries.</summary>
public static class Boards
{
    // A resource's name is its folder, with the separator of the system that built it.
    private static readonly Dictionary<string, string> Resources =
        typeof(Boards).Assembly.GetManifestResourceNames().ToDictionary(name => name.TrimEnd('/', '\\'), StringComparer.OrdinalIgnoreCase);

    /// <summary>The boards' names, in order.</summary>
    public static IEnumerable<string> Names => Resources.Keys.Order(StringComparer.Ordinal);

    /// <summary>A board's settings, or null if there is no such board.</summary>
    public static StationSettings? Find(string name)
    {
        if (!Resources.TryGetValue(name, out string? resource))
        {
            return null;
        }

        using Stream stream = typeof(Boards).Assembly.GetManifestResourceStream(resource)!;
        byte[] file = new byte[stream.Length];
        stream.ReadExactly(file);
        var settings = new StationSettings();
        return SettingsFile.Read(file, settings) is [string problem, ..] ? throw new InvalidDataException($"{name}: {problem}") : settings;
    }
}
