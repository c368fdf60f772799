using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace SolarEdge.Cli.Flash;

/// <summary>Writes a file to the root of the board's drive or, without a source, deletes it.</summary>
internal sealed record FileOperation(string Name, string? Source);

/// <summary>nanoff's operations on one board. It exits with 0 after several kinds of failure, so only its word that a thing was done counts.</summary>
internal sealed partial class Nanoff(NanoffProgram program, string port, int? baud, CancellationToken cancel)
{
    private string[] BootLoader => baud is { } rate ? ["--baud", rate.ToString(CultureInfo.InvariantCulture)] : [];

    /// <summary>The interpreter that answers on the port, or null.</summary>
    public async Task<Interpreter?> ReadInterpreterAsync()
    {
        (int exitCode, string output) = await RunAsync(["--nanodevice", "--devicedetails"]);
        Dictionary<string, uint> checksums = [];
        foreach (Match native in NativeAssembly().Matches(output))
        {
            checksums[native.Groups[1].Value] = uint.Parse(native.Groups[2].Value, NumberStyles.HexNumber, CultureInfo.InvariantCulture);
        }

        return exitCode == 0 && checksums.Count > 0 ? new Interpreter(Field(output, "Target:"), Field(output, "CLR Version:"), checksums) : null;
    }

    public async Task<Chip> ReadChipAsync()
    {
        string output = await RequireAsync("read the chip", ["--platform", "esp32", "--devicedetails", .. BootLoader], "Connected to:");
        return new Chip(Field(output, "Connected to:"), Megabytes("Flash size"), Megabytes("PSRAM:"));

        int Megabytes(string label) => int.TryParse(Field(output, label).Replace("MB", "", StringComparison.Ordinal), CultureInfo.InvariantCulture, out int size) ? size : 0;
    }

    /// <summary>Writes the interpreter and leaves the drive alone. At this verbosity nanoff says nothing of success: ask the board.</summary>
    public Task InstallAsync(string target, string? version)
    {
        // At the normal verbosity it moves the cursor, which throws when its output is not a terminal. Its backup would
        // copy the drive, with the passwords, to a temporary file, and then erase the records to write them back.
        string[] arguments = ["--update", "--target", target, "--nobackupconfig", "--verbosity", "m", .. BootLoader];
        return RequireAsync($"install {target}", version is null ? arguments : [.. arguments, "--fwversion", version], "");
    }

    /// <summary>Does the operations in order, and tells for each whether it succeeded.</summary>
    /// <param name="operations">What to write and delete.</param>
    /// <param name="listPath">Where nanoff's list of them may be written.</param>
    public async Task<bool[]> ChangeFilesAsync(IReadOnlyList<FileOperation> operations, string listPath)
    {
        JsonNode[] files = [.. operations.Select(operation => new JsonObject { ["DestinationFilePath"] = @"I:\" + operation.Name, ["SourceFilePath"] = operation.Source })];
        await File.WriteAllTextAsync(listPath, new JsonObject { ["SerialPort"] = port, ["Files"] = new JsonArray(files) }.ToJsonString(), cancel);
        string output = await RequireAsync("copy the files", ["--filedeployment", listPath], "");
        bool[] done = [.. FileReport().Matches(output).Select(report => report.Groups[1].Success)];
        return done.Length == operations.Count ? done : throw Failure("copy the files", output);
    }

    /// <summary>Replaces the application, and restarts the board. With <c>--target</c> nanoff would write to an address that suits only the S3.</summary>
    public Task DeployAsync(ApplicationImage image) =>
        RequireAsync("deploy the application", ["--nanodevice", "--deploy", "--image", image.Path], "Deploying managed application...OK");

    private static string Field(string output, string label) => Regex.Match(output, $@"^ *{label}\s+(\S+)", RegexOptions.Multiline).Groups[1].Value;

    private Task<(int ExitCode, string Output)> RunAsync(string[] arguments) =>
        program.RunAsync([.. arguments, "--serialport", port, "--suppressnanoffversioncheck"], cancel);

    private async Task<string> RequireAsync(string job, string[] arguments, string confirmation)
    {
        (int exitCode, string output) = await RunAsync(arguments);
        return exitCode == 0 && output.Contains(confirmation, StringComparison.Ordinal) && !ErrorLine().IsMatch(output) ? output : throw Failure(job, output);
    }

    // The code is taken from the text, since Unix keeps only eight bits of an exit code.
    private IOException Failure(string job, string output)
    {
        Match error = ErrorLine().Match(output);
        string said = error.Success ? error.Value : output.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries).LastOrDefault("nothing");
        string remedy = error.Groups[1].Value switch
        {
            "4005" or "6000" or "6002" => $"Check that {port} is the board's own USB socket, that you may use it, and that no other program has it open.",
            "4000" or "4003" or "4004" => $"Check that you may use {port}. Then hold the board's BOOT button while this starts, or add --baud 115200.",
            "9005" or "9007" => "Check the network, --target and --fwversion.",
            _ => "Press the board's reset button and repeat the command.",
        };
        return new IOException($"nanoff could not {job}; it said \"{said}\". {remedy}");
    }

    [GeneratedRegex(@"^ +(\S+) v[\d.]+, checksum 0x([0-9A-F]{8})$", RegexOptions.Multiline)]
    private static partial Regex NativeAssembly();

    [GeneratedRegex(@"^(?:Deploying|Deleting) file .*\.\.\.(OK)?$", RegexOptions.Multiline)]
    private static partial Regex FileReport();

    [GeneratedRegex(@"(?:^|Error )E(\d{4})(?::.*)?$", RegexOptions.Multiline)]
    private static partial Regex ErrorLine();
}
