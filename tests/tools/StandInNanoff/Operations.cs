using System.Text.Json.Nodes;

namespace StandInNanoff;

/// <summary>One call. Each operation returns nanoff's exit code.</summary>
internal sealed class Operations(Dictionary<string, string> options, Board? plugged, bool talkative)
{
    private Board Board => plugged!;

    private bool Answers => plugged?.Target is { } target && target.Contains("S3", StringComparison.Ordinal) == (Board.Chip == "ESP32-S3");

    public int Run()
    {
        if (Has("--nanodevice"))
        {
            return Has("--target") || Has("--platform") ? 9000 : Has("--devicedetails") ? DescribeInterpreter() : Has("--deploy") ? Deploy() : DoNothing();
        }

        if (Has("--filedeployment"))
        {
            return ChangeFiles(JsonNode.Parse(File.ReadAllText(options["--filedeployment"]))!);
        }

        if (plugged is null || Board.Fault == Fault.NoBootLoader)
        {
            return plugged is null ? 4005 : 4000;
        }

        Say($"Reading details from chip...OK\n\nConnected to:\n{Board.Chip} ({Board.Chip} (revision v0.2))\nFeatures Wi-Fi");
        Say($"Flash size {Board.FlashMegabytes}MB unknown from GIGADEVICE (manufacturer 0xC8 device 0x4016)");
        Say($"PSRAM: {(Board.PsramMegabytes > 0 ? $"{Board.PsramMegabytes}MB" : "undetermined")}\nCrystal 40MHz\n");
        return Has("--devicedetails") ? 0 : Has("--update") ? Update() : DoNothing();
    }

    private static int DoNothing()
    {
        Console.WriteLine("No operation was performed with the options supplied.");
        return 0;
    }

    private bool Has(string option) => options.ContainsKey(option);

    private void Say(string line) => Console.Write(talkative ? line + Environment.NewLine : "");

    private int DescribeInterpreter()
    {
        if (!Answers)
        {
            return 2001;
        }

        if (Board.Fault == Fault.SlowStart)
        {
            Board.Fault = Fault.None;
            return 2001;
        }

        Console.WriteLine($"HAL build info: nanoCLR running @ ESP32\n  Target:   {Board.Target}\n  Platform: ESP32\n");
        Console.WriteLine($"Firmware build Info:\n  Date:        Jul 24 2026\n  CLR Version: {Board.Version}\n\nTarget capabilities:\n  Has nanoBooter: NO\n");
        Console.WriteLine("Assemblies:\n  mscorlib, 1.17.11.0\n\nNative Assemblies:");
        foreach ((string name, uint checksum) in Board.Releases[Board.Version!])
        {
            Console.WriteLine($"  {name} v100.0.0.1, checksum 0x{checksum:X8}");
        }

        return 0;
    }

    private int Update()
    {
        string version = Board.Fault == Fault.CachedInterpreter ? Board.Releases.Keys.First() : options.GetValueOrDefault("--fwversion", Board.Releases.Keys.Last());
        if (Board.Fault == Fault.NoNetwork || !Board.Releases.ContainsKey(version))
        {
            return Board.Fault == Fault.NoNetwork ? 9007 : 9005;
        }

        if (Has("--masserase"))
        {
            Board.Drive.Clear();
        }

        Board.BackedUp |= !Has("--masserase") && !Has("--nobackupconfig");
        (Board.Target, Board.Version) = Board.Fault == Fault.NoReset ? (null, null) : (options["--target"], version);
        try
        {
            if (talkative)
            {
                // nanoff goes back over its progress line, whether or not there is a terminal.
                Console.SetCursorPosition(0, Console.CursorTop - 1);
            }

            return 0;
        }
        catch (Exception e) when (e is IOException or ArgumentOutOfRangeException)
        {
            return 4000;
        }
    }

    private int Deploy()
    {
        if (!Answers || Board.Fault == Fault.NoOperation)
        {
            return Answers ? DoNothing() : 2002;
        }

        Say("Getting details from nano device...OK");
        if (Board.Fault == Fault.DeployFails)
        {
            Board.Application = [];
            Say("Deploying managed application...FAILED!");
            return talkative ? 2002 : 0;
        }

        Board.Application = Read(options["--image"]);
        Board.DriveAtStart = new(Board.Drive);
        Say("Deploying managed application...OK\nRebooting...OK");
        return 0;
    }

    private int ChangeFiles(JsonNode list)
    {
        if (!Answers || (string?)list["SerialPort"] != options["--serialport"])
        {
            return 2000;
        }

        Board.Sources.Add(options["--filedeployment"]);
        if (Board.Fault == Fault.Hangs)
        {
            Board.HungProcess = Environment.ProcessId;
            Board.Save(options["--serialport"]);
            File.Create(options["--serialport"] + ".hung").Dispose();
            Thread.Sleep(TimeSpan.FromMinutes(2));
        }

        Say("Device connected and ready for deployment.");
        foreach (JsonNode? file in list["Files"]!.AsArray())
        {
            string destination = (string)file!["DestinationFilePath"]!;
            string? name = destination.StartsWith(@"I:\", StringComparison.Ordinal) ? destination[3..] : null;
            if ((string?)file["SourceFilePath"] is { Length: > 0 } source)
            {
                Console.Write($"Deploying file {source} to {destination}...");
                Console.WriteLine(Write(source, name) is { } failure ? $"\n{failure} deploying content file {source} to {destination}" : "OK");
            }
            else
            {
                bool deleted = name is not null && Board.Fault != Fault.DeleteRefused && Board.Drive.Remove(name);
                Console.WriteLine($"Deleting file {destination}...{(deleted ? "OK" : $"\nError deleting file {destination}, it may not exist on the storage.")}");
            }
        }

        return 0;
    }

    private string? Write(string source, string? name)
    {
        if (!File.Exists(source) || Board.Fault == Fault.WriteThrows)
        {
            return "Exception";
        }

        byte[] content = Read(source);
        if (name is null || content.Length == 0 || (Board.Fault == Fault.WriteRefused && name == "station.conf"))
        {
            return "Error";
        }

        Board.Drive[name] = content;
        return null;
    }

    private byte[] Read(string path)
    {
        Board.Sources.Add(path);
        return File.ReadAllBytes(path);
    }
}
