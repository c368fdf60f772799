using System.Text.Json;

namespace SolarEdge.Data.Files;

/// <summary>Flat JSON objects, in an array or one a line, as this tool prints them and the logger publishes them; or inside the one object that PVGIS gives.</summary>
internal static class JsonFormat
{
    private const int SampleObjects = 2000;

    /// <summary>The layout, if the file opens with an object, alone or in an array.</summary>
    public static FileLayout? Detect(InputFile file)
    {
        byte[] above;
        using (LineReader lines = file.OpenLines())
        {
            ReadOnlySpan<byte> start = lines.Peek();
            if (start.TrimStart("\uFEFF \t\r\n["u8) is not [(byte)'{', ..])
            {
                return null;
            }

            int array = start.IndexOf("\"outputs\""u8) is >= 0 and int outputs && start[outputs..].IndexOf("hourly\""u8) is >= 0 and int hourly ? outputs + hourly : 0;
            above = start[..array].ToArray();
        }

        List<byte[]> keys = [];
        using ObjectRows sample = new(file.OpenLines(), above.Length, keys, learning: true);
        int count = 0;
        while (count < SampleObjects && sample.Next())
        {
            count++;
        }

        FileLayout layout = new("JSON", [.. keys.Select(key => new Heading(Cells.Decode(key)))], lines => new ObjectRows(lines, above.Length, keys, learning: false))
        {
            Separator = FileLayout.NoSeparator,
        };
        HeadLine oneLine = new(1, [.. above.Where(b => b > ' ')]);
        return Producers.Explain(new Preamble(file, above.Length == 0 ? [] : [oneLine], FileLayout.NoSeparator, null).AddTo(layout));
    }

    /// <summary>Gives each key a column. An object that is not valid JSON is a row without cells. Rows that begin after <c>skip</c> bytes end with their array.</summary>
    private sealed class ObjectRows(LineReader lines, int skip, List<byte[]> keys, bool learning) : Rows(lines)
    {
        private readonly byte[] _values = new byte[LineReader.MaxLineBytes];
        private readonly HashSet<string> _ignored = [];

        protected override bool NextRow()
        {
            if (skip > 0 && Lines.Number == 0)
            {
                Lines.Skip(skip);
            }

            if (!Lines.NextObject(withinArray: skip > 0))
            {
                return false;
            }

            // Python writes a bare NaN, which JSON does not allow. A quoted dash is as long, and missing too.
            Span<byte> text = Lines.Line;
            for (int at; (at = text.IndexOf("NaN"u8)) > 0; text = text[(at + 3)..])
            {
                if (text[..at].TrimEnd((byte)' ').EndsWith("\":"u8))
                {
                    "\"-\""u8.CopyTo(text[at..]);
                }
            }

            try
            {
                ReadObject();
            }
            catch (Exception e) when (e is JsonException or InvalidOperationException)
            {
                Cells.Reset(_values, 0);
            }

            return true;
        }

        private void ReadObject()
        {
            Cells.Reset(_values, keys.Count);
            Utf8JsonReader json = new(Lines.Line, new JsonReaderOptions { AllowTrailingCommas = true });
            json.Read();
            for (int column = -1, used = 0; json.Read() && json.TokenType == JsonTokenType.PropertyName;)
            {
                column = ColumnOf(json.ValueSpan, column + 1);
                json.Read();
                json.Skip();
                if (column >= 0 && !learning && json.TokenType is JsonTokenType.String or JsonTokenType.Number)
                {
                    json.ValueSpan.CopyTo(_values.AsSpan(used));
                    Cells.Put(column, used, used += json.ValueIsEscaped ? json.CopyString(_values.AsSpan(used)) : json.ValueSpan.Length);
                }
            }
        }

        private int ColumnOf(ReadOnlySpan<byte> key, int likely)
        {
            for (int i = 0; i < keys.Count; i++)
            {
                if (key.SequenceEqual(keys[(likely + i) % keys.Count]))
                {
                    return (likely + i) % keys.Count;
                }
            }

            if (learning)
            {
                keys.Add(key.ToArray());
                CheckWidth(Lines.Input, Lines.Number, keys.Count);
                return keys.Count - 1;
            }

            string name = Cells.Decode(key);
            CheckWidth(Lines.Input, Lines.Number, keys.Count + _ignored.Count);
            return _ignored.Add(name) && new Heading(name).Meaning is { Quantity: <= Quantity.Dni, Statistic: Statistic.Mean }
                ? throw Lines.Input.Refuse(Lines.Number, $"'{name}' first appears here, too late to become a column. Split the file at this line, and give both parts.")
                : -1;
        }
    }
}
