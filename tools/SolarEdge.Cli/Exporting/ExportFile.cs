using System.CommandLine;
using System.CommandLine.Parsing;
using SolarEdge.Cli.Output;
using SolarEdge.Cli.Shell;
using SolarEdge.Data;
using SolarEdge.Data.Database;
using SolarEdge.Data.Files;

namespace SolarEdge.Cli.Exporting;

/// <summary>The file of <c>--output</c>. It is checked before the long work, and never takes the place of measurements.</summary>
internal sealed class ExportFile
{
    /// <summary>The weather formats name their maker with this, and the others have a column that only they have.</summary>
    public const string Maker = "solaredge export";

    private static readonly string[] OwnMarks = [Maker, "ghi_source", "ghi_missing"];

    private readonly string _path;

    /// <exception cref="InputException">The series cannot go there.</exception>
    public ExportFile(string path, ParseResult parsed, ReadOptions options, CancellationToken cancel)
    {
        _path = path;
        if (path == "" || Directory.Exists(path) || !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
        {
            throw new InputException($"--output: '{path}' is not a file in a folder that exists. Make the folder, or name another file.");
        }

        // A slip such as "--output *.csv" must not cost anyone their data.
        if (new FileInfo(Resolved(path)) is { Exists: true, Length: > 0 } && (IsInput(parsed) || HoldsMeasurements(options, cancel)))
        {
            throw new InputException($"--output: {path} holds measurements or is read by this command, so it will not be replaced. Name another file.");
        }
    }

    public void Write(Action<Terminal> write) => WholeFile.Write(_path, write);

    private static string Resolved(string path) =>
        (File.Exists(path) ? File.ResolveLinkTarget(Path.GetFullPath(path), returnFinalTarget: true)?.FullName : null) ?? Path.GetFullPath(path);

    private bool IsInput(ParseResult parsed) => parsed.CommandResult.Children
        .Where(given => given is ArgumentResult or OptionResult { Option.Name: "--corrections" or "--settings" })
        .SelectMany(given => given.Tokens).Any(token => File.Exists(token.Value) && Resolved(token.Value) == Resolved(_path));

    private bool HoldsMeasurements(ReadOptions options, CancellationToken cancel)
    {
        char[] head = new char[1024];
        using (StreamReader file = new(_path))
        {
            string text = new(head, 0, file.ReadBlock(head));
            if (Array.Exists(OwnMarks, mark => text.Contains(mark, StringComparison.Ordinal)))
            {
                return false;
            }
        }

        return CollectorDatabase.Recognises(_path) || Opens(options with { From = null, To = null }) || Opens(new ReadOptions { Zone = "UTC" });

        bool Opens(ReadOptions how)
        {
            try
            {
                StationFiles.Open([_path], how, _ => { }, cancel).Dispose();
                return true;
            }
            catch (InputException)
            {
                return false;
            }
        }
    }
}
