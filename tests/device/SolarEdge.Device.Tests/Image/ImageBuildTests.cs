using System.Security;

namespace SolarEdge.Device.Image;

/// <summary>What can be checked of the image's build without the packages.</summary>
[TestClass]
public sealed class ImageBuildTests
{
    [TestMethod]
    [DataRow(true, "Unable to find package nanoFramework.")]
    [DataRow(false, "doesn't exist")]
    public void WithoutThePackagesOneErrorNamesTheCauseAndNoOlderImageIsLeft(bool feedExists, string cause)
    {
        using TempFolder folder = new();
        string feed = folder.PathOf("feed");
        if (feedExists)
        {
            Directory.CreateDirectory(feed);
        }

        string image = WriteOlderImage(folder);

        (int exitCode, string output) = Dotnet.Run("build", Dotnet.ImageProject, "--source", feed, "--packages", folder.PathOf("cache"), "--artifacts-path", folder.Root);

        // The summary repeats each error and warning.
        string[] complaints = [.. output.Split('\n').Where(line => line.Contains(": error ") || line.Contains(": warning ")).Distinct()];
        Assert.AreEqual(1, exitCode, output);
        Assert.HasCount(1, complaints, output);
        Assert.Contains("needs the nanoFramework packages of firmware/packages.config", complaints[0]);
        Assert.Contains(cause, complaints[0]);
        Assert.Contains(feed, complaints[0]);
        Assert.IsFalse(File.Exists(image));
    }

    [TestMethod]
    public void ABuildThatFailsAfterTheRestoreLeavesNoOlderImage()
    {
        using TempFolder folder = new();
        string image = WriteOlderImage(folder);

        (int exitCode, string output) = Dotnet.Run("build", Dotnet.ImageProject, "--no-restore", "--artifacts-path", folder.Root);

        Assert.AreEqual(1, exitCode, output);
        Assert.IsFalse(File.Exists(image));
    }

    [TestMethod]
    public void AssembliesAreJoinedInOrderEachPaddedToFourBytes()
    {
        using TempFolder folder = new();
        folder.Write("d.pe", [1]);
        folder.Write("c.pe", [2, 2, 2, 2]);
        folder.Write("b.pe", [3, 3, 3, 3, 3, 3]);
        folder.Write("a.pe", [4, 4, 4]);
        string image = folder.Write("image.bin", new byte[100]);
        string project = folder.Write("join.proj", $"""
            <Project>
              <Import Project="{SecurityElement.Escape(Path.Combine(Needs.RepositoryRoot, Dotnet.ImageProject, "Image.targets"))}" />
              <Target Name="Join"><JoinAssemblies Files="d.pe;c.pe;b.pe;a.pe" Image="image.bin" /></Target>
            </Project>
            """);

        (int exitCode, string output) = Dotnet.Run("msbuild", project, "-t:Join");

        Assert.AreEqual(0, exitCode, output);
        Assert.AreEqual("01000000" + "02020202" + "03030303" + "03030000" + "04040400", Convert.ToHexString(File.ReadAllBytes(image)));
    }

    private static string WriteOlderImage(TempFolder artifacts)
    {
        Directory.CreateDirectory(artifacts.PathOf("firmware"));
        return artifacts.Write("firmware/SolarEdge.bin", "older");
    }
}
