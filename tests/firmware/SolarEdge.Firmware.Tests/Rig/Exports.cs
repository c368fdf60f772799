using System.Globalization;
using System.IO.Hashing;
using System.Text;

namespace SolarEdge.Firmware.Tests;

internal static class Exports
{
    /// <summary>Holds the answer to <c>export minute csv checked</c> against what was published, and gives the number of its records.</summary>
    public static int Check(string export, Message[] published)
    {
        string[] lines = export.TrimEnd('\n').Split('\n');
        Assert.AreEqual($"ok: {lines.Length - 2} records, 0 damaged", lines[^1]);
        string[] columns = Cells(lines[0]);
        for (int seq = 1; seq < lines.Length - 1; seq++)
        {
            // The first column is the time as text.
            foreach ((string column, string cell) in columns.Zip(Cells(lines[seq])).Skip(1))
            {
                Assert.AreEqual(published[seq - 1].Number(column), cell == "" ? double.NaN : double.Parse(cell, CultureInfo.InvariantCulture), $"{column} of minute {seq}");
            }
        }

        return lines.Length - 2;
    }

    private static string[] Cells(string line)
    {
        string[] parts = line.Split('*');
        Assert.AreEqual(Crc32.HashToUInt32(Encoding.UTF8.GetBytes(parts[0])), Convert.ToUInt32(parts[1], 16), line);
        return parts[0].Split(',');
    }
}
