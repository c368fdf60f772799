namespace SolarEdge.Device;

/// <summary>Finds the output of the projects that compile against CoreLibrary.</summary>
internal static class DeviceBuild
{
    /// <summary>The output folder of <c>name.Device.csproj</c>, in the configuration that this program was built in.</summary>
    public static string Folder(string name)
    {
        DirectoryInfo own = new(AppContext.BaseDirectory);
        return Path.GetFullPath(Path.Combine(own.FullName, "..", "..", name + ".Device", own.Name));
    }
}
