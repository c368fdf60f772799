namespace SolarEdge.Data.Files;

internal enum Quantity
{
    Ghi,
    Dhi,
    Dni,
    Temp,
    Rh,
}

internal enum Statistic
{
    Mean,
    Min,
    Max,
    Std,
    Count,
}

internal enum TimePart
{
    /// <summary>A date, a time of day or both: the cells show which.</summary>
    Time,
    Date,
    Year,
    Month,
    Day,
    Doy,
    Hour,
    Minute,
    Second,
    Hhmm,
}

internal enum Certainty
{
    /// <summary>A name such as "irradiance", which does not say in what plane.</summary>
    Vague,

    /// <summary>A usual name with something added, such as an instrument.</summary>
    Qualified,

    Usual,
}

/// <summary>What a heading says. Columns of one sensor's statistics share their <paramref name="Sensor"/>.</summary>
internal sealed record Meaning(Quantity Quantity, Statistic Statistic, Certainty Certainty, string Sensor)
{
    /// <summary>Whether the name is so short or so general that it could mean something other than irradiance.</summary>
    public bool IsWeak { get; init; }
}

/// <summary>The usual names of columns.</summary>
internal static class Vocabulary
{
    private static readonly HashSet<string> Known = [];

    // A component's name counts beside any words that do not rule it out. A short one could mean anything, and counts only alone.
    private static readonly HashSet<string>[] Names =
    [
        Set("ghi global globale globalstrahlung globalhorizontal globalradiation globalirradiance"),
        Set("dhi diffuse difusa diffusa diffus difuso diffusstrahlung diffusehorizontal diffuseradiation"),
        Set("dni direct directa direta diretta direkt beam direktstrahlung directnormal pyrheliometer"),
    ];

    private static readonly HashSet<string>[] ShortNames =
    [
        Set("gh glo glob glb swd swdown swin swdn rsds dwsolar dwpsp shortwave downshorthemisp kdown kin rg swinf"),
        Set("dh dif diff dfhi swdif difhi gd gdh"),
        Set("bn bni dn dir gb nip swdir dirn gbn"),
    ];

    private static readonly HashSet<string> Vague = Set("irradiance radiation solarradiation solarrad solarirradiance slrw slrkw slrfd slrfdw slr srad pyranometer radiacion irradiancia");
    private static readonly HashSet<string> Filler = Set("avg ave average mean i irr irrad irradiance irradiation irradiancia radiation radiacion radiacao rad solar sol "
        + "short wave down downward downwelling measured meas value tot total smp w m");

    private static readonly HashSet<string> Horizontal = Set("horizontal horiz hor hz h horizontale");
    private static readonly HashSet<string> Normal = Set("normal norm n");
    private static readonly HashSet<string> NotMeasured = Set("missing extra extraterrestrial toa etr clear clearsky cs model modelled modeled derived calc calculated est "
        + "estimate estimated forecast pred predicted sat satellite sum flag flags flg qc qa q qf quality status source uncert uncertainty error err bias units unit "
        + "tilt tilted inclined poa gti vertical south north east west accumulated accum cumulative cum daily zero offset correction fraction frac ratio index "
        + "kt sensitivity serial temp temperature uv uva uvb par ppfd illum illuminance lw longwave long infrared ir up upwelling upward reflected net albedo wind "
        + "angle fault horizon time tmx tmn mx mn");

    private static readonly HashSet<string> Tilted = Set("tilt tilted inclined incl inclinada inclinado inclinata incline geneigt geneigte modulebene poa gti array panel module slope plane");
    private static readonly HashSet<string> Temperatures = Set("temp temperature temperatura temperatur tempair airtemp tair ta t2m tamb airtc airt drybulb lufttemperatur");
    private static readonly HashSet<string> Humidities = Set("rh humidity hum humid rhum relhum relativehumidity humedad humidade feuchte luftfeuchte");
    private static readonly HashSet<string> Ambient = Set("air ai aire ambient amb outdoor outside tower dry bulb rel relative relativa m");
    private static readonly HashSet<string>[] Statistics = [[], Set("min minimum"), Set("max maximum"), Set("std sd stdev stddev dev standard deviation"), Set("count samples")];
    private static readonly HashSet<string>[] TimeParts =
    [
        Set("time timestamp datetime stamp ts tmstamp epoch unix unixtime zeit uhrzeit klokken tid tijd ora zeitstempel hora heure utc gmt mst pst cst est hst lst period start end"),
        Set("date datum fecha data yyyymmdd"), Set("year yr yyyy jahr ano"), Set("month mo mon monat mes"), Set("day dy dd tag dia"),
        Set("doy jday julian julianday dayofyear"), Set("hour hr hh hours stunde"), Set("minute min mi minutes minuto"), Set("second sec ss seconds"),
        Set("hhmm hourminute hourmin hrmin"),
    ];

    private static readonly HashSet<string> WindSpeeds = Set("ws wspd spd speed windspeed vel gust");

    /// <summary>Whether a column is the <c>Dir</c> that stands beside a wind speed, and so is not the direct beam.</summary>
    public static bool IsWindDirection(Heading[] headings, int index) => headings[index] is { Meaning.Sensor: "dir", Unit: null }
        && ((int[])[index - 1, index + 1]).Any(i => headings.ElementAtOrDefault(i) is { } beside && IsWindSpeed(beside));

    public static bool IsWindSpeed(Heading heading) => heading.Words.Any(WindSpeeds.Contains);

    /// <summary>Whether a word says that this is no measurement of GHI, DHI or DNI.</summary>
    public static bool RulesOut(string[] words) => words.Any(word => NotMeasured.Contains(word) || Tilted.Contains(word));

