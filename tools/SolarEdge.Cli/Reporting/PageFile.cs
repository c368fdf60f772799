using SolarEdge.Cli.Output;
using SolarEdge.Cli.Shell;
using SolarEdge.Data;

namespace SolarEdge.Cli.Reporting;

/// <summary>Where a report goes. It is checked before the long work, and touched only when the page is complete.</summary>
internal sealed class PageFile
{
    public const string StandardOutput = "-";

    private readonly string _path;
    private readonly Terminal _terminal;

    /// <exception cref="InputException">The page cannot go there, or would replace something that is not a page.</exception>
    public PageFile(string path, Terminal terminal)
    {
        (_path, _terminal) = (path, terminal);
        if (path == StandardOutput)
        {
            return;
        }

        if (path == "" || Directory.Exists(path))
        {
            throw new InputException($"'{path}' is not a file's name. Give one for the report, such as report.html.");
        }

        if (!Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
        {
            throw new InputException($"{path}: its folder does not exist. Make it, or put the report elsewhere.");
        }

        // A slip such as "--output *.csv" must not cost anyone their data.
        if (new FileInfo(path) is { Exists: true, Length: > 0, LinkTarget: var link } && Path.GetExtension(link ?? path).ToUpperInvariant() is not (".HTML" or ".HTM"))
        {
            throw new InputException($"{path} exists and is not an HTML file, so the report will not replace it. Give another name.");
        }
    }

    public void Write(string html)
    {
        if (_path == StandardOutput)
        {
            _terminal.Out.Write(html);
            return;
        }

        WholeFile.Write(_path, file => file.Out.Write(html));

        // Results that are still buffered come first on a terminal.
        _terminal.Out.Flush();
        _terminal.Note($"Wrote {_path}");
    }
}
