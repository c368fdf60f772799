using System.Globalization;
using System.Text;
using SolarEdge.Logger.Hardware;

namespace SolarEdge.Logger.Tests;

/// <summary>The logger's own text and calendar code against .NET's.</summary>
[TestClass]
public sealed class TextTests
{
    [TestMethod]
    public void TimesAreWrittenAndReadAsDotNetDoes()
    {
        Random random = new(1);
        for (long day = 0; day < TimeKeeper.Latest / 86400; day++)
        {
            long time = (day * 86400) + random.Next(86400);
            string expected = DateTimeOffset.FromUnixTimeSeconds(time).ToString("yyyy-MM-ddTHH:mm:ssZ", CultureInfo.InvariantCulture);
            Assert.AreEqual(expected, IsoTime.Format(time));
            Assert.AreEqual(time, IsoTime.Parse(expected));
        }
    }

    [TestMethod]
    public void NumbersAreWrittenAndReadAsDotNetDoes()
    {
        Random random = new(2);
        for (int i = 0; i < 20000; i++)
        {
            (int scaled, int decimals) = (random.Next(int.MinValue + 1, int.MaxValue) >> random.Next(32), random.Next(7));
            string expected = (scaled / (decimal)Math.Pow(10, decimals)).ToString("F" + decimals, CultureInfo.InvariantCulture);
            Assert.AreEqual(expected, TextBuffer.FormatScaled(scaled, decimals));
            Assert.IsTrue(NumberParser.TryParse(expected, out double value));
            Assert.AreEqual(double.Parse(expected, CultureInfo.InvariantCulture), value);
        }
    }

    [TestMethod]
    public void BytesAreTextExactlyWhenDotNetSaysThatTheyAreUtf8()
    {
        Random random = new(3);
        byte[] edges = { 1, 0x7F, 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC1, 0xC2, 0xDF, 0xE0, 0xED, 0xEF, 0xF0, 0xF4, 0xF5 };
        for (int i = 0; i < 100000; i++)
        {
            byte[] bytes = random.GetItems(edges, random.Next(6));
            string? text = Utf8.Decode(bytes, 0, bytes.Length);
            Assert.AreEqual(System.Text.Unicode.Utf8.IsValid(bytes) ? Encoding.UTF8.GetString(bytes) : null, text);
            Assert.IsTrue(text == null || Utf8.Encode(text).SequenceEqual(bytes));
        }
    }

    [TestMethod]
    public void AFilesNameIsTheSameWrittenEitherWayAndIsReadBack()
    {
        char[] name = new char[FileNames.MaxLength];
        foreach (FileKind kind in Enum.GetValues<FileKind>())
        {
            foreach (int number in new[] { 0, 1, 10, 1001, int.MaxValue })
            {
                Assert.AreEqual(FileNames.Of(kind, number), new string(name, 0, FileNames.Write(kind, number, name)));
                Assert.AreEqual(kind is < FileKind.BoardConf or > FileKind.ClientKey ? number : -1, FileNames.NumberOf(kind, FileNames.Of(kind, number)));
            }
        }

        Assert.AreEqual("settings.1001 client.key", FileNames.Of(FileKind.Settings, 1001) + " " + FileNames.Of(FileKind.ClientKey, 0));
        Assert.AreEqual(-1, FileNames.NumberOf(FileKind.Hour, "day.1"));
    }
}
