namespace SolarEdge.Logger;

/// <summary>The commands, declared once: name, most arguments, usage, summary and any details.</summary>
internal static class Help
{
    private const int Name = 0, MostArguments = 1, Usage = 2, Summary = 3;

    /// <summary>The command that a word stands for.</summary>
    public static string Canonical(string word) => word switch
    {
        "?" => "help",
        "read" or "readings" => "live",
        "selftest" or "self-test" or "check" => "test",
        "recent" => "records",
        "reboot" => "restart",
        _ => word,
    };

    public static bool IsCommand(string word) => Find(Canonical(word)) != null;

    /// <summary>Why the command cannot run with so many arguments, or null.</summary>
    public static string? CheckArguments(string command, int arguments)
    {
        string[]? entry = Find(command);
        if (entry == null)
        {
            // The word is not repeated if it could be a password typed in the wrong place.
            return SettingCatalog.Find(command) != null ? "to change a setting, type set " + command + " VALUE" : "unknown command; type help for the list";
        }

        return entry[MostArguments] != "*" && arguments > entry[MostArguments][0] - '0' ? UsageOf(command) : null;
    }

    public static string UsageOf(string command) => "usage: " + Find(command)![Usage];

    public static string? Show(string[] words, Terminal terminal)
    {
        if (words.Length == 1)
        {
            foreach (string command in Declarations())
            {
                string[] parts = command.Split('|');
                terminal.WriteLine(Strings.Pad(parts[Name], 9) + parts[Summary]);
            }

            terminal.WriteLine("More: help COMMAND, help SETTING, or help and a group: " + Strings.Join(SettingCatalog.GroupNames(), " "));
            return null;
        }

        string[]? entry = Find(Canonical(words[1]));
        for (int i = Usage; entry != null && i < entry.Length; i++)
        {
            terminal.WriteLine((i == Usage ? "usage: " : "") + entry[i]);
        }

        Key[] settings = entry != null ? new Key[0] : SettingsCommands.Select(words[1]);
        foreach (Key key in settings)
        {
            Setting setting = SettingCatalog.Of(key);
            terminal.WriteLine(setting.Name + ": " + setting.Help);
            terminal.WriteLine("  " + setting.Accepts() + (setting.Default.Length > 0 ? "; default " + setting.Default : "") + (setting.NeedsRestart ? "; needs a restart" : ""));
        }

        return entry != null || settings.Length > 0 ? null : "no command or setting is called '" + words[1] + "'";
    }

    private static string[]? Find(string name)
    {
        foreach (string command in Declarations())
        {
            if (command.Substring(0, command.IndexOf('|')) == name)
            {
                return command.Split('|');
            }
        }

        return null;
    }

    private static string[] Declarations() =>
        new[]
        {
            "help|1|help [COMMAND or SETTING]|List the commands, or explain one, or a setting",
            "status|0|status|Show the station, clock, sensors, journal and network",
            "test|0|test|Check the station, and say what to fix",
            "live|0|live|Show the latest sample of each channel",
            "sun|0|sun|Show the sun now, and today's sunrise and sunset",
            "records|2|records [minute, hour, day or event] [N]|Show the newest records in short|Example: records hour 24",
            "model|0|model|Show the models in use, and the learned model's score",
            "time|3|time [TIME] [force]|Show or set UTC|A step of more than ten minutes needs force. Example: time 2024-06-21T12:00:00Z",
            "get|1|get [SETTING or GROUP]|Show settings",
            "set|*|set SETTING VALUE|Change a setting, ready for save|Quote text that holds # or ;. Example: set ghi_sensitivity 9.87",
            "unset|1|unset SETTING|Return a setting to the deployed value or the default",
            "discard|0|discard|Forget the changes since the last save",
            "save|0|save|Check and store the settings, and use them from the next minute",
            "clean|0|clean|Log a dome cleaning, and flag its minutes",
            "note|*|note TEXT|Log a remark as an event|Up to 200 bytes. Example: note changed the desiccant",
            "journal|1|journal [checked]|Show the store, and each table's first and last seq",
            "export|7|export TABLE [csv or toa5] [from X] [to X] [checked]|Print stored records; Ctrl-C stops"
                + "|X is a seq or a UTC time. checked adds a CRC-32 to each line. Example: export hour csv from 2024-06-21",
            "bench|0|bench|Time the sampler's ticks for a minute",
            "restart|0|restart|Restart the device",
            "erase|1|erase yes|Delete every record, and begin a new store",
        };
}
