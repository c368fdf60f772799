namespace SolarEdge.Data.Files;

/// <summary>Tables of national weather services, whose names are codes and whose units are stated elsewhere.</summary>
internal static class WeatherServices
{
    private static readonly Service[] Services =
    [
        // Some of its files from before 2000 are in UTC+1.
        new("DWD", "MESS_DATUM", "STATIONS_ID=station|GS_10=ghi (J/cm2)|DS_10=dhi (J/cm2)|FG_LBERG=ghi (J/cm2)|FD_LBERG=dhi (J/cm2)", UsualOffset: 0),

        // Its RH is the hour's rain.
        new("KNMI", "STN", "STN=station|Q=ghi (J/cm2)|T=temp (0.1 degC)|U=rh|RH=rain", UsualOffset: 0, AlsoNamed: "YYYYMMDD"),
        new("MeteoSwiss", "station_abbr", "station_abbr=station|gre000z0=ghi|gre000h0=ghi|ods000z0=dhi|ods000h0=dhi|tre200s0=temp|tre200h0=temp|ure200s0=rh|ure200h0=rh", UsualOffset: 0),
        new("BoM", "HH24", "Year Month Day Hours Minutes in YYYY=year|HH24=hour|MI format in Local standard time=minute|MI format in Local time=minute"),
    ];

    /// <summary>The layout with usual names and units behind the codes, if it is a known service's.</summary>
    public static FileLayout Explain(FileLayout layout)
    {
        bool Has(string? name) => name is null || layout.Headings.Any(heading => heading.Label.Equals(name, StringComparison.OrdinalIgnoreCase));
        if (Array.Find(Services, service => Has(service.Named) && Has(service.AlsoNamed)) is not { } found)
        {
            return layout;
        }

        Dictionary<string, string> meanings = found.Meanings.Split('|').Select(item => item.Split('=')).ToDictionary(pair => pair[0], pair => pair[1], StringComparer.OrdinalIgnoreCase);
        return layout with
        {
            Format = found.Format,
            UsualOffset = found.UsualOffset,
            Headings = Array.ConvertAll(layout.Headings, heading => meanings.TryGetValue(heading.Label, out string? meaning) ? new Heading(heading.Label, meaning: meaning) : heading),
        };
    }

    private sealed record Service(string Format, string Named, string Meanings, int? UsualOffset = null, string? AlsoNamed = null);
}
