using System.Globalization;
using System.Text.RegularExpressions;

namespace SolarEdge.Data.Files;

internal enum Dimension
{
    /// <summary>Factor to W/m².</summary>
    Irradiance,

    /// <summary>A total over the interval; factor to J/m².</summary>
    Energy,

    /// <summary>Factor to µV.</summary>
    Voltage,

    /// <summary>Factor and offset to °C.</summary>
    Temperature,

    /// <summary>A unit that nothing read here can have.</summary>
    Other,

    Percent,
}

internal sealed record Unit(string Symbol, Dimension Dimension, double Factor = 1, double Offset = 0);

/// <summary>The units that headers name, however they are spelled.</summary>
internal static partial class Units
{
    // J/m².
    private const double Langley = 41_840;

    private static readonly Dictionary<string, Unit> BySpelling = Declare(
        (new("W/m²", Dimension.Irradiance), "wm2 wm wattsm2 wattm2 wsqm wperm2 wattspermetersquared"),
        (new("kW/m²", Dimension.Irradiance, 1000), "kwm2 kwm"),
        (new("mW/m²", Dimension.Irradiance, 0.001), "mwm2"),
        (new("mW/cm²", Dimension.Irradiance, 10), "mwcm2"),
        (new("MJ/m² an hour", Dimension.Irradiance, 1e6 / 3600), "mjm2h mjm2hr mjm2h1 mjhr"),
        (new("kJ/m² an hour", Dimension.Irradiance, 1000.0 / 3600), "kjm2h kjm2hr kjm2h1"),
        (new("langleys a minute", Dimension.Irradiance, Langley / 60), "lymin langleymin langleysmin calcm2min"),
        (new("langleys an hour", Dimension.Irradiance, Langley / 3600), "lyh lyhr langleyh langleyhr langleyshr"),
        (new("langleys a day", Dimension.Irradiance, Langley / 86400), "lyday langleyday langleysday"),
        (new("langleys", Dimension.Energy, Langley), "ly langley langleys calcm2"),
        (new("Wh/m²", Dimension.Energy, 3600), "whm2 whm whrm2 wh"),
        (new("kWh/m²", Dimension.Energy, 3.6e6), "kwhm2 kwhm kwhrm2 kwh"),
        (new("J/m²", Dimension.Energy), "jm2"),
        (new("kJ/m²", Dimension.Energy, 1000), "kjm2 kjm kj"),
        (new("MJ/m²", Dimension.Energy, 1e6), "mjm2 mjm mj"),
        (new("J/cm²", Dimension.Energy, 1e4), "jcm2 jcm"),
        (new("µV", Dimension.Voltage), "uv microvolts"),
        (new("mV", Dimension.Voltage, 1000), "mv millivolts mvolts"),
        (new("V", Dimension.Voltage, 1e6), "v volts vdc"),
        (new("°C", Dimension.Temperature), "c degc celsius degreesc"),
        (new("°F", Dimension.Temperature, 5.0 / 9, -160.0 / 9), "f degf fahrenheit degreesf"),
        (new("K", Dimension.Temperature, 1, -273.15), "k kelvin degk"),
        (new("%", Dimension.Percent), "% percent pct"),
        (new("", Dimension.Other), "deg degrees ms lux lx klux umolm2s umolsm2 umolm2s1 ma hpa mbar mm"));

    /// <summary>The unit that a whole cell spells, if any. It may have a factor, as in <c>0.01 MJ/m2</c>.</summary>
    public static Unit? Find(string text)
    {
        text = Heading.Simplify(text);
        Match scaled = LeadingFactor().Match(text);
        Unit? unit = BySpelling.GetValueOrDefault(string.Concat(text[scaled.Length..].Where(c => char.IsAsciiLetterOrDigit(c) || c == '%')).ToLowerInvariant());
        string factor = scaled.Groups[1].Value.Replace(',', '.');
        return unit is null || !scaled.Success ? unit
            : unit with { Symbol = $"{factor} {unit.Symbol}", Factor = unit.Factor * double.Parse(factor, CultureInfo.InvariantCulture) };
    }

    /// <summary>Where the text after a cell's number begins, as in <c>880 W/m²</c>; 0 or less if there is no number, or nothing after it.</summary>
    public static int StartInCell(ReadOnlySpan<byte> cell) => cell.Length > 40 || cell.TrimStart("-0123456789., "u8) is not { IsEmpty: false } rest ? -1 : cell.Length - rest.Length;

    /// <summary>Whether lower-case text in which no unit was found still speaks of one that is not W/m².</summary>
    public static bool IsHinted(string text) => OtherThanWatts().IsMatch(text);

    /// <summary>Removes the unit from a name, where it stands in brackets or at the end.</summary>
    public static Unit? TakeFrom(ref string name)
    {
        for (int open = name.Length - 1; open > 0; open--)
        {
            int close = name[open] is '(' or '[' ? name.IndexOfAny([')', ']'], open) : -1;
            if (close > 0 && Find(name[open..close]) is { } bracketed)
            {
                name = name.Remove(open, close - open + 1);
                return bracketed;
            }
        }

        for (int gap = Math.Max(1, name.Length - 24); gap < name.Length; gap++)
        {
            // Without brackets, UV is ultraviolet.
            if (name[gap] is ' ' or '_' or ',' or '/' or '.' or '-' && name[(gap + 1)..] is not ("UV" or "uv") && Find(name[gap..]) is { } trailing)
            {
                name = name[..gap];
                return trailing;
            }
        }

        return null;
    }

    // Only powers of ten below one: any other number before a unit counts the sensors, as in "GHI 2 W/m2".
    [GeneratedRegex(@"^[ (\[]*(0[.,]0{0,5}1) *")]
    private static partial Regex LeadingFactor();

    [GeneratedRegex(@"(?<![a-z])([km]?(j|wh)|[km]w|cal|ly|btu) ?(/|c?m(?![a-z]))|(?<![a-z])(btu|ly|langleys?|joules?)(?![a-z])|/ ?(cm|ft)(?![a-z])")]
    private static partial Regex OtherThanWatts();

    private static Dictionary<string, Unit> Declare(params (Unit Unit, string Spellings)[] units)
    {
        Dictionary<string, Unit> bySpelling = [];
        foreach ((Unit unit, string spellings) in units)
        {
            foreach (string spelling in spellings.Split(' '))
            {
                bySpelling.Add(spelling, unit);
            }
        }

        return bySpelling;
    }
}
