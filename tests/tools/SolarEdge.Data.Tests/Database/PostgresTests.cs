using SolarEdge.Data.Database;

namespace SolarEdge.Data.Tests.Database;

[TestClass]
public sealed class PostgresTests : DatabaseTests
{
    private static readonly Lazy<Postgres> Server = new(() => new Postgres("fsync=off"));

    private protected override string Dialect => "postgresql";

    [ClassCleanup]
    public static void StopServer()
    {
        if (Server.IsValueCreated)
        {
            Server.Value.Dispose();
        }
    }

    [TestInitialize]
    public void CreateDatabase() => Location = Server.Value.CreateDatabase();

    [TestCleanup]
    public void Disconnect() => Close();

    [TestMethod]
    public void ADatabaseThatDoesNotExistIsNamed()
    {
        Location = Server.Value.UrlOf("nowhere");

        Assert.EndsWith("/nowhere does not exist. Create it with createdb.", Assert.ThrowsExactly<InputException>(() => Write()).Message);
    }

    [TestMethod]
    public void AnEncodingThatCannotHoldEveryNameIsRefused()
    {
        Location = Server.Value.CreateDatabase("ENCODING 'LATIN1' TEMPLATE template0");

        Assert.Contains("UTF8", Assert.ThrowsExactly<InputException>(() => Write()).Message);
    }

    private protected override Db OpenBare() => PostgresDb.Open(new PostgresUrl(Location));
}
