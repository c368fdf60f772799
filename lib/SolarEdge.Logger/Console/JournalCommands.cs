namespace SolarEdge.Logger;

/// <summary><c>journal</c>, <c>records</c>, <c>export</c> and <c>erase</c>. Each returns null, or why it was refused.</summary>
internal static class JournalCommands
{
    public static string? Run(string command, Parts parts, string[] words, Terminal terminal, out ConsoleJob? job)
    {
        job = null;
        Journal journal = parts.Journal;
        if (!journal.IsOpen)
        {
            return "the journal cannot be opened; type test";
        }

        if (command == "erase")
        {
            return Erase(parts, words, terminal);
        }

        if (command == "journal")
        {
            return List(journal, words, terminal);
        }

        job = command == "records" ? Recent(journal, words) : Export(parts, words);
        return job == null ? Help.UsageOf(command) : null;
    }

    // The plural is taken too.
    private static int TableOf(string word)
    {
        return Tables.Names.IndexOf(word.TrimEnd('s'));
    }

    private static string? Erase(Parts parts, string[] words, Terminal terminal)
    {
        if (words.Length < 2 || words[1] != "yes")
        {
            return "this deletes every record, " + (parts.Delivery.Backlog - parts.Delivery.Unreported).ToString() + " of them not delivered; to go on, type erase yes";
        }

        if (!parts.Journal.Erase())
        {
            return "the journal could not be erased; type test";
        }

        parts.Reconfigure();
        terminal.WriteLine("erased; the new store is " + parts.Journal.Store.ToString());
        return null;
    }

    private static string? List(Journal journal, string[] words, Terminal terminal)
    {
        bool withChecksum = words.Length > 1;
        if (withChecksum && words[1] != "checked")
        {
            return Help.UsageOf("journal");
        }

        terminal.WriteLine("store " + journal.Store.ToString(), withChecksum);
        for (int table = 0; table < Tables.Count; table++)
        {
            SegmentLog log = journal[(Table)table];
            terminal.WriteLine(Tables.Names.TextOf(table) + " " + log.FirstSequence.ToString() + " " + (log.NextSequence - 1).ToString(), withChecksum);
        }

        return null;
    }

    private static ExportJob? Recent(Journal journal, string[] words)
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

        int next = journal[(Table)table].NextSequence;
        return new ExportJob(journal, new BriefFormat((Table)table), count > next ? 0 : next - (int)count, next, false);
    }

    private static ExportJob? Export(Parts parts, string[] words)
    {
        Journal journal = parts.Journal;
        int table = words.Length > 1 ? TableOf(words[1]) : -1;
        bool toa5 = false;
        bool withChecksum = false;
        int from = 0;
        int end = int.MaxValue;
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
                    from = Position(journal, (Table)table, words[++i], 0);
                    break;
                case "to" when i + 1 < words.Length:
                    end = Position(journal, (Table)table, words[++i], 1);
                    break;
                default:
                    return null;
            }
        }

        return table < 0 || from < 0 || end < 0 ? null
            : new ExportJob(journal, new DelimitedFormat((Table)table, toa5, parts.Settings.Current.Get("station"), journal.Store), from, end, withChecksum);
    }

    // The sequence number that a word stands for, or the one after it; -1 if it is neither a number nor a time.
    private static int Position(Journal journal, Table table, string word, int after)
    {
        long sequence = NumberParser.Digits(word, 0, word.Length);
        long time = IsoTime.Parse(word);
        return sequence >= 0 ? (sequence < int.MaxValue ? (int)sequence + after : int.MaxValue)
            : time >= 0 ? journal.Find(table, time + after, new Record())
            : -1;
    }
}
