namespace SolarEdge.Logger;

/// <summary>Home Assistant's device discovery message. It is too long to keep, so it is written afresh for each connection.</summary>
internal sealed class HomeAssistant
{
    /// <summary>A bit for each channel that is on, and one for the supply.</summary>
    public readonly int Sensors;

    private const int Supply = 1 << Channels.Count;

    // The message's pieces. In them @ is the station's identifier, ! its name, ~ the start of its topics, # the sensor's field,
    // * its channel in capitals, ^ a superscript 2 and $ a bar. A field that is left out of a message gives None, which shows as unknown.
    private static readonly string Device =
        "{\"device\":{\"identifiers\":\"@\",\"name\":!,\"model\":\"Radiometer logger\"},\"origin\":{\"name\":\"SolarEdge logger\"}|"
        + ",\"state_topic\":~state\",\"availability_topic\":~status\",\"components\":{";

    private static readonly string Sensor =
        "\"#\":{\"platform\":\"sensor\",\"unique_id\":\"@__#\",\"name\":\"|\",\"state_class\":\"measurement\",\"value_template\":\"{{value_json.get('#')}}\"";

    // The mask is FlagSets.Doubt, the three sensor faults and cleaning.
    private static readonly string Last =
        "\"today\":{\"platform\":\"sensor\",\"unique_id\":\"@__today\",\"name\":\"GHI today\",\"state_class\":\"total_increasing\",\"unit_of_measurement\":\"Wh/m^\","
        + "\"value_template\":\"{{value_json.get('ghi_today_wh')}}\",\"state_topic\":~health\"},|"
        + "\"problem\":{\"platform\":\"binary_sensor\",\"unique_id\":\"@__problem\",\"name\":\"Problem\",\"device_class\":\"problem\","
        + "\"value_template\":\"{{'ON' if 'problem' in value_json else 'OFF'}}\",\"state_topic\":~health\"},|"
        + "\"doubt\":{\"platform\":\"binary_sensor\",\"unique_id\":\"@__doubt\",\"name\":\"Doubt\",\"device_class\":\"problem\","
        + "\"value_template\":\"{{'ON' if value_json.flags$bitwise_and(54512) else 'OFF'}}\"}}}";

    // By Kind. Home Assistant accepts the irradiance class with this unit alone.
    private static readonly string FieldNames = "backlog|kt|supply_v||_model";
    private static readonly string Titles = "Backlog|Clearness index|Supply|*|Modelled *";
    private static readonly string Endings =
        ",\"entity_category\":\"diagnostic\",\"state_topic\":~health\"}|}|,\"device_class\":\"voltage\",\"unit_of_measurement\":\"V\",\"state_topic\":~health\"}|"
        + ",\"device_class\":\"irradiance\",\"unit_of_measurement\":\"W/m^\"}";

    private readonly string _id;
    private readonly byte[] _name;
    private readonly byte[] _root;

    public HomeAssistant(StationSettings settings, Calibration?[] calibrations, string id, string root)
    {
        _id = id;
        _name = Utf8.Encode(Strings.Quote(settings.Text(Key.Station), '\\'));
        _root = Utf8.Encode(Strings.Quote(root, '\\'));
        Sensors = settings.Has(Key.SupplyPin) ? Supply : 0;
        for (int channel = 0; channel < Channels.Count; channel++)
        {
            Sensors |= calibrations[channel] != null ? 1 << channel : 0;
        }
    }

    private enum Kind
    {
        Backlog, Kt, Supply, Measured, Modelled,
    }

    /// <summary>The message is no longer than this.</summary>
    public int MostBytes => 1330 + _name.Length + 6 * _root.Length + 7 * _id.Length + Channels.Count * (210 + _id.Length);

    public void Write(TextBuffer text)
    {
        text.Cut(0);
        Expand(text, Device, 0, Kind.Backlog, 0);
        Expand(text, Device, 1, Kind.Backlog, 0);
        WriteSensor(text, Kind.Backlog, 0);
        for (int channel = 0; channel < Channels.Count; channel++)
        {
            bool measured = (Sensors & (1 << channel)) != 0;
            if (measured || channel is Channels.Dhi or Channels.Dni)
            {
                WriteSensor(text, measured ? Kind.Measured : Kind.Modelled, channel);
            }
        }

        WriteSensor(text, Kind.Kt, 0);
        if ((Sensors & Supply) != 0)
        {
            WriteSensor(text, Kind.Supply, 0);
        }

        for (int piece = 0; Words.Has(Last, piece); piece++)
        {
            Expand(text, Last, piece, Kind.Backlog, 0);
        }

        // A message that fills its array is sent without a copy, for which a small heap seldom has a free piece that is large enough.
        while (text.Length < text.Bytes.Length)
        {
            text.Add(' ');
        }
    }

    private void WriteSensor(TextBuffer text, Kind kind, int channel)
    {
        Expand(text, Sensor, 0, kind, channel);
        Expand(text, Titles, (int)kind, kind, channel);
        Expand(text, Sensor, 1, kind, channel);
        Expand(text, Endings, (int)(kind < Kind.Measured ? kind : Kind.Measured), kind, channel);
        text.Add(',');
    }

    private void Expand(TextBuffer text, string pieces, int piece, Kind kind, int channel)
    {
        for (int i = Words.StartOf(pieces, piece), end = Words.EndOf(pieces, i); i < end; i++)
        {
            int start = text.Length;
            char character = pieces[i];
            switch (character)
            {
                case '@':
                    text.Add(_id, 0, _id.Length);
                    break;
                case '!' or '~':
                    text.Add(character == '!' ? _name : _root, 0, character == '!' ? _name.Length : _root.Length - 1);
                    break;
                case '#':
                    Words.Write(Channels.Names, channel, text);
                    text.Cut(kind >= Kind.Measured ? text.Length : start);
                    Words.Write(FieldNames, (int)kind, text);
                    break;
                case '*':
                    Words.Write(Channels.Names, channel, text);
                    for (; start < text.Length; start++)
                    {
                        text.Bytes[start] &= 0xDF;
                    }

                    break;
                case '^':
                    text.Add('\xC2');
                    text.Add('\xB2');
                    break;
                default:
                    text.Add(character == '$' ? '|' : character);
                    break;
            }
        }
    }
}
