using System.Text;

namespace SolarEdge.Cli.Tests.Reporting;

/// <summary>A station on the Greenwich meridian under a changing sky. Its sun comes from textbook formulas, not from the library.</summary>
internal sealed record InventedStation(double Latitude = 40, string FirstDay = "2024-06-10", int Days = 1, int StepMinutes = 1, string Columns = "ghi,dhi,dni")
{
    /// <summary>What the pyranometers read in the dark, in W/m².</summary>
    public const double Offset = -1.5;

    /// <summary>Changes GHI, DHI and DNI, given the hours from the start to the end of their interval. Null leaves the row out.</summary>
    public Func<double, double[], double[]?> Spoil { get; init; } = (_, values) => values;

    /// <summary>Whether the sky is clear throughout, and has a twilight.</summary>
    public bool IsClear { get; init; }

    /// <summary>The degrees by which the GHI pyranometer leans to the west.</summary>
    public double TiltWest { get; init; }

    /// <summary>The minutes by which the stamps are ahead.</summary>
    public double ClockAhead { get; init; }

    /// <summary>The GHI that falls in the whole period, in kWh/m².</summary>
    public double GhiTotal => Rows().Sum(row => row.Values[0] - Offset) * StepMinutes / 60_000;

    public IEnumerable<(DateTime End, double[] Values)> Rows()
    {
        DateTime start = DateTime.Parse(FirstDay, System.Globalization.CultureInfo.InvariantCulture);
        for (int minutes = StepMinutes; minutes <= Days * 1440; minutes += StepMinutes)
        {
            DateTime middle = start.AddMinutes(minutes - (StepMinutes / 2.0) - ClockAhead);
            double season = 2 * Math.PI * (middle.DayOfYear - 81) / 365;
            double solarHours = middle.TimeOfDay.TotalHours + (((9.87 * Math.Sin(2 * season)) - (7.53 * Math.Cos(season)) - (1.5 * Math.Sin(season))) / 60);
            (double sinSun, double cosSun) = Math.SinCos(double.DegreesToRadians(23.44 * Math.Sin(season)));
            (double sinSite, double cosSite) = Math.SinCos(double.DegreesToRadians(Latitude));
            (double sinHour, double cosHour) = Math.SinCos(Math.PI * (solarHours - 12) / 12);
            double up = (sinSite * sinSun) + (cosSite * cosSun * cosHour);
            double mu = Math.Max(0, up);
            double clear = IsClear ? 1 : 0.7 + (0.2 * Math.Sin(minutes / 170.0)) + (0.1 * Math.Sin(minutes / 13.0));
            double dni = mu > 0 ? 1000 * clear * Math.Exp(-0.12 / mu) : 0;
            double dhi = (mu * (100 + (350 * (1 - clear)))) + (IsClear ? 15 / (1 + (2 * Math.Exp(-50 * up))) : 0);
            (double sinTilt, double cosTilt) = Math.SinCos(double.DegreesToRadians(TiltWest));
            double beam = dni * Math.Max(0, (cosTilt * mu) + (sinTilt * cosSun * sinHour));
            if (Spoil(minutes / 60.0, [beam + dhi + Offset, dhi + Offset, dni]) is { } values)
            {
                yield return (start.AddMinutes(minutes), values);
            }
        }
    }

    /// <summary>Writes the station's file, and returns the arguments that read it.</summary>
    public string[] Save(TempFolder folder)
    {
        int[] channels = [.. Columns.Split(',').Select(name => Array.IndexOf(["ghi", "dhi", "dni"], name))];
        StringBuilder csv = new($"time_utc,{Columns}\n");
        foreach ((DateTime end, double[] values) in Rows())
        {
            csv.Append(end.ToString("s")).Append("Z,").AppendJoin(',', channels.Select(channel => FormattableString.Invariant($"{values[channel]:0.0}"))).Append('\n');
        }

        return [folder.Write("station.csv", csv.ToString()), "--lat", FormattableString.Invariant($"{Latitude}"), "--lon", "0"];
    }
}
