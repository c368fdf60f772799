using StandInNanoff;

// A stand-in for nanoff 2.5.162 with an ESP32 on its port. It takes the same options, and gives the lines and exit codes that a caller can depend on.
if (args is ["--version"])
{
    Console.Error.WriteLine($"nanoff {Environment.GetEnvironmentVariable("STAND_IN_VERSION") ?? "2.5.162+baccab8dd8"}");
    return 0;
}

string[] flags = ["--update", "--deploy", "--nanodevice", "--devicedetails", "--masserase", "--nobackupconfig", "--suppressnanoffversioncheck"];
string[] valued = ["--serialport", "--target", "--platform", "--fwversion", "--image", "--filedeployment", "--verbosity", "--baud"];
Dictionary<string, string> options = [];
for (int i = 0; i < args.Length; i++)
{
    string option = args[i];
    if (!(flags.Contains(option) ? options.TryAdd(option, "") : valued.Contains(option) && ++i < args.Length && options.TryAdd(option, args[i])))
    {
        Console.Error.WriteLine($"ERROR(S):\n  Option '{option.TrimStart('-')}' is unknown.");
        return 9000;
    }
}

Console.WriteLine(".NET nanoFramework Firmware Flasher v2.5.162+baccab8dd8\n");
string port = options.GetValueOrDefault("--serialport", "");
Board? board = File.Exists(port) ? Board.Load(port) : null;
board?.Calls.Add(string.Join(' ', args));
bool talkative = options.GetValueOrDefault("--verbosity", "n") is not ("q" or "quiet" or "m" or "minimal");
int code = new Operations(options, board, talkative).Run();
board?.Save(port);
if (code != 0)
{
    Console.WriteLine(talkative ? $"Error E{code}: The stand-in's words for this code." : $"E{code}");
}

return code;
