using SolarEdge.Cli.Shell;
using SolarEdge.Data;

namespace SolarEdge.Cli.Output;

/// <summary>Writes a file whole or not at all: a draft takes its place only when it is complete.</summary>
internal static class WholeFile
{
    /// <summary>Calls <paramref name="write"/> with a terminal whose standard output is the file.</summary>
    /// <exception cref="InputException">The file may not be written.</exception>
    public static void Write(string path, Action<Terminal> write)
    {
        try
        {
            // A device or a pipe must not be replaced. It has no length, and an empty file has nothing to lose.
            using FileStream? existing = File.Exists(path) ? new(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite) : null;
            if (existing is { CanSeek: false } or { Length: 0 })
            {
                using FileStream draft = new(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, 0, FileOptions.DeleteOnClose);
                Fill(draft, write);
                draft.Position = 0;
                draft.CopyTo(existing);
                return;
            }

            existing?.Dispose();
            Replace(existing is null ? path : File.ResolveLinkTarget(Path.GetFullPath(path), returnFinalTarget: true)?.FullName ?? path, write);
        }
        catch (UnauthorizedAccessException e)
        {
            throw new InputException($"{path} may not be written. Name another file, in a folder that may be written to.", e);
        }
    }

    private static void Replace(string path, Action<Terminal> write)
    {
        string name = Path.Combine(Path.GetDirectoryName(Path.GetFullPath(path))!, $".solaredge-{Path.GetRandomFileName()}");
        FileStream draft = new(name, FileMode.CreateNew, FileAccess.Write, FileShare.None, 0);
        try
        {
            using (draft)
            {
                if (!OperatingSystem.IsWindows() && File.Exists(path))
                {
                    File.SetUnixFileMode(name, File.GetUnixFileMode(path));
                }

                Fill(draft, write);
                draft.Flush(flushToDisk: true);
            }

            File.Move(name, path, overwrite: true);
        }
        finally
        {
            File.Delete(name);
        }
    }

    private static void Fill(Stream draft, Action<Terminal> write)
    {
        Terminal file = new(Stream.Null, draft, TextWriter.Null);
        write(file);
        file.Out.Flush();
    }
}
