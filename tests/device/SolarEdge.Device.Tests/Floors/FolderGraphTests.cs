namespace SolarEdge.Device.Floors;

/// <summary>The check, on samples that break the rule in each way. They share one namespace, as the library's folders do.</summary>
[TestClass]
public sealed class FolderGraphTests
{
    private static readonly FolderGraph Samples = new(
        typeof(FolderGraphTests).Assembly.Location, Path.Combine(Needs.RepositoryRoot, "tests", "device", "SolarEdge.Device.Tests", "Floors", "Samples"));

    [TestMethod]
    public void EveryWayOfNamingAHigherFloorIsFoundAndNothingElse()
    {
        string[] expected =
        [
            "Low/ByAttribute names High/MarkAttribute",
            "Low/ByCall names High/Roof",
            "Low/ByCatch names High/RoofException",
            "Low/ByConstraint`1 names High/IRoof",
            "Low/ByField names High/Colour",
            "Low/ByLambda names High/Roof",
            "Low/ByNestedType names High/Roof",
            "Low/ByTypeArgument names High/IRoof",
            "Low/IByInterface names High/IRoof",
            "Low/Imported names High/Limits",
            "Low/Inlined names High/Colour",
            "Low/Inlined names High/Limits",
        ];
        Assert.AreEqual(string.Join('\n', expected), string.Join('\n', Samples.Breaches(".", "High", "Low")));
    }

    [TestMethod]
    public void FloorsInTheOrderOfUsePass() => Assert.IsEmpty(Samples.Breaches(".", "Low", "High"));

    [TestMethod]
    public void FoldersOnOneFloorMayNotNameEachOther() => Assert.AreEqual("./Porch names Low/ByCall", Samples.Breaches(". Low", "High").Single());

    [TestMethod]
    public void AFolderThatTheFloorsLackOrInventIsFound() =>
        Assert.AreEqual("High is on no floor; Cellar has no code", string.Join("; ", Samples.Breaches(".", "Low", "Cellar")));
}
