using System.Diagnostics;
using System.Text.Json;

namespace SolarEdge.Device.Image;

/// <summary>Runs the SDK from the root of the checkout.</summary>
internal static class Dotnet
{
    public const string ImageProject = "firmware/Image";

    public static (int ExitCode, string Output) Run(params string[] arguments)
    {
        // A build node that stayed alive would keep the output open.
        ProcessStartInfo start = new(Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", [.. arguments, "-nodeReuse:false", "-tl:off"])
        {
            WorkingDirectory = Needs.RepositoryRoot,
            RedirectStandardOutput = true,
            Environment = { ["DOTNET_CLI_UI_LANGUAGE"] = "en" },
        };
        using Process process = Process.Start(start)!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return (process.ExitCode, output);
    }

    /// <summary>A project's items of one type as MSBuild evaluates them, each as its metadata by name.</summary>
    public static Dictionary<string, string>[] Items(string project, string type)
    {
        (int exitCode, string output) = Run("msbuild", project, "-getItem:" + type);
        Assert.AreEqual(0, exitCode, output);
        using JsonDocument json = JsonDocument.Parse(output);
        return json.RootElement.GetProperty("Items").GetProperty(type).Deserialize<Dictionary<string, string>[]>()!;
    }
}
