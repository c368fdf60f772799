using System;

namespace SolarEdge.Solar;

/// <summary>The catalogue of clear-sky models. Only the model that is asked for takes memory.</summary>
public static class ClearSkyModels
{
    /// <summary>Every model's name.</summary>
    public static string[] Names() => "ineichen haurwitz biga-rosa adnot eim sim2 threlkeld-jordan".Split(' ');

    /// <summary>
    /// The coefficients that a model has unless given others, or null for an unknown name. For <c>ineichen</c>, the Linke
    /// turbidity; for <c>sim2</c>, ozone and NO2 in atm cm, water in cm, Ångström's beta, single-scattering albedo and asymmetry.
    /// </summary>
    public static double[]? DefaultCoefficients(string name) => name switch
    {
        "ineichen" => new[] { 3.0 },
        "haurwitz" => new[] { 1098, 0.059 },
        "biga-rosa" => Coefficients.Of("926 0.29 131 0.6"),
        "adnot" => new[] { 951.39, 1.15 },
        "eim" => Coefficients.Of("1366.1 0.05211 0.4645 0.69"),
        "sim2" => Coefficients.Of("0.3434 0.000204 1.419 0.079 0.9 0.5"),
        "threlkeld-jordan" => new double[0],
        _ => null,
    };

    /// <summary>Makes a model; see <see cref="TryCreate"/>.</summary>
    /// <exception cref="ArgumentException">The name or the coefficients are refused.</exception>
    public static ClearSkyModel Create(string name, Site site, double[]? coefficients = null) =>
        TryCreate(name, site, coefficients, out string? problem) ?? throw new ArgumentException(problem);

    /// <summary>Makes a model, or returns null and says why not.</summary>
    /// <param name="name">One of <see cref="Names"/>.</param>
    /// <param name="site">Where it will be used.</param>
    /// <param name="coefficients">The user's own; null or empty for the <see cref="DefaultCoefficients"/>.</param>
    /// <param name="problem">One line for the user, or null.</param>
    public static ClearSkyModel? TryCreate(string name, Site site, double[]? coefficients, out string? problem)
    {
        double[]? c = DefaultCoefficients(name);
        if (c == null)
        {
            problem = Coefficients.Unknown(name, Names());
            return null;
        }

        problem = coefficients == null || coefficients.Length == 0 ? null : Coefficients.Replace(name, c, coefficients) ?? Problem(name, c);
        return problem != null ? null : name switch
        {
            "ineichen" => new Ineichen(name, site.Elevation, c[0]),
            "haurwitz" or "eim" => new Haurwitz(name, c),
            "biga-rosa" => new BigaRosa(name, c),
            "adnot" => new Adnot(name, c),
            "sim2" => new Sim2(name, c),
            _ => new ThrelkeldJordan(),
        };
    }

    private static string? Problem(string name, double[] c)
    {
        if (name == "ineichen")
        {
            return Outside(c[0], 1, 10, "the Linke turbidity must be between 1 and 10");
        }

        if (name == "sim2")
        {
            return Outside(c[0], 0, 1, "ozone must be between 0 and 1 atm cm")
                ?? Outside(c[1], 0, 0.1, "NO2 must be between 0 and 0.1 atm cm")
                ?? Outside(c[2], 0, 10, "water must be between 0 and 10 cm")
                ?? Outside(c[3], 0, 2, "beta must be between 0 and 2")
                ?? Outside(c[4], 0.5, 1, "the single-scattering albedo must be between 0.5 and 1")
                ?? Outside(c[5], 0, 0.9, "the asymmetry factor must be between 0 and 0.9");
        }

        string? problem = name == "eim" ? Outside(c[2], 0, 1, "the third coefficient of eim must be between 0 and 1") : null;
        for (int i = 0; i < c.Length && problem == null; i++)
        {
            problem = Outside(c[i], 0, 2000, "the coefficients of " + name + " must be between 0 and 2000");
        }

        return problem;
    }

    private static string? Outside(double value, double min, double max, string problem) => value < min || value > max ? problem : null;
}
