namespace SolarEdge.Logger;

/// <summary>Home Assistant's device discovery message.</summary>
internal static class HomeAssistant
{
    public static byte[] Discovery(StationSettings settings, Calibration?[] calibrations, string id, string root)
    {
        // Home Assistant accepts the irradiance class with this unit alone.
        const string Irradiance = ",\"device_class\":\"irradiance\",\"unit_of_measurement\":\"W/m²\"";
        string components = Sensor(id, "backlog", "Backlog", ",\"entity_category\":\"diagnostic\"" + Topic("state", root + "health"));
        for (int channel = 0; channel < Fields.Channels; channel++)
        {
            string name = Channel.Names.TextOf(channel);
            components += calibrations[channel] != null ? "," + Sensor(id, name, "GHI DHI DNI".Substring(4 * channel, 3), Irradiance)
                : channel > 0 ? "," + Sensor(id, name + "_model", "Modelled " + "GHI DHI DNI".Substring(4 * channel, 3), Irradiance)
                : "";
        }

        components += "," + Sensor(id, "kt", "Clearness index", "");
        if (settings.Has("supply_pin"))
        {
            components += "," + Sensor(id, "supply_v", "Supply", ",\"device_class\":\"voltage\",\"unit_of_measurement\":\"V\"" + Topic("state", root + "health"));
        }

        return Utf8.Encode("{\"device\":{\"identifiers\":\"" + id + "\",\"name\":" + Strings.Quote(settings.Get("station"), '\\')
            + ",\"model\":\"Radiometer logger\"},\"origin\":{\"name\":\"SolarEdge logger\"}" + Topic("state", root + "state")
            + Topic("availability", root + "status") + ",\"components\":{" + components + "}}");
    }

    private static string Topic(string use, string topic)
    {
        return ",\"" + use + "_topic\":" + Strings.Quote(topic, '\\');
    }

    // A field that is left out of a message gives None, which shows as unknown.
    private static string Sensor(string id, string field, string name, string more)
    {
        return "\"" + field + "\":{\"platform\":\"sensor\",\"unique_id\":\"" + id + "__" + field + "\",\"name\":\"" + name
            + "\",\"state_class\":\"measurement\",\"value_template\":\"{{value_json.get('" + field + "')}}\"" + more + "}";
    }
}
