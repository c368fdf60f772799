using System.Text;

namespace SolarEdge.Data.Files;

/// <summary>A column's name and unit, and what they suggest that it holds.</summary>
internal sealed class Heading
{
    private readonly string _unitRow;

    /// <param name="label">The name as the file has it, perhaps with a unit.</param>
    /// <param name="unitRow">The cell below the name, in a file with a row of units.</param>
    /// <param name="meaning">A usual name to go by instead, where the label is a code.</param>
    public Heading(string label, string unitRow = "", string? meaning = null)
    {
        (Label, _unitRow) = (label, unitRow);
        Code = Simplify(label).Split([" (", " ["], 2, StringSplitOptions.None)[0];
        string name = Simplify(meaning ?? label);

        // HOBO loggers add their serial numbers.
        name = name.IndexOf("(LGR S/N", StringComparison.OrdinalIgnoreCase) is > 0 and int serials ? name[..serials].TrimEnd() : name;
        FullText = $"{name} {Simplify(unitRow)}".ToLowerInvariant();
        label = Simplify(label);
        Unit = Units.TakeFrom(ref name) ?? (meaning is null ? null : Units.TakeFrom(ref label)) ?? Units.Find(unitRow);
        Words = SplitWords(name);
        IsTilted = Vocabulary.IsTilted(Words, name, Unit);
        Meaning = IsTilted ? null : Vocabulary.MeaningOf(Words, Unit);
        TimePart = Vocabulary.TimePartOf(Words);
    }

    public string Label { get; }

    /// <summary>The label without what follows it in brackets.</summary>
    public string Code { get; }

    /// <summary>The name and the cell below it, in lower case.</summary>
    public string FullText { get; }

    /// <summary>The name without its unit, as lower-case words and numbers.</summary>
    public string[] Words { get; }

    public Unit? Unit { get; }

    public Meaning? Meaning { get; }

    /// <summary>Whether the name is that of irradiance on a plane that is neither horizontal nor facing the sun.</summary>
    public bool IsTilted { get; }

    public TimePart? TimePart { get; }

    /// <summary>Headings from names between spaces.</summary>
    public static Heading[] ListOf(string names) => Array.ConvertAll(names.Split(' '), name => new Heading(name));

    /// <summary>Rewrites signs and accented letters in ASCII, so that every encoding and keyboard gives the same name.</summary>
    public static string Simplify(string text)
    {
        const string Fancy = "µμ²⁻−º˚áàãâäéèêíóõôöúüñç\u00A0";
        const string Plain = "uu2--°°aaaaaeeeioooouunc ";
        StringBuilder simple = new(text.Length);
        foreach (char c in text)
        {
            int index = c < 0x80 ? -1 : Fancy.IndexOf(c == '\u039C' ? 'µ' : char.ToLowerInvariant(c), StringComparison.Ordinal);
            simple.Append(index >= 0 ? Plain[index] : c is >= '\uFF01' and <= '\uFF5E' ? (char)(c - 0xFEE0) : c);
        }

        return simple.ToString();
    }

    /// <summary>The same column under a usual name.</summary>
    public Heading TakenAs(string meaning) => new(Label, _unitRow, meaning);

    /// <summary>Whether a user who types <paramref name="name"/> could mean this column: case, punctuation and the unit may differ.</summary>
    public bool IsCalled(string name) => Label.Equals(name, StringComparison.OrdinalIgnoreCase)
        || (Words.Length > 0 && string.Concat(new Heading(name).Words) == string.Concat(Words));

    /// <summary>The column for a message: its name, or else its position.</summary>
    public string Describe(int index) => Label.Length == 0 ? $"column {index + 1}" : $"'{(Label.Length > 60 ? Label[..60] + "…" : Label)}'";

    // Capitals inside a word divide it only if it means nothing whole, so that GlobalHoriz is two words and hhMM stays one.
    private static string[] SplitWords(string name)
    {
        List<string> words = [];
        for (int start = 0, end = 1; start < name.Length; start = end++)
        {
            while (end < name.Length && (char.IsLetter(name[start]) ? char.IsLetter(name[end]) : char.IsDigit(name[start]) && char.IsDigit(name[end])))
            {
                end++;
            }

            string word = name[start..end];
            bool whole = Vocabulary.Knows(word.ToLowerInvariant());
            for (int from = 0, i = 1; i <= word.Length && char.IsLetterOrDigit(word[0]); i++)
            {
                if (i == word.Length || (!whole && char.IsUpper(word[i]) && (char.IsLower(word[i - 1]) || (i + 1 < word.Length && char.IsLower(word[i + 1])))))
                {
                    words.Add(word[from..i].ToLowerInvariant());
                    from = i;
                }
            }
        }

        return [.. words];
    }
}
