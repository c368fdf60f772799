namespace SolarEdge.Logger.Hardware;

/// <summary>What a file holds.</summary>
public enum FileKind
{
    /// <summary>A journal segment of minutes, numbered by its first record.</summary>
    Minute,

    /// <summary>A journal segment of hours.</summary>
    Hour,

    /// <summary>A journal segment of days.</summary>
    Day,

    /// <summary>A journal segment of events.</summary>
    Event,

    /// <summary>A segment of minutes that wait for their time or for the journal.</summary>
    Waiting,

    /// <summary>The store's identity and the delivery cursors, in two slots.</summary>
    Cursor,

    /// <summary>Settings saved from the console, in two slots.</summary>
    Settings,

    /// <summary>The restart count and the calibrations last used, in two slots.</summary>
    Device,

    /// <summary>The learned model, in two slots.</summary>
    Learned,

    /// <summary>Why the logger restarted itself.</summary>
    Restart,

    /// <summary><c>board.conf</c>, which the user deploys. Its number is 0, as for the kinds below.</summary>
    BoardConf,

    /// <summary><c>station.conf</c>, which the user may deploy.</summary>
    StationConf,

    /// <summary><c>ca.pem</c>: the authority that signed the broker's certificate.</summary>
    CaCertificate,

    /// <summary><c>client.pem</c>: the station's certificate.</summary>
    ClientCertificate,

    /// <summary><c>client.key</c>: the station's private key.</summary>
    ClientKey,
}

/// <summary>The names of the logger's files, which are the same on every medium.</summary>
public static class FileNames
{
    /// <summary>The file's name, such as <c>minute.1441</c> or <c>board.conf</c>.</summary>
    public static string Of(FileKind kind, int number)
    {
        return kind >= FileKind.BoardConf ? Stem(kind) : Stem(kind) + number.ToString();
    }

    /// <summary>The number in a name of the given kind, or -1 for any other name.</summary>
    public static int NumberOf(FileKind kind, string name)
    {
        string stem = Stem(kind);
        if (name.Length <= stem.Length || name.Substring(0, stem.Length) != stem)
        {
            return -1;
        }

        long number = NumberParser.Digits(name, stem.Length, name.Length - stem.Length);
        return number >= 0 && number <= int.MaxValue && Of(kind, (int)number) == name ? (int)number : -1;
    }

    private static string Stem(FileKind kind)
    {
        return kind switch
        {
            FileKind.Minute => "minute.",
            FileKind.Hour => "hour.",
            FileKind.Day => "day.",
            FileKind.Event => "event.",
            FileKind.Waiting => "waiting.",
            FileKind.Cursor => "cursor.",
            FileKind.Settings => "settings.",
            FileKind.Device => "device.",
            FileKind.Learned => "learned.",
            FileKind.Restart => "restart.",
            FileKind.BoardConf => "board.conf",
            FileKind.StationConf => "station.conf",
            FileKind.CaCertificate => "ca.pem",
            FileKind.ClientCertificate => "client.pem",
            _ => "client.key",
        };
    }
}
