namespace SolarEdge.Logger.Hardware;

/// <summary>The names of the logger's files, which are the same on every medium.</summary>
public static class FileNames
{
    /// <summary>No name is longer.</summary>
    public const int MaxLength = 20;

    // By FileKind.
    private static readonly string Stems =
        "minute.|hour.|day.|event.|waiting.|cursor.|settings.|device.|learned.|restart.|board.conf|station.conf|ca.pem|client.pem|client.key|text.|site.";

    /// <summary>Whether the user provides the file. Such a name has no number.</summary>
    public static bool IsDeployed(FileKind kind) => kind is >= FileKind.BoardConf and <= FileKind.ClientKey;

    /// <summary>The file's name, such as <c>minute.1441</c> or <c>board.conf</c>.</summary>
    public static string Of(FileKind kind, int number) => Words.TextOf(Stems, (int)kind) + (IsDeployed(kind) ? "" : number.ToString());

    /// <summary>Writes the same name for a number that is not negative, without allocating, and returns its length.</summary>
    public static int Write(FileKind kind, int number, char[] name)
    {
        int length = 0;
        for (int i = Words.StartOf(Stems, (int)kind), end = Words.EndOf(Stems, i); i < end; i++)
        {
            name[length++] = Stems[i];
        }

        for (int unit = IsDeployed(kind) ? 0 : 1_000_000_000; unit > 0; unit /= 10)
        {
            name[length] = (char)('0' + number / unit % 10);
            length += number >= unit || unit == 1 ? 1 : 0;
        }

        return length;
    }

    /// <summary>The number in a name of the given kind, or -1 for any other name.</summary>
    public static int NumberOf(FileKind kind, string name)
    {
        int start = name.IndexOf('.') + 1;
        long number = NumberParser.Digits(name, start, name.Length - start);
        return number >= 0 && number <= int.MaxValue && Of(kind, (int)number) == name ? (int)number : -1;
    }
}
