using SolarEdge.Data;

namespace SolarEdge.Cli.Flash;

/// <summary>nanoff is given the user's own files, so that no secret is ever copied. Each is therefore read twice: here, and by nanoff.</summary>
internal static class SourceFile
{
    /// <summary>A path that names the same file in another process.</summary>
    /// <exception cref="InputException">It is missing or unreadable, or is a pipe.</exception>
    public static string Locate(string path, string what, string remedy = "Check the path.")
    {
        try
        {
            using FileStream file = File.OpenRead(path);
            return file.CanSeek
                ? File.ResolveLinkTarget(Path.GetFullPath(path), returnFinalTarget: true)?.FullName ?? Path.GetFullPath(path)
                : throw new InputException($"{path}: nanoff cannot read the {what} from a pipe. Name a file.");
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"{path}: {(Path.Exists(path) ? $"the {what} cannot be read" : $"no such {what}")}. {remedy}", e);
        }
    }
}
