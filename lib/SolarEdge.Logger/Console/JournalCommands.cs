namespace SolarEdge.Logger;

/// <summary><c>journal</c>, <c>records</c>, <c>export</c>, <c>note</c> and <c>erase</c>.</summary>
internal sealed class JournalCommands
{
    private const int LongestNote = 200;

    private readonly Journal _journal;
    private readonly EventQueue _events;
    private readonly SettingsStore _settings;
    private readonly Caretaker _caretaker;

    public JournalCommands(Journal journal, EventQueue events, SettingsStore settings, Caretaker caretaker)
    {
        _journal = journal;
        _events = events;
        _settings = settings;
        _caretaker = caretaker;
    }

    /// <summary>Returns null, or why the command was refused.</summary>
    public string? Run(string[] words, Terminal terminal, ref ConsoleJob? job) => !_journal.IsOpen ? "the journal cannot be opened; type test" : words[0] switch
    {
        "erase" => Erase(words, terminal),
        "journal" => List(words, terminal),
        _ => (job = words[0] == "records" ? Recent(words) : Export(words)) == null ? Help.UsageOf(words[0]) : null,
    };

    /// <summary>Why no event can be promised now, or null.</summary>
    [NotInlined] public string? CheckRoom() => _events.HasRoom ? null : "too many events wait to be stored; type status";

    public string? Note(string line, Terminal terminal)
    {
        byte[] bytes = Utf8.Encode(line.Trim());
        string text = (Utf8.Decode(bytes, 4, bytes.Length - 4) ?? "").Trim();
        string? problem = text.Length == 0 ? Help.UsageOf("note") : Utf8.Encode(text).Length > LongestNote ? "a note has at most 200 bytes; make it two" : CheckRoom();
        long stored = problem == null ? _journal.AddText(JsonWriter.TextMember("text", text)) : 0;
        if (stored == 0)
        {
            return problem ?? "the journal cannot be written; type test";
        }

        _events.Add(EventKind.Note, stored);
        return terminal.Done("noted");
    }

    /// <summary>Logs a line that has come over the network and changed something. If its text cannot be stored, the event has none.</summary>
    public void LogRemote(string line) => _events.Add(EventKind.RemoteCommand, _journal.AddText(JsonWriter.TextMember("text", line.Trim())));

    // The plural is taken too.
    private static int TableOf(string word) => Strings.IndexOf(Tables.Names.Split('|'), word.TrimEnd('s'));

    private string? Erase(string[] words, Terminal terminal)
    {
        if (words.Length < 2 || words[1] != "yes")
        {
            return "this deletes every record, " + _journal.Unsent.ToString() + " of them not delivered; to go on, type erase yes";
        }

        if (!_journal.Erase())
        {
            return "the journal could not be erased; type test";
        }

        _caretaker.Reconfigure();
        return terminal.Done("erased; the new store is " + _journal.Store.ToString());
    }

    private string? List(string[] words, Terminal terminal)
    {
        bool withChecksum = words.Length > 1;
        if (withChecksum && words[1] != "checked")
        {
            return Help.UsageOf("journal");
        }

        terminal.WriteLine("store " + _journal.Store.ToString(), withChecksum);
        for (int table = 0; table < Tables.Count; table++)
        {
            terminal.WriteLine(Words.TextOf(Tables.Names, table) + " " + _journal.First((Table)table).ToString() + " " + (_journal.Next((Table)table) - 1).ToString(), withChecksum);
        }

        return null;
    }

    private ExportJob? Recent(string[] words)
    {
        int table = 0;
        long count = 10;
        for (int i = 1; i < words.Length; i++)
        {
            long number = NumberParser.Digits(words[i], 0, words[i].Length);
            count = number >= 0 ? number : count;
            table = number >= 0 ? table : TableOf(words[i]);
            if (table < 0)
            {
                return null;
            }
        }

        int next = _journal.Next((Table)table);
        return new ExportJob(_journal, new BriefFormat((Table)table), count > next ? 0 : next - (int)count, next, false);
    }

    private ExportJob? Export(string[] words)
    {
        int table = words.Length > 1 ? TableOf(words[1]) : -1;
        bool toa5 = false;
        bool withChecksum = false;
        int from = 0;
        int end = int.MaxValue;
        long earliest = -1;
        long latest = -1;
        for (int i = 2; i < words.Length && table >= 0; i++)
        {
            switch (words[i])
            {
                case "csv" or "toa5":
                    toa5 = words[i] == "toa5";
                    break;
                case "checked":
                    withChecksum = true;
                    break;
                case "from" when i + 1 < words.Length:
                    from = Position((Table)table, words[++i], 0);
                    earliest = IsoTime.Parse(words[i]);
                    break;
                case "to" when i + 1 < words.Length:
                    end = Position((Table)table, words[++i], 1);
                    latest = IsoTime.Parse(words[i]);
                    break;
                default:
                    return null;
            }
        }

        return table < 0 || from < 0 || end < 0 ? null
            : new ExportJob(_journal, new DelimitedFormat((Table)table, toa5, _settings.Current.Text(Key.Station), _journal.Store), from, end, withChecksum)
                .Between(earliest, latest < 0 ? long.MaxValue : latest);
    }

    // The sequence number that a word stands for, or the one after it; -1 if it is neither a number nor a time.
    // Where the stamps step back, any record can have that time.
    private int Position(Table table, string word, int after)
    {
        long sequence = NumberParser.Digits(word, 0, word.Length);
        long time = IsoTime.Parse(word);
        return sequence >= 0 ? (sequence < int.MaxValue ? (int)sequence + after : int.MaxValue)
            : time < 0 ? -1
            : _journal.RunStart(table) > _journal.First(table) ? after * int.MaxValue
            : _journal.Find(table, time + after, new Record());
    }
}
