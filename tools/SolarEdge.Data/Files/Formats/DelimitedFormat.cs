namespace SolarEdge.Data.Files;

/// <summary>Any delimited table. Finds the separator, the row of names and the row of units.</summary>
internal static class DelimitedFormat
{
    private const int CellsJudged = 40;

    // A comma comes late because it may be a decimal mark, and blanks last because any time with a space splits at them.
    private static readonly byte[] Separators = [.. "\t;|, "u8];

    public static FileLayout? Detect(InputFile file, List<HeadLine> head, IReadOnlyCollection<string> namedByUser)
    {
        // A long table may open with a series that is not of numbers.
        byte? byNumbers = FindSeparator(head, wordy: false);
        bool wordy = byNumbers is null && head[0].Bytes.AsSpan().IndexOf("entity_id"u8) >= 0;
        byte separator = byNumbers ?? FindSeparator(head, wordy) ?? Separators[0];
        if (Producers.Detect(file, head, separator) is { } nameless)
        {
            return nameless;
        }

        head = JoinWrappedNames(head);
        Cells[] rows = [.. head.Select(line => line.Split(separator))];
        for (int i = 0; i < rows.Length; i++)
        {
            Rows.CheckWidth(file, head[i].Number, rows[i].Count);
        }

        bool[] isData = Array.ConvertAll(rows, row => IsData(row, wordy));
        int lastData = Array.LastIndexOf(isData, true);
        if (lastData < 0)
        {
            return null;
        }

        Cells[] data = [.. rows.Where((_, i) => isData[i]).OrderBy(row => row.Count)];
        Cells typical = data[data.Length / 2];
        int namesAt = FindNames(rows, isData, lastData, typical.FilledCount, namedByUser);
        int dataAt = Array.IndexOf(isData, true, namesAt + 1);
        string[] names = namesAt < 0 ? [] : rows[namesAt].Texts();
        if (separator == Cells.Blanks)
        {
            names = AlignWords(names, typical);
        }

        string[] written = names;
        names = LacksFirstName(names, data) ? ["", .. names] : names;
        CheckDecimalCommas(file, head[dataAt], separator, names.Length, data);
        string[] units = rows[(namesAt + 1)..dataAt].Select(row => row.Texts())
            .FirstOrDefault(row => (separator != Cells.Blanks || row.Length == names.Length) && row.Any(cell => Units.Find(cell) is not null)) ?? [];
        Preamble preamble = new(file, head[..Math.Max(0, namesAt)], separator, head[dataAt]);
        names = Array.ConvertAll(names, name => name.TrimStart('#', ' '));
        Heading[] headings = [.. Enumerable.Range(0, names.Length > 0 ? names.Length : typical.Count)
            .Select(i => new Heading(names.ElementAtOrDefault(i) ?? "", units.ElementAtOrDefault(i) ?? preamble.UnitOf(names.ElementAtOrDefault(i) ?? "")))];

        if (namesAt >= 3 && isData is [true, true, true, ..] && rows[0].FilledCount == typical.FilledCount)
        {
            throw file.Refuse(head[namesAt].Number, "a header follows rows of data. Move it to the top, or split the file at this line.");
        }

        List<HeadLine> header = head[..dataAt];
        FileLayout layout = new(FileLayout.AnyTable, headings, lines => new DelimitedRows(lines, separator, header, row => AreOtherNames(row, written))) { Separator = separator };
        return Producers.Explain(preamble.AddTo(layout));
    }

    /// <summary>R writes no name above its row names. That shows where the times stand one column to the right of their name, or under a quantity's.</summary>
    private static bool LacksFirstName(string[] names, Cells[] data)
    {
        Cells row = data[data.Length / 2];
        int time = Enumerable.Range(0, row.Count).FirstOrDefault(i => TimeText.TryParseAnyOrder(row[i], out _), -1);
        return names.Length > 0 && row.Count == names.Length + 1 && time >= 0 && new Heading(names.ElementAtOrDefault(time) ?? "") is var above
            && (time == 0 ? above is { Meaning: not null, TimePart: null } : new Heading(names[time - 1]).TimePart <= TimePart.Date && (above.TimePart is null || time == 1));
    }

    /// <summary>A spreadsheet writes a heading that wraps in its cell as a quoted line break.</summary>
    private static List<HeadLine> JoinWrappedNames(List<HeadLine> head)
    {
        static bool IsOpen(HeadLine line) => line.Bytes.AsSpan().Count((byte)'"') % 2 == 1;
        int first = head.FindIndex(IsOpen);
        int last = first < 0 ? -1 : head.FindIndex(first + 1, IsOpen);
        if (last < 0 || head[first..(last + 1)].Any(line => line.Bytes.AsSpan().TrimStart((byte)'"') is [>= (byte)'0' and <= (byte)'9', ..]))
        {
            return head;
        }

        HeadLine joined = new(head[last].Number, [.. head[first..(last + 1)].SelectMany(line => line.Bytes.Append(Cells.Blanks))]);
        return [.. head[..first], joined, .. head[(last + 1)..]];
    }

