using System.Globalization;
using System.IO.Compression;

namespace SolarEdge.Solar.Tests;

/// <summary>A row of a plain table in the shared folder, by column name.</summary>
internal sealed class SharedRow
{
    private readonly string[] _header;
    private readonly string[] _cells;

    private SharedRow(string[] header, string[] cells) => (_header, _cells) = (header, cells);

    public double this[string column] => Text(column) is { Length: > 0 } text ? double.Parse(text, CultureInfo.InvariantCulture) : double.NaN;

    public static IEnumerable<SharedRow> Read(string path, char separator = ',', int headerLine = 0, int firstRow = 1)
    {
        using Stream file = File.OpenRead(Needs.SharedFile(path));
        using StreamReader reader = new(path.EndsWith(".gz", StringComparison.Ordinal) ? new GZipStream(file, CompressionMode.Decompress) : file);
        string[] header = Array.Empty<string>();
        for (int number = 0; reader.ReadLine() is string line; number++)
        {
            if (number == headerLine)
            {
                header = line.Split(separator);
            }
            else if (number >= firstRow)
            {
                yield return new SharedRow(header, line.Split(separator));
            }
        }
    }

    public long Time(string column, string format = "yyyy-MM-dd'T'HH:mm:ss'Z'") =>
        DateTimeOffset.ParseExact(Text(column), format, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal).ToUnixTimeSeconds();

    private string Text(string column) => _cells[Array.IndexOf(_header, column)];
}
