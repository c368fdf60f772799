namespace SolarEdge.Logger;

/// <summary><c>get</c>, <c>set</c>, <c>unset</c>, <c>discard</c> and <c>save</c>.</summary>
internal sealed class SettingsCommands
{
    private readonly SettingsStore _store;
    private readonly Caretaker _caretaker;
    private readonly EventQueue _events;

    public SettingsCommands(SettingsStore store, Caretaker caretaker, EventQueue events)
    {
        _store = store;
        _caretaker = caretaker;
        _events = events;
    }

    /// <summary>The settings of a group, or the one of that name; none if it is neither.</summary>
    public static Key[] Select(string name)
    {
        int group = Strings.IndexOf(SettingCatalog.GroupNames(), name);
        Setting? setting = SettingCatalog.Find(name);
        return group >= 0 ? SettingCatalog.Group(group) : setting == null ? new Key[0] : new[] { setting.Key };
    }

    [NotInlined]
    public string? Discard(Terminal terminal)
    {
        _store.Discard();
        return terminal.Done("no unsaved changes remain");
    }

    public string? Get(string[] words, Terminal terminal)
    {
        for (int group = 0; group < (words.Length > 1 ? 1 : SettingCatalog.GroupCount); group++)
        {
            Key[] chosen = words.Length > 1 ? Select(words[1]) : SettingCatalog.Group(group);
            if (chosen.Length == 0)
            {
                return Spelling.Unknown(words[1]);
            }

            foreach (Key key in chosen)
            {
                terminal.WriteLine(Line(SettingCatalog.Of(key)) + (_store.Pending.Text(key) != _store.Current.Text(key) ? "  # not saved" : ""));
            }
        }

        return null;
    }

    public string? Set(string line, Terminal terminal)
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

        string value = new string(rest, end, rest.Length - end).Trim();
        return Change(Strings.Lower(new string(rest, 0, end)), value.Length > 0 && value[0] == '=' ? value.Substring(1) : value, terminal);
    }

    /// <summary>Sets a value, or unsets it for null.</summary>
    public string? Change(string name, string? typed, Terminal terminal)
    {
        Setting? setting = SettingCatalog.Find(name);
        if (setting != null && terminal.Access != Access.Serial && RemoteRights.IsGuarded(setting.Key))
        {
            // A whole settings file may name it, if with the value that it has. A password is not compared, which would let it be guessed.
            var asked = new StationSettings();
            bool same = typed != null && !setting.IsSecret && SettingsFile.Assign(asked, setting, typed, false) == null && asked.Text(setting.Key) == _store.Current.Text(setting.Key);
            return same ? terminal.Done(setting.Name + " has that value already") : RemoteRights.Guarded(setting.Key);
        }

        string? problem = setting == null ? Spelling.Unknown(name) : _store.Change(setting, typed);
        return problem ?? terminal.Done(Line(setting!) + "  # type save to use it");
    }

    public string? Save(Terminal terminal)
    {
        string? refusal = terminal.Access == Access.Serial ? null : RemoteRights.SaveRefusal(_store.Current, _store.Pending);
        string[] problems = refusal == null ? _store.Save() : new[] { refusal };
        if (problems.Length > 0)
        {
            return Strings.Join(problems, "\r\nerror: ");
        }

        _caretaker.Reconfigure();
        _events.Add(EventKind.SettingsSaved, 0, 0, 0);
        return terminal.Done("saved; in use from the next minute" + (_store.NeedsRestart ? ", but hardware settings need a restart" : ""));
    }

    // A password's line is a comment, so that the output can be used as a settings file without clearing it.
    private string Line(Setting setting)
    {
        string value = _store.Pending.Text(setting.Key);
        return setting.IsSecret ? "# " + setting.Name + (value.Length > 0 ? " is set" : " is not set") : setting.Name + " = " + SettingsFile.Quote(value);
    }
}
