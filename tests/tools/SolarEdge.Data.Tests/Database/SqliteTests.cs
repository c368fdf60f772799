using SolarEdge.Data.Database;
using SolarEdge.Data.Files;

namespace SolarEdge.Data.Tests.Database;

[TestClass]
public sealed class SqliteTests : DatabaseTests, IDisposable
{
    private readonly TempFolder _folder = new();

    // The header, and not the name, marks a database.
    public SqliteTests() => Location = _folder.PathOf("rede; 'solar'.csv");

    private protected override string Dialect => "sqlite";

    [TestMethod]
    public void AFileThatIsNoDatabaseIsRefusedAndLeftAsItWas()
    {
        string text = "time,ghi\n" + new string('1', 200);
        File.WriteAllText(Location, text);

        Assert.IsFalse(CollectorDatabase.Recognises(Location));
        Assert.Contains("not a SQLite database", Assert.ThrowsExactly<InputException>(() => Write()).Message);
        Assert.AreEqual(text, File.ReadAllText(Location));
    }

    [TestMethod]
    public void ACutOffDatabaseIsRefusedByName()
    {
        Write(Messages.Minutes(Enumerable.Range(1, 500)));
        Close();
        File.WriteAllBytes(Location, File.ReadAllBytes(Location)[..50_000]);

        Assert.StartsWith(Location, Assert.ThrowsExactly<InputException>(() => ReadAll(new())).Message);
    }

    [TestMethod]
    public void ACellThatAnEditorHasBlankedIsMissingAndNotZero()
    {
        Write(Messages.Minute(1));
        using (Db editor = OpenBare())
        {
            editor.Execute("UPDATE minutes SET ghi = ''");
        }

        Assert.IsTrue(double.IsNaN(ReadAll(new()).Single().Ghi.Mean));
    }

    [TestMethod]
    [DataRow("UPDATE minutes SET time = '2024-06-21T00:01'")]
    [DataRow("UPDATE minutes SET time = 1718928060000")]
    [DataRow("ALTER TABLE health DROP COLUMN latitude")]
    public void ADatabaseThatAnEditorHasBrokenIsRefusedByName(string edit)
    {
        Write(Messages.Minute(1));
        using (Db editor = OpenBare())
        {
            editor.Execute(edit);
        }

        Assert.StartsWith($"{Location} cannot be read", Assert.ThrowsExactly<InputException>(() => ReadAll(new())).Message);
    }

    [TestMethod]
    public void ReadingLeavesNoFilesBehind()
    {
        Write(Messages.Minute(1));
        Close();

        Assert.HasCount(1, ReadAll(new()));
        Assert.AreEqual(Location, Directory.GetFiles(_folder.Root).Single());
    }

    [TestMethod]
    public void ADatabaseAmongFilesIsRefused()
    {
        Write(Messages.Minute(1));
        string[] paths = [_folder.Write("day.csv", "time,ghi\n"), Location];

        Assert.Contains("Give it alone", Assert.ThrowsExactly<InputException>(() => StationFiles.Open(paths, new(), _ => { })).Message);
    }

    public void Dispose()
    {
        Close();
        _folder.Dispose();
    }

    private protected override Db OpenBare() => SqliteDb.Open(Location, create: true);
}
