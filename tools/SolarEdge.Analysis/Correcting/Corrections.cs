using SolarEdge.Data;
using SolarEdge.Data.Files;

namespace SolarEdge.Analysis;

/// <summary>A file of dated corrections to one station's measurements. They are made as the source is read, and never to the source.</summary>
public sealed class Corrections : IReadingFilter
{
    private const int MostBytes = 1 << 20;

    private readonly string _name;
    private readonly List<Correction> _lines = [];

    /// <summary>Reads the text of a file.</summary>
    /// <exception cref="InputException">A line is wrong.</exception>
    public Corrections(string name, string text)
    {
        _name = name;
        foreach ((int index, string line) in text.ReplaceLineEndings("\n").Split('\n', StringSplitOptions.TrimEntries).Index())
        {
            try
            {
                if (line is not ("" or ['#', ..]))
                {
                    Add(Correction.Parse(index + 1, line));
                }
            }
            catch (FormatException e)
            {
                throw new InputException($"{name}, line {index + 1}: {e.Message}.", e);
            }
        }
    }

    /// <summary>Reads a file.</summary>
    /// <exception cref="InputException">It is missing, or a line is wrong.</exception>
    public static Corrections Load(string path)
    {
        try
        {
            using StreamReader file = new(path);
            char[] text = new char[MostBytes];
            int length = file.ReadBlock(text);
            return length < MostBytes ? new Corrections(path, new string(text, 0, length)) : throw new InputException($"{path} is too long for a corrections file. Check the path.");
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"{path}: {(Path.Exists(path) ? "the corrections file cannot be read" : "no such corrections file")}. Check the path.", e);
        }
    }

    /// <summary>The source with the corrections made. At its end, <paramref name="report"/> is told what each line did.</summary>
    public IReadingSource Apply(IReadingSource source, Action<Finding> report) => new CorrectedSource(source, _name, [.. _lines], report);

    // Factors may overlap, since a sensor can be both misconfigured and drifting. The same one twice is a slip.
    private void Add(Correction line)
    {
        if (_lines.Find(other => other.From < line.To && line.From < other.To && (line.Shift != 0 ? other.Shift != 0 : Repeats(other))) is { } clash)
        {
            throw new FormatException($"it overlaps line {clash.Line}, so some values would be {(line.Shift != 0 ? "shifted" : "corrected")} twice. Give each period once");
        }

        _lines.Add(line);

        bool Repeats(Correction other) => (other.Channels & line.Channels) != 0 && other.Shift == 0 && other.Gain.End == line.Gain.End;
    }
}