    private static byte? FindSeparator(List<HeadLine> head, bool wordy)
    {
        foreach (List<HeadLine> lines in (List<HeadLine>[])[head[Math.Max(0, head.Count - 30)..], head])
        {
            int[] counts = Array.ConvertAll(Separators, separator => lines.Count(line => IsData(line.Split(separator), wordy)));
            if (counts.Max() is > 0 and int most)
            {
                return Separators[Array.FindIndex(counts, count => 2 * count > most)];
            }
        }

        return null;
    }

    private static bool IsData(Cells row, bool wordy = false)
    {
        NumberReader reader = new(pointByDefault: true);
        (int numbers, int times, int texts) = (0, 0, 0);
        for (int i = 0; i < Math.Min(row.Count, CellsJudged); i++)
        {
            if (TimeText.TryParseAnyOrder(row[i], out _))
            {
                times++;
                continue;
            }

            CellContent content = reader.Read(row[i], out _);
            if (content == CellContent.Text && Units.StartInCell(row[i]) is > 0 and int unit && Units.Find(Cells.Decode(row[i][unit..])) is { Dimension: not Dimension.Other })
            {
                content = reader.Read(row[i][..unit].TrimEnd((byte)' '), out _);
            }

            numbers += content is CellContent.Number or CellContent.Ambiguous ? 1 : 0;
            texts += content == CellContent.Text ? 1 : 0;
        }

        return row.Count >= 2 && (times > 0 ? numbers > 0 || texts == 0 || (wordy && row.Count > 2) : (numbers >= 2 && numbers >= texts) || (numbers == 1 && texts == 0));
    }

    /// <summary>The row above the data that names the most known things, or -1 if there is no header.</summary>
    private static int FindNames(Cells[] rows, bool[] isData, int lastData, int width, IReadOnlyCollection<string> namedByUser)
    {
        (int best, int bestScore) = (-1, 0);
        for (int i = 0; i < lastData; i++)
        {
            int filled = isData[i] ? 0 : rows[i].Texts().Count(text => text.Length > 0);
            if (filled == 0 || rows[i].Count < 2)
            {
                continue;
            }

            Heading[] headings = Array.ConvertAll(rows[i].Texts(), text => new Heading(text));
            int known = (headings.Any(heading => heading.TimePart is not null) ? 1 : 0)
                + headings.Where(heading => heading.Meaning is not null).Select(heading => heading.Meaning!.Quantity).Distinct().Count()
                + (2 * namedByUser.Count(name => headings.Any(heading => heading.IsCalled(name))));
            bool aboveData = Array.IndexOf(isData, true) > i;
            int score = known == 0 && !aboveData ? 0 : known + (filled + 1 >= width ? 2 : 0) + (known > 0 && isData[i + 1] && aboveData ? 1 : 0);
            (best, bestScore) = score > bestScore ? (i, score) : (best, bestScore);
        }

        return best;
    }

    /// <summary>Matches names to cells where blanks divide both. If they cannot be matched, the file counts as having no header.</summary>
    private static string[] AlignWords(string[] words, Cells row)
    {
        List<string> names = [];
        foreach (string word in words.Where(word => word != "#"))
        {
            if (word is ['(' or '[', ..] && names.Count > 0)
            {
                names[^1] += " " + word;
            }
            else
            {
                names.Add(word);
            }
        }

        if (names.Count > 0 && names.Count + 1 == row.Count && TimeText.TryParseAnyOrder(row[1], out TimeText second) && second.Date is null)
        {
            names.Insert(1, names[0]);
        }

        return names.Count == row.Count ? [.. names] : [];
    }

    private static void CheckDecimalCommas(InputFile file, HeadLine first, byte separator, int names, Cells[] data)
    {
        static bool HasPoint(Cells row) => row.Texts().Any(text => text.Contains('.', StringComparison.Ordinal) && double.TryParse(text, System.Globalization.CultureInfo.InvariantCulture, out _));
        if (separator == ',' && names > 0 && 2 * data.Count(row => row.FilledCount > names) > data.Length && !data.Any(HasPoint))
        {
            throw file.Refuse(first.Number, "the rows have more cells than the header and no decimal points, as if commas divided both cells and decimals. "
                + "Save it with semicolons between the cells, or name every column.");
        }
    }

    private static bool AreOtherNames(Cells row, string[] names)
    {
        string[] texts = row.Texts();
        return texts.Count(text => text.Length > 0) >= 2 && !IsData(row)
            && !texts.Take(row.FilledCount).SequenceEqual(names.Reverse().SkipWhile(name => name.Length == 0).Reverse(), StringComparer.OrdinalIgnoreCase)
            && texts.Any(text => new Heading(text).TimePart is not null)
            && (texts.Any(text => new Heading(text).Meaning is not null) || texts[0] == names.FirstOrDefault());
    }
}
