using System.Text.Json;

namespace SolarEdge.Data.Files;

/// <summary>Flat JSON objects, in an array or one a line, as this tool prints them and the logger publishes them.</summary>
internal static class JsonFormat
{
    private const int SampleObjects = 2000;

    public static FileLayout LayoutOf(InputFile file)
    {
        List<byte[]> keys = [];
        using ObjectRows sample = new(file.OpenLines(), keys, learning: true);
        int count = 0;
        while (count < SampleObjects && sample.Next())
        {
            count++;
        }

        return new FileLayout("JSON", [.. keys.Select(key => new Heading(Cells.Decode(key)))], lines => new ObjectRows(lines, keys, learning: false))
        {
            Separator = FileLayout.NoSeparator,
        };
    }

    /// <summary>Gives each key a column. An object that is not valid JSON is a row without cells.</summary>
    private sealed class ObjectRows(LineReader lines, List<byte[]> keys, bool learning) : Rows(lines)
    {
        private readonly byte[] _values = new byte[LineReader.MaxLineBytes];
        private readonly HashSet<string> _ignored = [];

        public override bool Next()
        {
            if (!Lines.NextObject())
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
