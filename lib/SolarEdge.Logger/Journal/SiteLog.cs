using SolarEdge.Logger.Hardware;

namespace SolarEdge.Logger;

/// <summary>
/// Makes a <c>site</c> event whenever the name, the site or the store is not the one last announced, however it was changed.
/// It remembers in a file, of one value a line, and holds next to nothing in memory. The console task owns it.
/// </summary>
internal sealed class SiteLog
{
    // The lines. The last five are the settings from Key.Station on.
    private const int Store = 0, Connected = 1, Name = 2, Lines = Name + 1 + (int)Key.UtcOffset;

    private readonly IStorage _flash;
    private readonly Journal _journal;
    private readonly EventQueue _events;

    // Kept out of the file until its event is stored: a cut in between then repeats the event, and cannot lose it.
    private string[]? _unsaved;
    private bool _failed;
    private bool _renamed;

    public SiteLog(IStorage flash, Journal journal, EventQueue events)
    {
        _flash = flash;
        _journal = journal;
        _events = events;
    }

    /// <summary>Takes the settings that are about to hold. Returns the name under which the station last connected, if that was another.</summary>
    /// <param name="settings">Those.</param>
    /// <param name="starting">Whether the station is starting, so that the open hour and day were measured under the earlier ones.</param>
    public string? Follow(StationSettings settings, bool starting)
    {
        string[] before = _unsaved ?? Load(new SlotFile(_flash, FileKind.Site));
        string[] now = new string[Lines];
        now[Store] = _journal.Store.ToString();
        now[Connected] = before[Connected];
        now[Name] = settings.Text(Key.Station);
        for (Key key = Key.Latitude; key <= Key.UtcOffset; key++)
        {
            now[Name + (int)key] = settings.Has(key) ? TextBuffer.Shortest(settings.Number(key)) : "";
        }

        // A board that is not set up yet is nowhere.
        _failed = false;
        if ((settings.IsSet(Key.Station) || settings.Has(Key.Latitude)) && Strings.Join(now, "\n") != Strings.Join(before, "\n"))
        {
            long text = _events.HasRoom ? _journal.AddText(Firsts(starting) + Change(before, now)) : 0;
            _failed = text == 0;
            if (!_failed)
            {
                _events.Add(EventKind.Site, text);
                _unsaved = now;
            }
        }

        _renamed = before[Connected] != now[Name];
        return _renamed && before[Connected].Length > 0 ? before[Connected] : null;
    }

    /// <summary>To be called every minute. It allocates only if there is something to store.</summary>
    /// <param name="settings">Those in use.</param>
    /// <param name="connected">Whether the station has made itself known to the broker under them.</param>
    public void Keep(StationSettings settings, bool connected)
    {
        if (_failed && _journal.IsOpen)
        {
            Follow(settings, false);
        }

        if (_events.Count > 0 || (_unsaved == null && !(_renamed && connected)))
        {
            return;
        }

        var file = new SlotFile(_flash, FileKind.Site);
        string[] saved = Load(file);
        string[] state = _unsaved ?? saved;
        state[Connected] = connected ? settings.Text(Key.Station) : state[Connected];
        if (file.SaveContent(Utf8.Encode(Strings.Join(state, "\n"))))
        {
            _unsaved = null;
            _renamed &= !connected;
        }
    }

    private static string[] Load(SlotFile file)
    {
        byte[]? bytes = file.Load();
        string[] lines = (bytes == null ? "" : Utf8.Decode(bytes, SlotFile.Start, bytes.Length - SlotFile.Overhead) ?? "").Split('\n');
        string[] state = new string[Lines];
        for (int i = 0; i < Lines; i++)
        {
            state[i] = i < lines.Length ? lines[i] : "";
        }

        return state;
    }

    private static string Change(string[] before, string[] now)
    {
        string members = "";
        for (Key key = Key.UtcOffset; key >= Key.Station; key--)
        {
            string name = SettingCatalog.Of(key).Name;
            string value = now[Name + (int)key];
            string former = before[Name + (int)key] == value ? "" : before[Name + (int)key];
            members = key == Key.Station
                ? members + JsonWriter.TextMember("name", value) + (former.Length == 0 ? "" : JsonWriter.TextMember("former", former))
                : (value.Length == 0 ? "" : JsonWriter.Member(name, value)) + (former.Length == 0 ? "" : JsonWriter.Member("former_" + name, former)) + members;
        }

        return members;
    }

    private string Firsts(bool starting)
    {
        string members = "";
        for (Table table = Table.Minute; table < Table.Event; table++)
        {
            bool open = starting && _journal.LastTime(Table.Minute) > _journal.LastTime(table);
            members += JsonWriter.Member("first_" + Tables.NameOf(table), (_journal.Next(table) + (open ? 1 : 0)).ToString());
        }

        return members;
    }
}
