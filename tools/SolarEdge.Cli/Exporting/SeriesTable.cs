using System.Globalization;
using SolarEdge.Analysis;
using SolarEdge.Cli.Output;
using SolarEdge.Cli.Shell;
using SolarEdge.Solar;

namespace SolarEdge.Cli.Exporting;

/// <summary>The finished series as CSV, JSON or a terminal's table.</summary>
internal sealed class SeriesTable
{
    private static readonly string[] Components = ["ghi", "dhi", "dni"];
    private static readonly string[] OriginNames =
        [.. Enumerable.Range(0, 2 * (int)Origins.Missing).Select(bits => ((Origins)bits).ToString().Replace(", ", "+", StringComparison.Ordinal).ToLowerInvariant())];

    private readonly List<(Column Column, Cell Write)> _columns = [];
    private readonly OutputFormat _format;

    public SeriesTable(Finisher station, FinishOptions options, OutputFormat format)
    {
        _format = format;
        bool totals = options.Resolution >= Resolution.Day;
        int decimals = totals ? 2 : 1;
        _columns.Add((new("time_utc"), (writer, in row) => writer.Time(row.End)));
        if (totals)
        {
            string form = options.Resolution == Resolution.Day ? "yyyy-MM-dd" : "yyyy-MM";
            _columns.Add((new("date"), (writer, in row) => writer.Text(DateTime.UnixEpoch.AddSeconds(row.Start + station.UtcOffsetSeconds).ToString(form, CultureInfo.InvariantCulture))));
        }

        Each("", decimals, (writer, value) => writer.Number(value.Mean));
        if (options.Plane is not null)
        {
            Add("poa_global", decimals, (in row) => row.Plane.Direct.Mean + row.Plane.Sky.Mean + row.Plane.Ground.Mean);
            Add("poa_direct", decimals, (in row) => row.Plane.Direct.Mean);
            Add("poa_sky_diffuse", decimals, (in row) => row.Plane.Sky.Mean);
            Add("poa_ground_diffuse", decimals, (in row) => row.Plane.Ground.Mean);
        }

        if (totals)
        {
            Each("_wh", 0, (writer, value) => writer.Number(value.Wh));
            if (options.Plane is not null)
            {
                _columns.Add((new("poa_global_wh"), (writer, in row) => writer.Number(row.Plane.Direct.Wh + row.Plane.Sky.Wh + row.Plane.Ground.Wh)));
            }
        }

        if (options.Resolution != Resolution.Minute)
        {
            string fraction = format == OutputFormat.Table ? "" : "_fraction";
            Each("_measured" + fraction, 3, (writer, value) => writer.Number(value.Measured));
            Each("_missing" + fraction, 3, (writer, value) => writer.Number(value.Missing));
        }

        // A terminal has no room for the rest, and the shares already say much of it.
        if (format == OutputFormat.Table && options.Resolution != Resolution.Minute)
        {
            return;
        }

        _columns.Add((new("temp_air", 1), (writer, in row) => writer.Number(row.Temperature)));
        _columns.Add((new("relative_humidity", 1), (writer, in row) => writer.Number(row.Humidity)));
        if (options is { Plane: not null, Resolution: Resolution.Minute })
        {
            AddSun(new SunInterval(station.Site));
        }

        Each("_source", 0, (writer, value) => writer.Text(OriginNames[(int)value.Origins]));
    }

    private delegate void Cell(ResultWriter writer, in FinishedPeriod row);

    private delegate double Quantity(in FinishedPeriod row);

    public void Write(IEnumerable<FinishedPeriod> series, Terminal target)
    {
        ResultWriter writer = ResultWriter.Create(target, _format, _columns.ConvertAll(column => column.Column));
        foreach (FinishedPeriod row in series)
        {
            foreach ((_, Cell write) in _columns)
            {
                write(writer, row);
            }

            writer.EndRow();
        }

        writer.Finish();
    }

    // The plane has a mean only where GHI has one.
    private void Add(string name, int decimals, Quantity quantity) =>
        _columns.Add((new(name, decimals), (writer, in row) => writer.Number(double.IsNaN(row.Ghi.Mean) ? double.NaN : quantity(row))));

    private void Each(string suffix, int decimals, Action<ResultWriter, FinishedValue> write) =>
        _columns.AddRange(Components.Select((name, channel) => (new Column(name + suffix, decimals), (Cell)((writer, in row) => write(writer, row[channel])))));

    // What another program needs to repeat the tilt.
    private void AddSun(SunInterval sun)
    {
        _columns.Add((new("solar_zenith", 5), (writer, in row) => writer.Number(At(row).Zenith)));
        _columns.Add((new("solar_azimuth", 3), (writer, in row) => writer.Number(At(row).Azimuth)));
        _columns.Add((new("dni_extra", 1), (writer, in row) => writer.Number(At(row).DniExtra)));

        SunInterval At(in FinishedPeriod row)
        {
            if (sun.Start != row.Start)
            {
                sun.Set(row.Start, (int)(row.End - row.Start));
            }

            return sun;
        }
    }
}
