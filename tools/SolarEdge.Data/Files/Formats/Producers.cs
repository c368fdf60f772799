namespace SolarEdge.Data.Files;

/// <summary>
/// The producers whose tables are known, each with the source of its rules. What a header states in words, such as a site, a zone or a unit,
/// <see cref="Preamble"/> finds for any table, and needs no rule here.
/// </summary>
internal static class Producers
{
    /// <summary>The year for rows that have none that the pipeline can take.</summary>
    public const int AnyYear = 2001;
    private const string Tmy3Line = "id station state timezone latitude longitude elevation";
    private const string UscrnStart = "station date hhmm - - - longitude latitude ";

    private static readonly Producer[] All =
    [
        // EnergyPlus, Auxiliary Programs, "EPW Data Dictionary".
        new("EPW")
        {
            Says = "DATA PERIODS",
            IsRow = row => row.Count >= 22 && IsWhole(row, 0, 1, 2, 3, 4),
            Fields = "year month day hour minute - temp_air - relative_humidity - - - - ghi dni dhi",
            StationLine = "- station - - - - latitude longitude timezone elevation",
            Rules = Epw,
        },

        // NOAA NCEI, the README files of the products subhourly01 and hourly02.
        new("USCRN")
        {
            IsRow = row => row.Count == 23 && IsUscrn(row),
            Fields = UscrnStart + "temp_air - ghi flag - - - relative_humidity flag",
            Rules = table => table with { AlwaysUtc = true, IsBadFlag = flag => flag != 0 },
        },
        new("USCRN")
        {
            IsRow = row => row.Count == 38 && IsUscrn(row),
            Fields = UscrnStart + "- temp_air - - - ghi flag ghi_max - ghi_min - - - - - - - - relative_humidity flag",
            Rules = table => table with { AlwaysUtc = true, IsBadFlag = flag => flag != 0 },
        },

        // Marion and Urban (1995), User's Manual for TMY2s: a row is 142 characters with no separator.
        new("TMY2")
        {
            IsRow = row => row.Count == 1 && row[0].Length is 141 or 142 && row[0][..20].IndexOfAnyExceptInRange((byte)'0', (byte)'9') < 0,
            Rules = table => throw table.Preamble.File.Refuse("this is a TMY2 file, which is not read. Take the same year as TMY3, EPW or SAM CSV."),
        },

        // Our own finished series, which gives beside each component the share that was measured.
        new("SolarEdge export") { Named = "ghi_measured|ghi_missing", Columns = "*_measured=-" },

        // Campbell Scientific, LoggerNet manual, appendix B. Our own export is in UTC.
        new("TOA5")
        {
            Says = "TOA5",
            Rules = table => table.Preamble.RowOf("TOA5") is [_, string name, .. string[] logger]
                ? table with { Station = name.Length > 0 ? name : null, Zone = logger.Any(cell => cell.Contains("SolarEdge", StringComparison.OrdinalIgnoreCase)) ? Zone.Utc : null }
                : table,
        },

        // Clean Power Research, "SolarAnywhere historical data file formats". Line 1 also says which instant a stamp marks.
        new("SolarAnywhere") { Named = "ObservationTime(LST)", StationLine = Tmy3Line, Columns = "ObservationTime(LST)=time mm/dd/yyyy|ObservationTime(GMT)=-", Rules = LocalDays },

        // Wilcox and Marion (2008), Users Manual for TMY3 Data Sets.
        new("TMY3") { Named = "Date (MM/DD/YYYY)|Time (HH:MM)", When = table => table.Preamble.Fits(Tmy3Line), StationLine = Tmy3Line, Rules = LocalDays },

        // NREL, SAM's help, "Weather File Formats", which the NSRDB follows: with minutes the values hold at the stamp; without, the hour is the start.
        new("SAM CSV")
        {
            When = table => table is { Preamble.HasRowOfKeys: true, Zone: not null } && table.Has(TimePart.Month) && table.Has(TimePart.Hour),
            Columns = "Beam=dni|DN=dni|DF=dhi|Tdry=temp",
            Rules = table => LocalDays(table) with
            {
                Format = table.Preamble.Fact("source") == "NSRDB" ? "NSRDB" : table.Format,
                Station = table.Station ?? table.Preamble.Fact("city"),
                Stamp = table.Has(TimePart.Minute) ? Stamp.Middle : Stamp.Start,
                Year = (int?)table.Preamble.Number("^year: ") ?? AnyYear,
            },
        },

        // European Commission, JRC, PVGIS user manual: the values hold at the stamp, plus the offset of a typical year.
        new("PVGIS") { Named = "time(UTC)|G(h)", Columns = "G(h)=ghi|Gd(h)=dhi|Gb(n)=dni", Rules = Pvgis },
        new("PVGIS") { Named = "time|G*(i)|H_sun", When = table => table.Tilt == 0, Columns = "G(i)=ghi|Gb(i)=ghi|Gd(i)=dhi", Rules = table => Pvgis(table) with { HorizontalBeam = "Gb(i)" } },
        new("PVGIS") { Named = "time|G*(i)|H_sun", When = table => table.Tilt != 0, Rules = Pvgis },

        // Copernicus, User Guide to the CAMS Radiation Service.
        new("CAMS")
        {
            Named = "Observation period|TOA",
            Columns = "GHI=ghi (Wh/m2)|DHI=dhi (Wh/m2)|BNI=dni (Wh/m2)|*HI*=- (Wh/m2)|*BNI*=- (Wh/m2)",
            Rules = table => table.Preamble.Text.Contains("Time reference: True solar", StringComparison.OrdinalIgnoreCase)
                ? throw table.Preamble.File.Refuse("its stamps are in true solar time, which no zone follows. Download the series in universal time.")
                : table with { Zone = Zone.Utc, Stamp = Stamp.End },
        },

        // The headers of Solargis's time series, which describe each column.
        new("Solargis") { Says = "#Data:", Named = "GHI", Columns = "DIF=dhi|GHI_*=-|DNI_*=-|DIF_*=-", Rules = table => table with { Stamp = table.Stamp ?? Stamp.Middle, NoValue = -9, Year = AnyYear } },

        // NASA POWER, hourly API. Its default, local solar time, is taken as the whole hour nearest the longitude.
        new("NASA POWER")
        {
            Named = "ALLSKY_SFC_SW_*",
            Columns = "ALLSKY_SFC_SW_DWN=ghi|ALLSKY_SFC_SW_DIFF=dhi|ALLSKY_SFC_SW_DNI=dni|T2M=temp|RH2M=rh|*SKY_*=-",
            Rules = table => table with
            {
                Stamp = Stamp.Start,
                Zone = table.Zone ?? (table.Longitude is { } longitude and >= -180 and <= 180 ? new Zone(3600 * (int)Math.Round(longitude / 15)) : null),
                Elevation = table.Elevation ?? table.Preamble.Number("region = "),
            },
        },

        // Open-Meteo, API documentation: direct_radiation is on the horizontal, and one offset serves the whole file.
        new("Open-Meteo")
        {
            Says = "utc_offset_seconds",
            Columns = "direct_radiation*=-",
            Rules = table => table with { Zone = table.Preamble.Number("utc offset seconds: ") is >= -50400 and <= 50400 and double seconds ? new Zone((int)seconds) : null },
        },

        // PANGAEA's times are in UTC. BSRN's tables there are its station-to-archive files, which stamp the start (GCOS-174).
        new("BSRN from PANGAEA") { Says = "Baseline Surface Radiation Network", Named = "Date/Time", Columns = "T2=temp", Rules = table => table with { Zone = Zone.Utc, Stamp = Stamp.Start } },
        new("PANGAEA") { Says = "/* DATA DESCRIPTION", Named = "Date/Time", Columns = "TTT=temp", Rules = table => table with { Zone = table.Zone ?? Zone.Utc } },

        // DWD, Climate Data Center, descriptions of the solar data sets. Some files from before 2000 are in UTC+1.
        new("DWD")
        {
            Named = "MESS_DATUM",
            Columns = "STATIONS_ID=station|GS_10=ghi (J/cm2)|DS_10=dhi (J/cm2)|FG_LBERG=ghi (J/cm2)|FD_LBERG=dhi (J/cm2)",
            Rules = table => DwdSite(table) with { UsualOffset = 0, Zone = table.First("MESS_DATUM") is ['2', ..] ? Zone.Utc : null },
        },

        // The header of KNMI's hourly data. Its RH is the hour's rain.
        new("KNMI") { Named = "STN|YYYYMMDD", Columns = "STN=station|Q=ghi (J/cm2)|T=temp (0.1 degC)|U=rh|RH=-", Rules = InUtc },

        // MeteoSwiss, Open Data documentation; IDAweb has the same codes.
        new("MeteoSwiss")
        {
            When = table => table.Headings.Any(heading => heading.Label.ToLowerInvariant() is "gre000z0" or "gre000h0" or "ods000z0" or "ods000h0"),
            Columns = "station_abbr=station|stn=station|Station/Location=station|gre000?0=ghi|ods000?0=dhi|tre200?0=temp|ure200?0=rh",
            Rules = InUtc,
        },

        // Météo-France, "Données climatologiques de base - horaires", list of fields: quality 2 is doubtful, and stamps are in UTC, but overseas in local time.
        new("Météo-France")
        {
            Named = "*POSTE|GLO",
            Columns = "*POSTE=station|NOM_USUEL=station|LAT=latitude|LON=longitude|ALTI=elevation|AAAAMMJJHH=time|DATE=time|GLO=ghi (J/cm2)|DIF=dhi (J/cm2)|DIR=dni (J/cm2)"
                + "|GLO2=- (J/cm2)|DIF2=- (J/cm2)|DIR2=- (J/cm2)|T=temp (degC)|U=rh|Q*=flag|*=-",
            Rules = table => table.First("LAT") is not { } latitude ? table with { IsBadFlag = flag => flag == 2, UsualOffset = 0 }
                : table with { IsBadFlag = flag => flag == 2, Zone = latitude is ['4' or '5', _, '.' or ',', ..] && table.First("LON")?.StartsWith("-56", StringComparison.Ordinal) != true ? Zone.Utc : null },
        },

        // The Bureau of Meteorology's notes on its one-minute solar data.
        new("BoM") { Named = "HH24", Columns = "Year Month Day Hours Minutes in YYYY=year|HH24=hour|MI format in Local*time=minute" },

        // NREL's MIDC names the time of day after its zone.
        new("MIDC") { When = table => table.Headings.Any(heading => heading.Label is "MST" or "PST" or "CST" or "EST" or "HST") },

        // Davis WeatherLink. The program's export has its names on two rows, of which these are the lower; the website's has whole names.
        new("WeatherLink") { Named = "Date|Time|Rad.|Energy", Columns = "Date=date|Time=time|Rad.=ghi|Rad.=ghi_max|Out=temp|Hum=rh|*=-" },
        new("WeatherLink") { Named = "Date & Time|Solar Rad*", Columns = "Solar Rad*=ghi|High Solar Rad*=ghi_max" },

        // Thermo Fisher, dataTaker DT80 user's manual, CSV format: a row has the channels of one schedule, and the schedules follow each other.
        new("dataTaker") { Named = "*Timestamp*|TZ", Rules = table => table with { HasSchedules = true, Remark = "Unload complete" } },

        // Delta-T, SPN1 user manual: its "total" is the global irradiance.
        new("SPN1") { Named = "Total|Diffuse", Columns = "Total=ghi spn" },

        // Home Assistant's history download. Its recorder writes a state only when it changes.
        new("Home Assistant") { Named = "entity_id|last_changed", Columns = "last_changed=time|last_updated=-", Rules = table => table with { Stamp = Stamp.Change } },

        // InfluxDB, "Annotated CSV": every further column is a tag.
        new("InfluxDB") { Named = "_time|_value", Columns = "_time=time|_value=value|_start=-|_stop=-|result=-|table=-|*=series" },
    ];

