namespace SolarEdge.Logger;

/// <summary>The members of a flat JSON object, each with its comma before it. Names and texts come from fixed lists and need no escaping.</summary>
internal static class JsonWriter
{
    public static void Number(TextBuffer text, Words names, int name, long scaled, int decimals = 0)
    {
        names.WriteAsJsonName(name, text);
        text.AddNumber(scaled, decimals);
    }

    /// <summary>A value from a list. One that this firmware does not know is written as its number.</summary>
    public static void Word(TextBuffer text, Words names, int name, Words values, int value)
    {
        names.WriteAsJsonName(name, text);
        text.Add('"');
        if (value >= 0 && value < values.Count)
        {
            values.Write(value, text);
        }
        else
        {
            text.AddNumber(value, 0);
        }

        text.Add('"');
    }
}
