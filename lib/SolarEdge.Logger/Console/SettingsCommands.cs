namespace SolarEdge.Logger;

/// <summary><c>get</c>, <c>set</c>, <c>unset</c>, <c>discard</c> and <c>save</c>. Each returns null, or why it was refused.</summary>
internal static class SettingsCommands
{
    /// <summary>The settings of a group, or the one of that name; none if it is neither.</summary>
    public static Setting[] Select(string name)
    {
        int group = Strings.IndexOf(Strings.Split(SettingCatalog.GroupNames), name);
        Setting? setting = SettingCatalog.Find(name);
        return group >= 0 ? SettingCatalog.Group(group) : setting == null ? new Setting[0] : new[] { setting };
    }

    public static string? Run(string command, Parts parts, string line, string[] words, Terminal terminal)
    {
        SettingsStore store = parts.Settings;
        switch (command)
        {
            case "get":
                return Get(store, words, terminal);
            case "set":
                return Set(store, line, terminal);
            case "unset":
                if (words.Length < 2 || SettingCatalog.Find(words[1]) == null)
                {
                    return words.Length < 2 ? Help.UsageOf(command) : StationSettings.Unknown(words[1]);
                }

                store.Unset(words[1]);
                Confirm(store, words[1], terminal);
                return null;
            case "discard":
                store.Discard();
                terminal.WriteLine("no unsaved changes remain");
                return null;
            default:
                return Save(parts, terminal);
        }
    }

    private static string? Get(SettingsStore store, string[] words, Terminal terminal)
    {
        StationSettings settings = store.Pending();
        for (int group = 0; group < (words.Length > 1 ? 1 : SettingCatalog.GroupCount); group++)
        {
            Setting[] chosen = words.Length > 1 ? Select(words[1]) : SettingCatalog.Group(group);
            if (chosen.Length == 0)
            {
                return StationSettings.Unknown(words[1]);
            }

            foreach (Setting setting in chosen)
            {
                bool changed = settings.Get(setting.Name) != store.Current.Get(setting.Name);
                terminal.WriteLine(Line(settings, setting) + (changed ? "  # not saved" : ""));
            }
        }

        return null;
    }

    // A password's line is a comment, so that the output can be used as a settings file without clearing it.
    private static string Line(StationSettings settings, Setting setting)
    {
        string value = settings.Get(setting.Name);
        return setting.IsSecret ? "# " + setting.Name + (value.Length > 0 ? " is set" : " is not set") : setting.Name + " = " + SettingsFile.Quote(value);
    }

    private static string? Set(SettingsStore store, string line, Terminal terminal)
    {
        // The name ends at a space or an equals sign. The value is the rest, in the case in which it was typed.
        char[] rest = line.Trim().Substring(3).Trim().ToCharArray();
        int end = 0;
        while (end < rest.Length && rest[end] != ' ' && rest[end] != '=')
        {
            end++;
        }

        if (end == 0 || end == rest.Length)
        {
            return Help.UsageOf("set");
        }

        string name = Strings.Lower(new string(rest, 0, end));
        string value = new string(rest, end, rest.Length - end).Trim();
        string? problem = store.Set(name, value.Length > 0 && value[0] == '=' ? value.Substring(1) : value);
        if (problem == null)
        {
            Confirm(store, name, terminal);
        }

        return problem;
    }

    private static void Confirm(SettingsStore store, string name, Terminal terminal)
    {
        terminal.WriteLine(Line(store.Pending(), SettingCatalog.Find(name)!) + "  # type save to use it");
    }

    private static string? Save(Parts parts, Terminal terminal)
    {
        string[] problems = parts.Settings.Save();
        foreach (string problem in problems)
        {
            terminal.Error(problem);
        }

        if (problems.Length == 0)
        {
            parts.Reconfigure();
            parts.Events.Add(EventKind.SettingsSaved, 0, 0, 0);
            terminal.WriteLine("saved; in use from the next minute" + (parts.Settings.NeedsRestart ? ", but hardware settings need a restart" : ""));
        }

        return null;
    }
}
