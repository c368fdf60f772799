using SolarEdge.Data.Database;

namespace SolarEdge.Data.Tests.Database;

[TestClass]
public sealed class DatabaseAddressTests
{
    [TestMethod]
    [DataRow("postgres://db.example.org/solar", "postgresql://db.example.org:5432/solar")]
    [DataRow("POSTGRESQL://ana@db.example.org:6432/my%20sun?sslmode=verify-full", "postgresql://db.example.org:6432/my sun")]
    [DataRow("postgresql:///solar", "postgresql://localhost:5432/solar")]
    [DataRow("postgresql://ana@/solar?host=/run/postgresql", "postgresql:///run/postgresql:5432/solar")]
    [DataRow(@"C:\data\a@b.db", @"C:\data\a@b.db")]
    public void TheUsualFormsAreUnderstood(string location, string name) => Assert.AreEqual(name, CollectorDatabase.NameOf(location));

    [TestMethod]
    [DataRow("postgresql://ana:hunter2@db.example.org/solar", "PGPASSWORD")]
    [DataRow("postgresql://ana:1/hunter2@db.example.org/solar", "PGPASSWORD")]
    [DataRow("postgresql://db.example.org/solar?Password=hunter2", "PGPASSWORD")]
    [DataRow("postgresql://db.example.org/solar?pwd=hunter2", "unknown parameter")]
    [DataRow("postgresql://db.example.org/solar?sslmode=hunter2", "verify-full")]
    [DataRow("postgresql://ana:hunter2/solar", "of the form")]
    [DataRow("postgresql://db.example.org", "of the form")]
    [DataRow("postgresql://", "of the form")]
    [DataRow("Host=db.example.org;Password=hunter2", "postgresql://")]
    [DataRow("mysql://ana:hunter2@db.example.org/solar", "postgresql://")]
    public void AWrongAddressIsRefusedWithoutBeingRepeated(string location, string advice)
    {
        string message = Assert.ThrowsExactly<InputException>(() => CollectorDatabase.NameOf(location)).Message;

        Assert.Contains(advice, message);
        Assert.DoesNotContain("hunter2", message);
    }
}