    /// <summary>Whether a name is one of irradiance, and has a word for a tilted plane, an angle as in <c>Global 30°</c>, or PVGIS's <c>(i)</c>.</summary>
    public static bool IsTilted(string[] words, string name, Unit? unit)
    {
        bool flat = words.Any(word => Horizontal.Contains(word) || Normal.Contains(word) || word is "ghi" or "dhi" or "dni");
        bool byWord = words.Any(word => Tilted.Contains(word) && !(flat && word is "plane" or "array" or "panel" or "module"));
        bool byAngle = !flat && Array.Exists(words, word => IsNumber(word) && word != "0" && (name.Contains(word + "°", StringComparison.Ordinal) || name.Contains(word + "deg", StringComparison.OrdinalIgnoreCase)));
        return words is ["g" or "gb" or "gd" or "gr", "i"] || ((byWord || byAngle) && unit?.Dimension is null or <= Dimension.Voltage && !words.Any(Temperatures.Contains)
            && (unit?.Dimension <= Dimension.Energy || words.Any(word => word is "poa" or "gti" || Vague.Contains(word) || Names.Any(names => names.Contains(word)) || ShortNames.Any(names => names.Contains(word)))));
    }

    public static bool Knows(string word) => Known.Contains(word);

    public static TimePart? TimePartOf(string[] words)
    {
        string whole = string.Concat(words.Where(word => word is not ("rtm" or "local" or "solar") && (words.Length == 1 || Zone.ParseOffset(System.Text.Encoding.ASCII.GetBytes(word)) is null)));
        int part = Array.FindIndex(TimeParts, names => names.Contains(whole));
        return part >= 0 ? (TimePart)part
            : words.Any(word => word is "zone" or "offset") ? null
            : words.Any(TimeParts[(int)TimePart.Time].Contains) ? TimePart.Time
            : words.Any(TimeParts[(int)TimePart.Date].Contains) ? TimePart.Date
            : null;
    }

    public static Meaning? MeaningOf(string[] words, Unit? unit)
    {
        int statistic = Math.Max(0, Array.FindIndex(Statistics, names => words.Any(names.Contains)));
        words = [.. words.Where(word => !Statistics[statistic].Contains(word))];

        // The SPN1 calls global irradiance "total".
        words = words is ["spn", "1", "total" or "tot", .. string[] more] ? ["pyranometer", .. more] : words is ["spn", "1", "diff" or "dif", ..] ? ["diffuse", .. words] : words;
        string sensor = string.Concat(words.Where(word => !Filler.Contains(word)));
        if (unit?.Dimension is null or <= Dimension.Voltage && !words.Any(NotMeasured.Contains) && ComponentOf(words) is (Quantity component, Certainty certainty))
        {
            // Where a file has a component both as a mean and as a total or a voltage, the mean is wanted.
            bool converted = unit?.Dimension is Dimension.Energy or Dimension.Voltage;
            return new Meaning(component, (Statistic)statistic, converted && certainty == Certainty.Usual ? Certainty.Qualified : certainty, sensor)
            {
                IsWeak = !words.Any(word => word != "direct" && word != "beam" && Names[(int)component].Contains(word)) && !words.Any(Normal.Contains),
            };
        }

        string[] rest = [.. words.Where(word => !Filler.Contains(word) && !Ambient.Contains(word) && !IsNumber(word))];
        Quantity? weather = rest is [string name] && Humidities.Contains(name) ? Quantity.Rh
            : Temperatures.Contains(string.Concat(rest)) || Temperatures.Contains(sensor) || Temperatures.Contains(string.Concat(words)) ? Quantity.Temp
            : null;
        return weather is null || statistic > 0 ? null : new Meaning(weather.Value, Statistic.Mean, words.Any(IsNumber) ? Certainty.Qualified : Certainty.Usual, sensor);
    }

    private static (Quantity, Certainty)? ComponentOf(string[] words)
    {
        (bool horizontal, bool normal) = (words.Any(Horizontal.Contains), words.Any(Normal.Contains));
        string[] rest = [.. words.Where(word => !Filler.Contains(word) && !Horizontal.Contains(word) && !Normal.Contains(word))];
        string letters = string.Concat(rest.Where(word => !IsNumber(word)));
        string whole = string.Concat(words.Where(word => !IsNumber(word) && word is not ("avg" or "mean" or "average")));
        Quantity[] named = [.. ((Quantity[])[Quantity.Ghi, Quantity.Dhi, Quantity.Dni])
            .Where(q => rest.Any(Names[(int)q].Contains) || ShortNames[(int)q].Contains(letters) || ShortNames[(int)q].Contains(whole))];
        if (named is not [Quantity quantity])
        {
            return named.Length == 0 && Vague.Contains(whole) ? (Quantity.Ghi, Certainty.Vague) : null;
        }

        // "Direct" alone is a lesser match than "direct normal": some services mean the horizontal by it.
        bool plain = !rest.Any(IsNumber) && (rest.Length == 1 || ShortNames[(int)quantity].Contains(letters)) && (normal || letters is not ("direct" or "beam"));
        return (quantity == Quantity.Dni ? horizontal : normal) ? null : (quantity, plain ? Certainty.Usual : Certainty.Qualified);
    }

    private static bool IsNumber(string word) => char.IsDigit(word[0]);

    private static HashSet<string> Set(string words)
    {
        HashSet<string> set = [.. words.Split(' ')];
        Known.UnionWith(set);
        return set;
    }
}
