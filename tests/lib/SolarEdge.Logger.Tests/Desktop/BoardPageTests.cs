using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using SolarEdge.Logger.Hardware;
using SolarEdge.Simulator;

namespace SolarEdge.Logger.Tests;

/// <summary>Holds each board to what its page says.</summary>
[TestClass]
public sealed class BoardPageTests
{
    private static readonly string Folder = Path.Combine(Needs.RepositoryRoot, "boards");

    [TestMethod]
    [DataRow("esp32-ads1115")]
    [DataRow("esp32s3-ads122c04")]
    [DataRow("esp32-modbus")]
    public void TheRetentionTableFollowsFromTheBudgetAndTheJournal(string board)
    {
        StationSettings settings = Settings(board);
        MatchCollection rows = Regex.Matches(Page(board), @"^\| (Minute|Hour|Day|Event)s \| (\d+) \| (\d+) × ([\d,]*\d) = ([\d,]*\d)", RegexOptions.Multiline);
        Assert.IsGreaterThanOrEqualTo(3, rows.Count);
        foreach (Match row in rows)
        {
            FileKind kind = Enum.Parse<FileKind>(row.Groups[1].Value);
            int[] numbers = row.Groups.Values.Skip(2).Select(group => int.Parse(group.Value, NumberStyles.AllowThousands, CultureInfo.InvariantCulture)).ToArray();
            int segments = (int)settings.GetNumber(kind.ToString().ToLowerInvariant() + "_segments");
            int each = new SegmentLog(new MemoryStorage(0), kind, 1024 * (int)settings.GetNumber("segment_kib"), segments).RecordsPerSegment;
            Assert.AreEqual($"{segments}: {segments - 1} x {each} = {(segments - 1) * each}", $"{numbers[0]}: {numbers[1]} x {numbers[2]} = {numbers[3]}", kind.ToString());
        }
    }

    private static string Page(string board) => File.ReadAllText(Path.Combine(Folder, board, "README.md"));

    private static byte[] BoardConf(string board) => File.ReadAllBytes(Path.Combine(Folder, board, "board.conf"));

    private static byte[] Example(string board) => Encoding.UTF8.GetBytes(Page(board).Split("```ini")[1].Split("```")[0]);

    private static StationSettings Settings(string board)
    {
        StationSettings settings = new();
        Assert.IsEmpty(SettingsFile.Read(BoardConf(board), settings));
        Assert.IsEmpty(SettingsFile.Read(Example(board), settings));
        return settings;
    }
}
