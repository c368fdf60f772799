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

    /// <summary>Null if Home Assistant is not to be told.</summary>
    public readonly byte[]? Discovery;

    /// <summary>The opening of every message, up to the station's name.</summary>
    public readonly byte[] Opening;

    /// <summary>The end of the health message: the site and the serial numbers.</summary>
    public readonly byte[] HealthEnding;
    public readonly bool HasBroker;
    public readonly bool UsesNetwork;

    public Identity(StationSettings settings, Calibration?[] calibrations)
    {
        string station = settings.Get("station");
        string root = "solaredge/" + Escape(station, '%') + "/";
        string id = "solaredge_" + Escape(station, '_');
        for (int table = 0; table < Tables.Count; table++)
        {
            TableTopics[table] = root + Tables.Names.TextOf(table);
        }

        StateTopic = root + "state";
        HealthTopic = root + "health";
        DiscoveryTopic = "homeassistant/device/" + id + "/config";
        Opening = Utf8.Encode("{\"station\":" + Strings.Quote(station, '\\'));
        HealthEnding = Utf8.Encode(Describe(settings));
        HasBroker = BrokerAddress.TryParse(settings.Get("broker"), Link);
        UsesNetwork = HasBroker || settings.Has("wifi_ssid");
        Discovery = HasBroker && settings.IsOn("home_assistant") ? HomeAssistant.Discovery(settings, calibrations, id, root) : null;
        Link.WifiName = settings.Get("wifi_ssid");
        Link.WifiPassword = settings.Get("wifi_password");
        Link.TimeServer = settings.Get("ntp_server");
        Link.VerifyCertificate = settings.IsOn("broker_verify");
        Link.User = settings.Get("broker_user");
        Link.Password = settings.Get("broker_password");
        Link.ClientId = id;
        Link.WillTopic = root + "status";
        Link.CommandTopic = root + "command";
    }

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
        foreach (string name in Strings.Split("latitude longitude elevation utc_offset"))
        {
            text += settings.Has(name) ? ",\"" + name + "\":" + TextBuffer.Shortest(settings.GetNumber(name)) : "";
        }

        foreach (string name in Strings.Split("ghi_serial dhi_serial dni_serial"))
        {
            text += settings.Has(name) ? ",\"" + name + "\":" + Strings.Quote(settings.Get(name), '\\') : "";
        }

        return text + "}";
    }
}
