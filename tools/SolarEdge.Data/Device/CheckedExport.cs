using System.Globalization;
using System.IO.Hashing;
using System.Text;
using System.Text.RegularExpressions;

namespace SolarEdge.Data.Device;

/// <summary>One table of a logger's journal, read through the console's checked export. Lines that noise spoils are asked for again.</summary>
internal sealed partial class CheckedExport
{
    private const int FruitlessAttempts = 12;
    private const int ChecksumLength = 9;

    private readonly ConsoleLink _link;
    private readonly string _table;
    private readonly CancellationToken _cancel;

    public CheckedExport(ConsoleLink link, string table, CancellationToken cancel)
    {
        _link = link;
        _table = table;
        _cancel = cancel;
        long[]? store = null;
        long[]? range = null;
        link.Ask("journal checked", Completes, cancel);
        (Store, First, Last) = (store![0], range![0], range[1]);
        string? header = null;
        link.Ask(Command(First, First), reply => (header = reply.Select(Verify).FirstOrDefault(IsHeader)) is not null, cancel);
        Header = header!;

        bool Completes(List<string> reply)
        {
            reply.ForEach(ThrowIfRefused);
            store ??= Numbers(reply, "store");
            range ??= Numbers(reply, table);
            return store is [_] && range is [_, _];
        }
    }

    public long Store { get; }

    public long First { get; }

    public long Last { get; }

    public string Header { get; }

    /// <summary>The records that the logger has left out because they failed their checksum in its flash.</summary>
    public long Damaged { get; set; }

    /// <summary>The lines of the records from one <c>seq</c> to another that the logger still has.</summary>
    public SortedDictionary<long, string> Read(long from, long to)
    {
        SortedDictionary<long, string> records = [];
        int fruitless = 0;
        while (from <= to)
        {
            long end = from;
            while (end < to && !records.ContainsKey(end + 1))
            {
                end++;
            }

            int before = records.Count;
            bool whole = ReadOnce(from, end, records);
            fruitless = whole || records.Count > before ? 0 : fruitless + 1;
            if (fruitless == FruitlessAttempts)
            {
                throw ConsoleLink.TooNoisy();
            }

            _link.Repeats += whole ? 0 : 1;
            for (from = whole ? end + 1 : from; records.ContainsKey(from);)
            {
                from++;
            }
        }

        return records;
    }

    private static void ThrowIfRefused(string line)
    {
        if (ConsoleLink.RefusalIn(line) is string reason)
        {
            throw new IOException($"The logger cannot export: {reason}.");
        }
    }

    private static bool IsHeader(string? line) => line is not null && line.StartsWith(RecordFile.KeyColumns, StringComparison.Ordinal);

    private static string? Verify(string line) => Verify(Encoding.UTF8.GetBytes(line));

    private static string? Verify(byte[] line)
    {
        int length = line.Length - ChecksumLength;
        return length >= 0 && line[length] == '*'
            && uint.TryParse(line.AsSpan(length + 1), NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out uint checksum)
            && checksum == Crc32.HashToUInt32(line.AsSpan(0, length))
            ? Encoding.UTF8.GetString(line, 0, length)
            : null;
    }

    private static long[]? Numbers(List<string> reply, string name) => reply
        .Select(line => Verify(line)?.Split(' '))
        .Where(words => words?[0] == name)
        .Select(words => words![1..].Select(word => long.Parse(word, CultureInfo.InvariantCulture)).ToArray())
        .FirstOrDefault();

    [GeneratedRegex("^ok: ([0-9]{1,9}) records?, ([0-9]{1,9}) damaged$")]
    private static partial Regex Summary();

    private string Command(long from, long to) => FormattableString.Invariant($"export {_table} csv from {from} to {to} checked");

    // True means that whatever is still missing from the range does not exist: the logger's own count agrees with ours.
    private bool ReadOnce(long from, long to, SortedDictionary<long, string> records)
    {
        int received = 0;
        bool garbled = false;
        Match? summary = null;
        _link.Type(Command(from, to), _cancel);
        _link.Enter(Take, 2 * (int)(to - from) + 10, _cancel);
        if (received > to - from)
        {
            return true;
        }

        if (garbled || summary is null || int.Parse(summary.Groups[1].Value, CultureInfo.InvariantCulture) != received)
        {
            return false;
        }

        Damaged += Math.Min(int.Parse(summary.Groups[2].Value, CultureInfo.InvariantCulture), to - from + 1 - received);
        return true;

        void Take(byte[] bytes)
        {
            string? line = Verify(bytes);
            if (line is not null && RecordFile.KeyOf(line) is (long store, long seq))
            {
                if (store != Store)
                {
                    throw new IOException("The logger's journal was erased during the download. What came before that is in the file.");
                }

                received += seq >= from && seq <= to && records.TryAdd(seq, line) ? 1 : 0;
            }
            else if (line is null)
            {
                string text = Encoding.UTF8.GetString(bytes);
                ThrowIfRefused(text);
                summary = Summary().Match(text) is { Success: true } match ? match : null;
                garbled |= summary is null;
            }
        }
    }
}
