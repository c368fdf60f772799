namespace SolarEdge.Logger;

/// <summary>
/// A list of ASCII texts is one string with bars between them, kept in a static field, so that its characters stay in flash.
/// An array of strings or of bytes would lie on the heap. Only <see cref="TextOf"/> allocates.
/// </summary>
internal static class Words
{
    public static bool Has(string list, int index) => index >= 0 && StartOf(list, index) >= 0;

    public static void Write(string list, int index, TextBuffer text)
    {
        int start = StartOf(list, index);
        text.Add(list, start, EndOf(list, start));
    }

    public static string TextOf(string list, int index) => list.Split('|')[index];

    /// <summary>The position of a text in the list, or -1.</summary>
    public static int IndexOf(string list, byte[] source, int from, int length)
    {
        for (int index = 0, start = 0; start < list.Length; index++, start = EndOf(list, start) + 1)
        {
            int same = 0;
            bool candidate = EndOf(list, start) - start == length;
            while (candidate && same < length && list[start + same] == source[from + same])
            {
                same++;
            }

            if (candidate && same == length)
            {
                return index;
            }
        }

        return -1;
    }

    /// <summary>Where a text begins, or -1 if there are not so many.</summary>
    public static int StartOf(string list, int index)
    {
        int start = 0;
        while (index-- > 0)
        {
            start = list.IndexOf('|', start) + 1;
            if (start == 0)
            {
                return -1;
            }
        }

        return start;
    }

    public static int EndOf(string list, int start)
    {
        int bar = list.IndexOf('|', start);
        return bar < 0 ? list.Length : bar;
    }
}
