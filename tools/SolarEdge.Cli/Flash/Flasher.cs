using SolarEdge.Data;
using SolarEdge.Logger;
using SolarEdge.Logger.Hardware;

namespace SolarEdge.Cli.Flash;

/// <summary>Brings a board to what a plan says. No step touches the records, and after any failure the same plan can be run again.</summary>
internal sealed class Flasher(FlashPlan plan, Nanoff nanoff, Action<string> note)
{
    // A new interpreter formats the drive first, and an S3's USB port is away for a moment after a reset.
    private const int TriesAfterInstalling = 4;

    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(1);

    /// <summary>What <see cref="RunAsync"/> would do, in words.</summary>
    public static IEnumerable<string> Steps(FlashPlan plan)
    {
        string version = plan.Version is null or FlashPlan.Latest ? $"the latest {plan.Target}" : $"{plan.Target} {plan.Version}";
        string unless = plan.Version switch
        {
            null => ", unless the board has a version that fits the image",
            FlashPlan.Latest => "",
            _ => ", unless the board has it",
        };
        yield return $"Check the chip on {plan.Port} and install the interpreter with nanoff: {version}{unless}.";
        yield return "Compare its native checksums with the image's: "
            + string.Join(", ", plan.Image.Assemblies.Where(assembly => assembly.NativeChecksum != 0).Select(assembly => $"{assembly.Name} 0x{assembly.NativeChecksum:X8}")) + ".";
        if (!plan.Files.ContainsKey(FileKind.BoardConf))
        {
            yield return $"Copy {plan.BoardName} to {FileNames.Of(FileKind.BoardConf, 0)}.";
        }

        foreach ((FileKind kind, string path) in plan.Files)
        {
            yield return $"Copy {path} to {FileNames.Of(kind, 0)}.";
        }

        if (plan.ReplacesSettings)
        {
            yield return $"Remove the settings saved at the console, and any other certificates: {string.Join(", ", plan.Stale)}.";
        }

        yield return $"Deploy {plan.Image.Path} and restart the board. Its records are kept.";
    }

    /// <summary>Returns the interpreter that the board is left with.</summary>
    public async Task<Interpreter> RunAsync(CancellationToken cancel)
    {
        note($"Looking for an interpreter on {plan.Port}.");
        Interpreter? before = await nanoff.ReadInterpreterAsync();

        // The latest interpreter need not fit the image, so one that does is not given up unasked.
        bool keep = before is not null && IsAskedFor(before) && plan.Version != FlashPlan.Latest && (plan.Version is not null || before.Mismatches(plan.Image) is []);
        Interpreter interpreter = keep ? before! : await InstallAsync(cancel);
        if (interpreter.Mismatches(plan.Image) is [_, ..] mismatches)
        {
            string replaced = before is null || before.ToString() == interpreter.ToString() ? "" : $" The board had {before} before, and its old application may need that.";
            throw new InputException(
                $"The interpreter {interpreter} does not fit the image, so nothing was deployed: {string.Join("; ", mismatches)}. "
                + $"Choose another with --fwversion; 'nanoff --listtargets --platform esp32' lists the newest.{replaced}");
        }

        // Deploying restarts the board, so the application comes last and starts with its files in place.
        await CopyFilesAsync();
        note("Deploying the application.");
        await nanoff.DeployAsync(plan.Image);
        return interpreter;
    }

    private bool IsAskedFor(Interpreter interpreter) =>
        interpreter.Target.Equals(plan.Target, StringComparison.OrdinalIgnoreCase) && (plan.Version is null or FlashPlan.Latest || plan.Version == interpreter.Version);