    /// <summary>The layout under the rules of each producer that it shows signs of, as a logger and its sensor may both do.</summary>
    public static FileLayout Explain(FileLayout table)
    {
        foreach (Producer producer in All)
        {
            table = producer.Made(table) ? producer.Explain(table) : table;
        }

        return table;
    }

    /// <summary>The layout of a known table without names, or null.</summary>
    public static FileLayout? Detect(InputFile file, List<HeadLine> head, byte separator)
    {
        FileLayout? table = null;
        for (int i = 0; i < All.Length && table is null; i++)
        {
            table = All[i].Detect(file, head, separator);
        }

        return table;
    }

    private static FileLayout InUtc(FileLayout table) => table with { Zone = table.Zone ?? Zone.Utc };

    private static FileLayout LocalDays(FileLayout table) => table with { HasLocalDays = true };

    private static bool IsWhole(Cells row, params int[] indexes) => indexes.All(i => NumberReader.Plain(row[i]) % 1 == 0);

    private static bool IsUscrn(Cells row) => row[1].Length == 8 && row[3].Length == 8 && IsWhole(row, 0, 1, 2, 3, 4) && Math.Abs(NumberReader.Plain(row[1]) - NumberReader.Plain(row[3])) < 9000;

    // Hour 1 is the hour that ends at 01:00. Its minute means nothing in hourly rows; in shorter ones it counts from 00:00.
    private static FileLayout Epw(FileLayout table)
    {
        table = LocalDays(table) with
        {
            Caution = table.Preamble.Text.Contains("Irradiance Time Offset", StringComparison.OrdinalIgnoreCase)
                ? "it was read by EPW's rules, but PVGIS writes its rows in UTC whatever line 1 says. Give --zone UTC, or for exact times take its CSV."
                : null,
        };
        return table.Preamble.RowOf("DATA PERIODS") is [_, _, not "1", ..]
            ? table with { Shift = -3600, Stamp = table.First("minute") is "0" or "00" ? Stamp.Start : Stamp.End }
            : table with { Stamp = Stamp.End, Headings = Array.ConvertAll(table.Headings, heading => heading.TimePart == TimePart.Minute ? heading.TakenAs("-") : heading) };
    }

    // Records are whole minutes, so the offset is too.
    private static FileLayout Pvgis(FileLayout table) => table with
    {
        Zone = Zone.Utc,
        Stamp = Stamp.Middle,
        Shift = 60 * (int)Math.Round(60 * Math.Clamp(table.Preamble.Number(@"irradiance time offset[ (h)"":]*") ?? 0, -1, 1)),
        Remark = "PVGIS (c)",
    };

    // An archive has the site in a file of its own: number, height, latitude, longitude. The last row is the newest.
    private static FileLayout DwdSite(FileLayout table) => table.Preamble.File.Beside("Metadaten_Geographie")?.Head() is [_, .., HeadLine last] && last.Split((byte)';') is { } site
        ? table with { Elevation = NumberReader.Plain(site[1]), Latitude = NumberReader.Plain(site[2]), Longitude = NumberReader.Plain(site[3]) }
        : table;
}
