using static SolarEdge.Cli.Tests.Collect.Collectors;

namespace SolarEdge.Cli.Tests.Collect;

/// <summary>The commands on a SQLite file that the last release wrote.</summary>
[TestClass]
public sealed class StoredDatabaseTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public StoredDatabaseTests() => Sqlite(Database, Version1("sqlite") + "PRAGMA journal_mode = WAL");

    private string Database => _folder.PathOf("solaredge.db");

    [TestMethod]
    public void ReadingChangesNoByte()
    {
        byte[] before = File.ReadAllBytes(Database);

        ToolRun status = ToolRun.Of("status", Database, "--silent-after", "1", "--format", "csv");
        Assert.AreEqual(1, status.ExitCode);
        Assert.Contains("\nevora,silent,silent incomplete,", status.Out);
        Assert.EndsWith(",2024-06-21T00:03:00Z,0,1,,,66.7,,Check its power and its network. Keep the collector running: it asks for what is missing.\n", status.Out);
        Assert.Contains("older collector", status.Error);
        Assert.HasCount(2, ToolRun.Of("replay", Database, "--table", "minute", "--format", "csv").Rows());
        Assert.AreEqual("site", ToolRun.Of("note", Database, "--format", "csv").Rows().Single()["kind"]);
        CollectionAssert.AreEqual(before, File.ReadAllBytes(Database));
    }

    [TestMethod]
    public void NotesAndCleaningsFromTheDeskAreListedInOrderOfTime()
    {
        Assert.Contains("migrated", ToolRun.Of("note", Database, "--station", "evora", "New", "desiccant").Error);
        Assert.AreEqual("Noted.\n", ToolRun.Of("note", Database, "--cleaning", "--time", "2024-06-22T08:00+01:00").Error);

        List<CsvRow> rows = ToolRun.Of("note", Database, "--format", "csv").Rows();
        Assert.AreEqual(("2024-06-22T07:00:00Z", "cleaning", "desk"), (rows[1]["time"], rows[1]["kind"], rows[1]["source"]));
        Assert.AreEqual(("note", "New desiccant"), (rows[2]["kind"], rows[2]["text"]));
    }

    [TestMethod]
    [DataRow("--station beja text", "no station 'beja'")]
    [DataRow("--time 2024-06-22", "note is empty")]
    [DataRow("--time 2199-01-01 text", "in the future")]
    [DataRow("--cleaning --retire", "one at a time")]
    [DataRow("--clean", "'--clean' is not an option")]
    public void AWrongNoteIsRefusedAndChangesNothing(string arguments, string expected)
    {
        ToolRun.Of(["note", Database, .. arguments.Split(' ')]).AssertRefused(expected);

        Assert.AreEqual(1L, Sqlite(Database, "SELECT schema_version FROM solaredge"));
    }

    [TestMethod]
    [DataRow("status")]
    [DataRow("note")]
    public void WhatIsNoDatabaseIsRefusedAndNoneIsMade(string command)
    {
        ToolRun.Of(command, _folder.PathOf("absent.db")).AssertRefused("absent.db: no such file");
        ToolRun.Of(command, _folder.Write("day.csv", "time,ghi\n" + new string('1', 200))).AssertRefused("not a SQLite database");

        Assert.IsFalse(File.Exists(_folder.PathOf("absent.db")));
    }

    [TestMethod]
    public void AMigrationThatIsKilledHalfWayLosesNothing()
    {
        // The last statement of the migration spills its uncommitted pages to the log, and then never ends.
        Sqlite(Database, """
            CREATE TABLE ballast (bytes);
            CREATE TRIGGER stall AFTER UPDATE ON solaredge BEGIN
                INSERT INTO ballast VALUES (zeroblob(8000000));
                SELECT count(*) FROM (WITH RECURSIVE forever (n) AS (SELECT 1 UNION ALL SELECT n FROM forever) SELECT n FROM forever);
            END
            """);
        const string Everything = "SELECT (SELECT group_concat(sql) FROM sqlite_master) || (SELECT schema_version FROM solaredge) || (SELECT group_concat(digest) FROM minutes)";
        object? before = Sqlite(Database, Everything);

        using (ServerProcess killed = StartTool(["note", Database, "text"]))
        {
            WaitUntil(() => new FileInfo(Database + "-wal") is { Exists: true, Length: > 4_000_000 });
        }

        Assert.AreEqual(before, Sqlite(Database, Everything));
        Assert.AreEqual("ok", Sqlite(Database, "DROP TRIGGER stall; PRAGMA integrity_check"));
        Assert.Contains("migrated", ToolRun.Of("note", Database, "text").Error);
        Assert.AreEqual(2L, Sqlite(Database, "SELECT count(*) FROM minutes"));
    }

    public void Dispose() => _folder.Dispose();
}
