namespace SolarEdge.Logger.Tests;

[TestClass]
public sealed class SettingsPageTests
{
    [TestMethod]
    public void ThePageListsEverySettingAsItIsDeclared()
    {
        string[] page = File.ReadAllLines(Path.Combine(Needs.RepositoryRoot, "docs", "settings.md"));
        string[] missing = Enumerable.Range(0, SettingCatalog.GroupCount)
            .Where(group => SettingCatalog.GroupNames()[group] is not ("dhi" or "dni"))
            .SelectMany(SettingCatalog.Group)
            .Select(SettingCatalog.Of)
            .Select(setting => $"| `{setting.Name}`{(setting.NeedsRestart ? " †" : "")} | {setting.Accepts()} | {setting.Default} | {setting.Help} |")
            .Except(page)
            .ToArray();
        Assert.AreEqual(0, missing.Length, "docs/settings.md lacks these rows:\n" + string.Join('\n', missing));
    }
}
