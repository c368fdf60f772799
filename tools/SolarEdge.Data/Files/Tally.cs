using System.Globalization;

namespace SolarEdge.Data.Files;

/// <summary>Counts the rows of one file that share a fault, for one finding at the end.</summary>
/// <param name="kind">The finding's kind.</param>
/// <param name="message">The finding's text, in which the last # stands for the count and the first lines.</param>
internal sealed class Tally(FindingKind kind, string message)
{
    private const int LinesShown = 5;
    private readonly List<int> _lines = [];
    private int _lastLine;
    private long? _start;
    private long? _end;

    public long Count { get; private set; }

    public static string Format(long unixSeconds) => DateTime.UnixEpoch.AddSeconds(unixSeconds).ToString("s", CultureInfo.InvariantCulture) + "Z";

    public static string Duration(long seconds) =>
        seconds % 3600 == 0 ? (seconds > 48 * 3600 && seconds % 86400 == 0 ? $"{seconds / 86400} days" : $"{seconds / 3600} h")
        : seconds % 60 == 0 ? (seconds > 3600 ? $"{seconds / 3600} h {seconds / 60 % 60} min" : $"{seconds / 60} min")
        : $"{seconds} s";

    /// <summary>Counts a row. Several faults in a row count once, unless <paramref name="line"/> is 0 for unknown.</summary>
    public void Add(int line, long? time)
    {
        if (line == _lastLine && line != 0)
        {
            return;
        }

        Count++;
        _lastLine = line;
        if (_lines.Count < LinesShown && line != 0)
        {
            _lines.Add(line);
        }

        _start = time < _start || _start is null ? time : _start;
        _end = time > _end || _end is null ? time : _end;
    }

    public void Flush(string source, Action<Finding> report, string advice = "")
    {
        if (Count > 0)
        {
            string where = _lines.Count == 0 ? $"from {Format(_start ?? 0)}" : $"line{(Count == 1 ? "" : "s")} {string.Join(", ", _lines)}{(Count > _lines.Count ? ", …" : "")}";
            int at = message.LastIndexOf('#');
            report(new Finding(kind, source, $"{message[..at]}{Count} row{(Count == 1 ? "" : "s")} ({where}){message[(at + 1)..]}{advice}", _start, _end));
        }

        Count = 0;
    }
}
