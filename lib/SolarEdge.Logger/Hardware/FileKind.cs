namespace SolarEdge.Logger.Hardware;

/// <summary>What a file holds. The numbers are stored, so new kinds go at the end.</summary>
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

    /// <summary><c>board.conf</c>, which the user deploys. Its number is 0, as for the next four kinds.</summary>
    BoardConf,

    /// <summary><c>station.conf</c>, which the user may deploy.</summary>
    StationConf,

    /// <summary><c>ca.pem</c>: the authority that signed the broker's certificate.</summary>
    CaCertificate,

    /// <summary><c>client.pem</c>: the station's certificate.</summary>
    ClientCertificate,

    /// <summary><c>client.key</c>: the station's private key.</summary>
    ClientKey,

    /// <summary>The texts of events, beside the journal. The files are numbered from 1.</summary>
    Text,

    /// <summary>The name and the site that were last announced, in two slots.</summary>
    Site,
}
