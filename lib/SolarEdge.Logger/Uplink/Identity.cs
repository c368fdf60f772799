using SolarEdge.Logger.Hardware;

namespace SolarEdge.Logger;

/// <summary>Everything in the station's messages that comes from its settings, encoded once.</summary>
internal sealed class Identity
{
    public readonly LinkOptions Link = new();
    public readonly string[] TableTopics = new string[Tables.Count];
    public readonly string StateTopic;
    public readonly string HealthTopic;
    public readonly string DiscoveryTopic;

    /// <summary>Where Home Assistant may still have the station under another name, or null.</summary>
    public readonly string? FormerDiscoveryTopic;

    /// <summary>Null while the remote console is off.</summary>
    public readonly string? ReplyTopic;
    public readonly int ReportMinutes;

    /// <summary>Null if Home Assistant is not to be told.</summary>
    public readonly HomeAssistant? Discovery;

    /// <summary>Room for the longest message. It passes from one identity to the next while it is large enough.</summary>
    public readonly TextBuffer Buffer;

    /// <summary>The opening of every message, up to the station's name.</summary>
    public readonly byte[] Opening;

    /// <summary>The end of the health message: the site and the serial numbers.</summary>
    public readonly byte[] HealthEnding;
    public readonly bool HasBroker;
    public readonly bool UsesNetwork;

    public Identity(StationSettings settings, Calibration?[] calibrations, string? formerName, TextBuffer? buffer)
    {
        string station = settings.Text(Key.Station);
        string root = "solaredge/" + Escape(station, '%') + "/";
        string id = IdOf(station);
        for (int table = 0; table < Tables.Count; table++)
        {
            TableTopics[table] = root + Words.TextOf(Tables.Names, table);
        }

        StateTopic = root + "state";
        HealthTopic = root + "health";
        DiscoveryTopic = DiscoveryTopicOf(id);
        FormerDiscoveryTopic = formerName == null ? null : DiscoveryTopicOf(IdOf(formerName));
        ReportMinutes = settings.Whole(Key.ReportMinutes);
        Opening = Utf8.Encode("{\"station\":" + Strings.Quote(station, '\\'));
        HealthEnding = Utf8.Encode(Describe(settings));
        HasBroker = BrokerAddress.TryParse(settings.Text(Key.Broker), Link);
        UsesNetwork = HasBroker || settings.Has(Key.WifiSsid);
        Discovery = HasBroker && settings.IsOn(Key.HomeAssistant) ? new HomeAssistant(settings, calibrations, id, root) : null;
        int bytes = Discovery != null && Discovery.MostBytes > RecordJson.LargestMessage ? Discovery.MostBytes : RecordJson.LargestMessage;
        Buffer = buffer != null && buffer.Bytes.Length >= bytes ? buffer : new TextBuffer(bytes);
        Link.WifiName = settings.Text(Key.WifiSsid);
        Link.WifiPassword = settings.Text(Key.WifiPassword);
        Link.TimeServer = settings.Text(Key.NtpServer);
        Link.VerifyCertificate = settings.IsOn(Key.BrokerVerify);
        Link.User = settings.Text(Key.BrokerUser);
        Link.Password = settings.Text(Key.BrokerPassword);
        Link.ClientId = id;
        Link.WillTopic = root + "status";
        Link.CommandTopic = root + "command";
        if ((Access)settings.Whole(Key.RemoteConsole) != Access.Off)
        {
            Link.ConsoleTopic = root + "console/in";
            ReplyTopic = root + "console/out";
        }
    }

    /// <summary>Whether a connection that was made under the other one, and what Home Assistant was told on it, serve this one too.</summary>
    public bool Continues(Identity other)
    {
        LinkOptions link = other.Link;
        return Link.WifiName == link.WifiName && Link.WifiPassword == link.WifiPassword && Link.TimeServer == link.TimeServer
            && Link.Host == link.Host && Link.Port == link.Port && Link.Tls == link.Tls && Link.VerifyCertificate == link.VerifyCertificate
            && Link.User == link.User && Link.Password == link.Password && Link.ClientId == link.ClientId && Link.ConsoleTopic == link.ConsoleTopic
            && (Discovery == null ? other.Discovery == null : other.Discovery != null && Discovery.Sensors == other.Discovery.Sensors);
    }

    private static string IdOf(string station) => "solaredge_" + Escape(station, '_');

    private static string DiscoveryTopicOf(string id) => "homeassistant/device/" + id + "/config";

    // Both forms can be read back, so two stations never share a topic or an identifier.
    private static string Escape(string name, char mark)
    {
        byte[] bytes = Utf8.Encode(name);
        var text = new TextBuffer(3 * bytes.Length);
        foreach (int character in bytes)
        {
            bool plain = mark == '%'
                ? character is not ('/' or '+' or '#' or '%')
                : character is '-' or (>= '0' and <= '9') or (>= 'A' and <= 'Z') or (>= 'a' and <= 'z');
            text.Add(plain ? (char)character : mark);
            text.AddHex(character, plain ? 0 : 2);
        }

        return text.ToString();
    }

    private static string Describe(StationSettings settings)
    {
        string text = "";
        for (Key key = Key.Latitude; key <= Key.UtcOffset; key++)
        {
            text += settings.Has(key) ? JsonWriter.Member(SettingCatalog.Of(key).Name, TextBuffer.Shortest(settings.Number(key))) : "";
        }

        for (int channel = 0; channel < Channels.Count; channel++)
        {
            Key key = SettingCatalog.OfChannel(Key.Serial, channel);
            text += settings.Has(key) ? JsonWriter.TextMember(SettingCatalog.Of(key).Name, settings.Text(key)) : "";
        }

        return text + "}";
    }
}
