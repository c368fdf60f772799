namespace SolarEdge.Logger;

/// <summary>The members of a flat JSON object, each with its comma before it. Names and texts come from fixed lists and need no escaping.</summary>
internal static class JsonWriter
{
    public static void Number(TextBuffer text, string names, int name, long scaled, int decimals = 0)
    {
        Name(text, names, name);
        text.AddNumber(scaled, decimals);
    }

    /// <summary>A value from a list. One that this firmware does not know is written as its number.</summary>
    public static void Word(TextBuffer text, string names, int name, string values, int value)
    {
        Name(text, names, name);
        text.Add('"');
        if (Words.Has(values, value))
        {
            Words.Write(values, value, text);
        }
        else
        {
            text.AddNumber(value, 0);
        }

        text.Add('"');
    }

    private static void Name(TextBuffer text, string names, int name)
    {
        text.Add(',');
        text.Add('"');
        Words.Write(names, name, text);
        text.Add('"');
        text.Add(':');
    }

    /// <summary>A member with its comma, for a value that is JSON already. It allocates.</summary>
    public static string Member(string name, string json) => ",\"" + name + "\":" + json;

    /// <summary>The same for a text without control characters.</summary>
    public static string TextMember(string name, string text) => Member(name, Strings.Quote(text, '\\'));
}
