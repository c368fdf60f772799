using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace SolarEdge.Device;

/// <summary>The installed interpreter and metadata processor.</summary>
internal sealed class Toolchain(string interpreter, string metadataProcessor, TimeSpan timeout)
{
    /// <summary>Converts assemblies to the interpreter's format and returns the .pe files in the same order.</summary>
    /// <param name="folder">A device build's output folder.</param>
    /// <param name="names">The assemblies in that folder to convert.</param>
    /// <param name="installed">Real assemblies that replace the declarations which the build was compiled against.</param>
    public List<string> Convert(string folder, IEnumerable<string> names, params string[] installed)
    {
        // Of two hints for one name, the later counts.
        string[] hints = [.. Directory.GetFiles(folder, "*.dll").Concat(installed)
            .SelectMany(file => new[] { "-loadHints", Path.GetFileNameWithoutExtension(file), file })];
        List<string> images = [];
        foreach (string name in names)
        {
            string image = Path.Combine(folder, name + ".pe");

            // The processor reports some failures with exit code 0, which must not leave an older image to be run.
            File.Delete(image);
            ToolOutput output = Run(metadataProcessor, [.. hints, "-parse", Path.Combine(folder, name + ".dll"), "-compile", image, "false"]);
            if (output.Failure is not null || output.Errors.Length > 0 || !File.Exists(image))
            {
                throw new RunException($"The metadata processor could not convert {name}.dll. {output.Failure} {output.Errors}");
            }

            images.Add(image);
        }

        return images;
    }

    /// <summary>Runs the one program among <paramref name="images"/>, with the mscorlib of a device build's folder.</summary>
    public ToolOutput Interpret(string folder, IEnumerable<string> images)
    {
        // The nanoclr .NET tool has subcommands; the host built from nf-interpreter has none.
        string[] command = Path.GetFileNameWithoutExtension(interpreter) == "nanoclr" ? ["run"] : [];
        return Run(interpreter, [.. command, "--assemblies", Path.Combine(folder, "mscorlib.pe"), .. images]);
    }

    private ToolOutput Run(string program, string[] arguments)
    {
        ProcessStartInfo start = new(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
        };
        using Process process = new() { StartInfo = start };
        try
        {
            process.Start();
        }
        catch (Win32Exception exception)
        {
            throw new RunException($"Cannot start {program}: {new Win32Exception(exception.NativeErrorCode).Message}.");
        }

        Task<string> text = process.StandardOutput.ReadToEndAsync();
        Task<string> errors = process.StandardError.ReadToEndAsync();
        string? failure = null;
        if (!process.WaitForExit(timeout))
        {
            process.Kill(entireProcessTree: true);
            failure = $"{Path.GetFileName(program)} was stopped after {timeout.TotalSeconds} s; --timeout allows more.";
        }
        else if (process.ExitCode != 0)
        {
            failure = $"{Path.GetFileName(program)} ended with exit code {process.ExitCode}.";
        }

        return new ToolOutput(text.Result, errors.Result.Trim(), failure);
    }
}
