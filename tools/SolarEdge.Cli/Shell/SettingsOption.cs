using System.CommandLine;
using SolarEdge.Data;
using SolarEdge.Logger;

namespace SolarEdge.Cli.Shell;

/// <summary><c>--settings FILE</c>: a logger's settings file.</summary>
internal sealed class SettingsOption
{
    private readonly Option<string> _path = new("--settings") { Description = "A logger's settings file: site, models, shadow band, UTC offset.", HelpName = "FILE" };

    public SettingsOption(Command command) => command.Options.Add(_path);

    /// <summary>The settings in a file.</summary>
    /// <exception cref="InputException">It is missing, or has a wrong line.</exception>
    public static StationSettings Load(string path)
    {
        // One byte more than the limit is enough for the logger to refuse it.
        byte[] bytes = new byte[SettingsFile.MaxBytes + 1];
        try
        {
            using FileStream file = File.OpenRead(path);
            Array.Resize(ref bytes, file.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false));
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"{path}: {(Path.Exists(path) ? "the settings file cannot be read" : "no such settings file")}. Check the path.", e);
        }

        StationSettings settings = new();
        string[] problems = SettingsFile.Read(bytes, settings);
        return problems.Length == 0 ? settings : throw new InputException($"{path}, {string.Join("; ", problems)}");
    }

    /// <summary>As <see cref="Load"/>, for a file that is pointless if it sets nothing.</summary>
    public static StationSettings LoadSome(string path)
    {
        StationSettings settings = Load(path);
        return settings.Names.Length > 0 ? settings : throw new InputException($"{path}: holds no settings. Write them as lines of name = value.");
    }

    /// <summary>The file's settings, or none, with the value of <c>--zero-offset</c> over them if it was given.</summary>
    public StationSettings Read(ParseResult parsed, bool? zeroOffset)
    {
        StationSettings settings = parsed.GetValue(_path) is { } path ? Load(path) : new StationSettings();
        if (zeroOffset is { } on)
        {
            settings.Set("zero_offset", on ? "on" : "off");
        }

        return settings;
    }
}
