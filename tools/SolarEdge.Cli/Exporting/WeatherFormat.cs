using System.Globalization;
using SolarEdge.Cli.Shell;

namespace SolarEdge.Cli.Exporting;

/// <summary>A simulation program's weather file.</summary>
internal abstract class WeatherFormat
{
    protected WeatherFormat(WeatherYear year)
    {
        Year = year;
        double[] light = new double[3];
        double[] measured = new double[3];
        foreach (WeatherHour hour in year.Hours())
        {
            HourCount++;
            HoursWithoutTemperature += double.IsNaN(hour.Temperature) ? 1 : 0;
            HoursWithoutHumidity += double.IsNaN(hour.Humidity) ? 1 : 0;
            for (int channel = 0; channel < light.Length; channel++)
            {
                light[channel] += hour.Light[channel].Wh;
                measured[channel] += hour.Light[channel].Wh * hour.Light[channel].Measured;
            }
        }

        double[] shares = [.. measured.Zip(light, (part, all) => all > 0 ? 100 * part / all : 0)];
        Provenance = FormattableString.Invariant(
            $"measured: {shares[0]:0.0} % of GHI; {shares[1]:0.0} % of DHI; {shares[2]:0.0} % of DNI. Gaps with up to {year.GapLimit} of daylight are filled");
    }

    protected WeatherYear Year { get; }

    protected int HourCount { get; }

    protected int HoursWithoutTemperature { get; }

    protected int HoursWithoutHumidity { get; }

    /// <summary>How much of each component was measured. It has no comma.</summary>
    protected string Provenance { get; }

    /// <summary>The weather that the file lacks. It has no comma.</summary>
    protected abstract string Absent { get; }

    public abstract void Write(TextWriter output);

    /// <summary>Says what the file holds and lacks.</summary>
    public void Explain(Terminal terminal)
    {
        terminal.Out.Flush();
        terminal.Note(Provenance);
        terminal.Warn($"{Absent}. Add what your simulation needs from another source.");
        if (Year.FirstDay.DayOfYear != 1 || Year.LastDay != Year.FirstDay.AddYears(1).AddDays(-1))
        {
            terminal.Warn(FormattableString.Invariant($"the file runs from {Year.FirstDay:yyyy-MM-dd} to {Year.LastDay:yyyy-MM-dd}, and most simulations need one calendar year. Choose it with --from and --to."));
        }
    }

    /// <summary>A value rounded as in the table of hours.</summary>
    protected static string Tenths(double value, string missing = "") =>
        double.IsNaN(value) ? missing : ((Math.Round(10 * value, MidpointRounding.AwayFromZero) / 10) + 0.0).ToString("0.#", CultureInfo.InvariantCulture);

    /// <summary>The same for an irradiance, which neither program takes below 0.</summary>
    protected static string Irradiance(double value) => Tenths(Math.Max(0, value));

    /// <summary>A name for a list of what is absent, if any hour lacks it.</summary>
    protected string Lacking(string name, int hours) =>
        hours == 0 ? "" : hours == HourCount ? name + "; " : FormattableString.Invariant($"{name} (unknown in {hours} hours); ");
}
