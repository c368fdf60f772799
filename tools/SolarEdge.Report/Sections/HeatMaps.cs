using OxyPlot;
using OxyPlot.Axes;
using SolarEdge.Solar;

namespace SolarEdge.Report;

/// <summary>Each component by day and time of day, with sunrise and sunset.</summary>
internal static class HeatMaps
{
    // Up to this many days lie one below the other, as they would make very wide columns.
    private const int MostRows = 8;

    private static readonly OxyColor Missing = OxyColor.Parse("#C9CFD6");

    public static bool Write(Html html, StationSummary summary)
    {
        if (summary.End - summary.Start < 2 * StationClock.Hour)
        {
            return false;
        }

        html.Section("heat-maps", "Day by hour", () =>
        {
            foreach (ComponentSummary measured in summary.Measured)
            {
                html.Wide($"{measured.Component.LongName}, {measured.Component.Name}", measured.Map.Columns <= MostRows ? 110 + (12 * measured.Map.Columns) : 220, chart => Draw(chart, summary, measured));
            }

            html.Add($"""<p class="note">Light outside the lines, or a sudden shift against them, means a wrong clock, zone or site. A pale patch that returns each day is a shadow.</p>""");
        });
        return true;
    }

    private static void Draw(Chart chart, StationSummary summary, ComponentSummary measured)
    {
        TimeGrid map = measured.Map;
        bool inRows = map.Columns <= MostRows;
        string hourTitle = $"Time of day (h, {summary.Clock.Zone})";
        chart.Model.PlotMargins = new OxyThickness(inRows ? 54 : 47, 8, 77, 42);
        chart.Axis(inRows ? AxisPosition.Bottom : AxisPosition.Left, hourTitle, 0, 24, chart.Width > 500 && inRows ? 2 : 6);
        if (inRows)
        {
            (long first, long last) = ((summary.Core.Start - map.Origin) / map.Seconds, (summary.Core.End - 1 - map.Origin) / map.Seconds);
            LinearAxis dates = chart.Axis(AxisPosition.Left, "", first - 0.5, last + 0.5, 1);
            dates.LabelFormatter = day => FormattableString.Invariant($"{summary.Clock.Local(map.Origin + ((long)Math.Round(day) * StationClock.Day)):d MMM}");
            (dates.StartPosition, dates.EndPosition) = (1, 0);
        }
        else
        {
            chart.TimeAxis(summary.Clock, map.Origin, map.End);
        }

        double[,] cells = inRows ? new double[map.Rows, map.Columns] : new double[map.Columns, map.Rows];
        double highest = 0;
        for (int day = 0; day < map.Columns; day++)
        {
            for (int slot = 0; slot < map.Rows; slot++)
            {
                double mean = cells[inRows ? slot : day, inRows ? day : slot] = map.Mean(day, slot);
                highest = mean > highest ? mean : highest;
            }
        }

        OxyColor colour = measured.Component.Colour;
        double step = highest > 600 ? 400 : highest > 200 ? 200 : highest > 20 ? 100 : 10;
        LinearColorAxis scale = new()
        {
            Minimum = 0,
            Maximum = Math.Clamp(Math.Ceiling(highest / step) * step, step, 1200),
            MajorStep = step,
            InvalidNumberColor = Missing,
            Palette = OxyPalette.Interpolate(48, OxyColors.White, OxyColor.Interpolate(OxyColors.White, colour, 0.55), colour, OxyColor.Interpolate(colour, OxyColors.Black, 0.5)),
        };
        chart.Add(scale, AxisPosition.Right, "W/m²");

        // OxyPlot makes the bar as wide as the ticks are long.
        (scale.MajorTickSize, scale.TicklineColor) = (11, OxyColors.Transparent);
        chart.Cells(cells, inRows ? (0, 24) : (map.Origin, map.End), inRows ? (-0.5, map.Columns - 0.5) : (0, 24));
        DrawSun(chart, summary, map, inRows, sun => sun.HasSunrise ? sun.Sunrise : null);
        DrawSun(chart, summary, map, inRows, sun => sun.HasSunset ? sun.Sunset : null);
        chart.Name(cells.Cast<double>().Any(double.IsNaN) ? "No value" : null, Missing, null);
    }

    private static void DrawSun(Chart chart, StationSummary summary, TimeGrid map, bool inRows, Func<SunDay, long?> crossing)
    {
        SunDay sun = new(summary.Site);
        List<(double X, double Y)> points = [];
        double last = double.NaN;
        for (int column = 0; column < map.Columns; column++)
        {
            long start = map.Origin + (column * map.Seconds);
            sun.Set(summary.Clock.Midnight(start + (map.Seconds / 2)) + (StationClock.Day / 2));
            double hour = crossing(sun) is { } time ? summary.Clock.Local(time).TimeOfDay.TotalHours : double.NaN;

            // Near polar day the sun sets after midnight, at the map's other edge.
            if (double.IsNaN(hour) || Math.Abs(hour - last) > 12)
            {
                points.Add((double.NaN, double.NaN));
            }

            if (!double.IsNaN(last = hour))
            {
                points.AddRange(inRows ? [(hour, column - 0.5), (hour, column + 0.5)] : [(start + (map.Seconds / 2.0), hour)]);
            }
        }

        if (points.Exists(point => !double.IsNaN(point.Y)))
        {
            chart.Line("Sunrise and sunset", points, Chart.Ink, 1);
        }
    }
}