    private async Task<Interpreter> InstallAsync(CancellationToken cancel)
    {
        RefuseWrongModule(await nanoff.ReadChipAsync());
        note($"Installing the interpreter {plan.Target}, which nanoff downloads.");
        await nanoff.InstallAsync(plan.Target, plan.Version == FlashPlan.Latest ? null : plan.Version);
        Interpreter? installed;
        for (int tries = 1; (installed = await nanoff.ReadInterpreterAsync()) is null && tries < TriesAfterInstalling; tries++)
        {
            await Task.Delay(Pause, cancel);
        }

        return installed is null ? throw new IOException($"No interpreter answers on {plan.Port} after installing {plan.Target}. Press the board's reset button and repeat the command.")
            : IsAskedFor(installed) ? installed
            : throw new IOException($"nanoff reported no error, but the board runs {installed}, not {$"{plan.Target} {plan.Version}".TrimEnd()}. Check the network, --target and --fwversion.");
    }

    // nanoff writes any target to any chip.
    private void RefuseWrongModule(Chip chip)
    {
        double journalKib = SettingsReview.JournalKib(plan.Settings);
        string? problem =
            chip.Type != Chip.TypeFor(plan.Target) ? $"is an {chip.Type}, and {plan.Target} is for the {Chip.TypeFor(plan.Target)}. Check --board and --port"
            : chip.PsramMegabytes == 2 && plan.Target.EndsWith("OCTAL", StringComparison.Ordinal) ? "has quad PSRAM. Add --target ESP32_S3_QUAD"
            : chip.FlashMegabytes > 0 && journalKib >= chip.DriveKib
                ? $"has {chip.FlashMegabytes} MB of flash, whose drive of {chip.DriveKib} KiB cannot hold a journal of {journalKib} KiB. Lower segment_kib or minute_segments"
            : null;
        if (problem is not null)
        {
            throw new InputException($"The module on {plan.Port} {problem}. Nothing was changed.");
        }
    }

    private async Task CopyFilesAsync()
    {
        DirectoryInfo scratch = Directory.CreateTempSubdirectory("solaredge-flash-");
        try
        {
            SortedDictionary<FileKind, string> files = new(plan.Files);
            if (!files.ContainsKey(FileKind.BoardConf))
            {
                files[FileKind.BoardConf] = Scratch(FileNames.Of(FileKind.BoardConf, 0), SettingsFile.Write(plan.Board));
            }

            FileOperation[] copies = [.. files.Select(file => new FileOperation(FileNames.Of(file.Key, 0), file.Value))];
            note($"Copying {string.Join(", ", copies.Select(copy => copy.Name))}.");
            await RequireAsync(copies, optional: 0);
            if (plan.Stale is [_, ..] stale)
            {
                // Only now, since what was saved at the console exists nowhere else. nanoff reports an absent file and a failure
                // to delete alike. So a first deletion tells which files were there, and a second, of a placeholder, must succeed.
                string placeholder = Scratch("placeholder", "\n"u8.ToArray());
                FileOperation[] deletions = [.. stale.Select(name => new FileOperation(name, null))];
                bool[] done = await RequireAsync([.. deletions, .. deletions.SelectMany(deletion => new[] { deletion with { Source = placeholder }, deletion })], optional: stale.Length);
                string[] removed = [.. stale.Where((_, i) => done[i]).Select(name => FileNames.NumberOf(FileKind.Settings, name) < 0 ? name : "the settings saved at the console").Distinct()];
                if (removed.Length > 0)
                {
                    note($"Removed {string.Join(", ", removed)}.");
                }
            }
        }
        finally
        {
            scratch.Delete(recursive: true);
        }

        string Scratch(string name, byte[] content)
        {
            string path = Path.Combine(scratch.FullName, name);
            File.WriteAllBytes(path, content);
            return path;
        }

        async Task<bool[]> RequireAsync(FileOperation[] operations, int optional)
        {
            bool[] done = await nanoff.ChangeFilesAsync(operations, Path.Combine(scratch.FullName, "files.json"));
            return Array.IndexOf(done, false, optional) is >= 0 and int failed
                ? throw new IOException(
                    $"nanoff could not {(optional == 0 ? "write" : "remove")} {operations[failed].Name}, so the application was not deployed. "
                    + "Repeat the command; if it fails again, the board's drive may be full.")
                : done;
        }
    }
}
