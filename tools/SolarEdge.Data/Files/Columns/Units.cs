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
internal static class Units
{
    private static readonly Dictionary<string, Unit> BySpelling = Declare(
        (new("W/m²", Dimension.Irradiance), "wm2 wm wattsm2 wattm2 wsqm wperm2 wattspermetersquared"),
        (new("kW/m²", Dimension.Irradiance, 1000), "kwm2 kwm"),
        (new("mW/cm²", Dimension.Irradiance, 10), "mwcm2"),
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

    /// <summary>The unit that a whole cell spells, if any.</summary>
    public static Unit? Find(string text) =>
        BySpelling.GetValueOrDefault(string.Concat(Heading.Simplify(text).Where(c => char.IsAsciiLetterOrDigit(c) || c == '%')).ToLowerInvariant());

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
