using System.Xml.Linq;

namespace SolarEdge.Device.Image;

/// <summary>Every build takes the versions of firmware/packages.config.</summary>
[TestClass]
public sealed class PackageListTests
{
    private const string CoreLibrary = "nanoFramework.CoreLibrary";
    private static readonly Dictionary<string, string> Firmware = Versions("firmware/packages.config", "package", "id", "version");

    [TestMethod]
    public void TheImageDownloadsExactlyTheListedVersions()
    {
        IEnumerable<string> downloads = Dotnet.Items(Dotnet.ImageProject, "PackageDownload")
            .Where(item => !item["Identity"].Contains("MetadataProcessor"))
            .Select(item => $"{item["Identity"]} {item["Version"]}");

        CollectionAssert.AreEquivalent(Firmware.Select(package => $"{package.Key} [{package.Value}]").ToList(), downloads.ToList());
    }

    [TestMethod]
    public void VisualStudiosFirmwareRefersToEveryListedPackageAndNoOther() => AssertRefersTo("firmware/SolarEdge.Firmware.nfproj", Firmware);

    [TestMethod]
    [DataRow("lib/nano/SolarEdge.Solar/SolarEdge.Solar.nfproj")]
    [DataRow("lib/nano/SolarEdge.Logger/SolarEdge.Logger.nfproj")]
    public void VisualStudiosLibrariesReferToTheListedCoreLibraryAlone(string project) =>
        AssertRefersTo(project, new() { [CoreLibrary] = Firmware[CoreLibrary] });

    [TestMethod]
    public void VisualStudiosTestsAddOnlyPackagesThatTheFirmwareDoesNotList()
    {
        Dictionary<string, string> own = Versions("tests/device/NFUnitTest/packages.config", "package", "id", "version");

        Assert.IsEmpty(own.Keys.Intersect(Firmware.Keys));
        AssertRefersTo("tests/device/NFUnitTest/NFUnitTest.nfproj", new(own) { [CoreLibrary] = Firmware[CoreLibrary] });
    }

    [TestMethod]
    public void TheSolutionCompilesAgainstTheListedCoreLibrary() =>
        Assert.AreEqual(Firmware[CoreLibrary], Versions("Directory.Packages.props", "PackageVersion", "Include", "Version")[CoreLibrary]);

    private static void AssertRefersTo(string project, Dictionary<string, string> packages)
    {
        // Visual Studio restores a package to packages/ID.VERSION, beside the solution.
        IEnumerable<string> expected = packages.Select(package => Path.Combine(Needs.RepositoryRoot, "packages", $"{package.Key}.{package.Value}", "lib"));
        IEnumerable<string?> folders = Dotnet.Items(project, "Reference").Select(item => Path.GetDirectoryName(Path.GetFullPath(item["HintPath"])));

        Assert.AreEqual(string.Join('\n', expected.Order()), string.Join('\n', folders.Distinct().Order()));
    }

    private static Dictionary<string, string> Versions(string file, string element, string id, string version) =>
        XDocument.Load(Path.Combine(Needs.RepositoryRoot, file)).Descendants(element).ToDictionary(e => e.Attribute(id)!.Value, e => e.Attribute(version)!.Value);
}
