using System.Globalization;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace SolarEdge.Report;

/// <summary>One plot in the page's style. Its legend is kept apart, to be set as text that wraps.</summary>
internal sealed class Chart
{
    public static readonly OxyColor Ink = OxyColor.Parse("#1F2933");
    public static readonly OxyColor Grey = OxyColor.Parse("#98A2AD");
    public static readonly OxyColor Red = OxyColor.Parse("#D32F2F");
    public static readonly OxyColor Slate = OxyColor.Parse("#52708A");

    public Chart(int width)
    {
        Width = width;
        Model = new PlotModel
        {
            Culture = CultureInfo.InvariantCulture,
            DefaultFont = "Arial",
            DefaultFontSize = 12,
            TextColor = OxyColor.Parse("#3E4C59"),
            Padding = new OxyThickness(0),
            PlotMargins = new OxyThickness(60, 8, 20, 42),
            PlotAreaBorderColor = Grey,
            PlotAreaBorderThickness = new OxyThickness(1, 0, 0, 1),
        };
    }

    public int Width { get; }

    public PlotModel Model { get; }

    public List<Key> Legend { get; } = [];

    /// <summary>Adds an axis of numbers. An end that is NaN follows the data.</summary>
    public LinearAxis Axis(AxisPosition position, string title, double min = double.NaN, double max = double.NaN, double step = double.NaN) =>
        Add(new LinearAxis { Minimum = min, Maximum = max, MajorStep = step, IntervalLength = 40, MinimumPadding = 0.05, MaximumPadding = 0.05, LabelFormatter = value => Html.Number(value, "0.###") }, position, title);

    /// <summary>Adds an axis of Unix times along the bottom.</summary>
    public void TimeAxis(StationClock clock, long start, long end)
    {
        TimeAxis axis = new(clock, start, end, Width / 62);
        Add(axis, AxisPosition.Bottom, axis.Caption);
    }

    public T Add<T>(T axis, AxisPosition position, string title)
        where T : Axis
    {
        axis.Position = position;
        axis.Key = position.ToString();
        axis.Title = title;
        axis.AxisTitleDistance = position == AxisPosition.Left ? 9 : 5;
        axis.TicklineColor = Grey;
        axis.MajorTickSize = 4;
        axis.MinorTickSize = 0;
        axis.MajorGridlineStyle = position == AxisPosition.Right ? LineStyle.None : LineStyle.Solid;
        axis.MajorGridlineColor = OxyColor.Parse("#ECEFF2");
        Model.Axes.Add(axis);
        return axis;
    }

    /// <summary>Adds a line that breaks at NaN. A point between two breaks gets a dot, as it would not show otherwise.</summary>
    public void Line(string? name, IReadOnlyList<(double X, double Y)> points, OxyColor colour, double thickness = 1.4, LineStyle style = LineStyle.Solid)
    {
        LineSeries line = new() { Color = colour, StrokeThickness = thickness, LineStyle = style, LineJoin = LineJoin.Round, MinimumSegmentLength = 1, EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy };
        line.Points.AddRange(points.Select(point => double.IsNaN(point.Y) ? DataPoint.Undefined : new DataPoint(point.X, point.Y)));
        Model.Series.Add(line);
        bool IsBreak(int index) => index < 0 || index >= points.Count || double.IsNaN(points[index].Y);
        Dots(null, points.Where((_, index) => IsBreak(index - 1) && IsBreak(index + 1)), colour, thickness + 0.6);
        Name(name, colour, style);
    }

    public void Dots(string? name, IEnumerable<(double X, double Y)> points, OxyColor colour, double radius)
    {
        // With a colour axis OxyPlot would skip points that have no value for it, so the series is tied to an axis that is none.
        ScatterSeries dots = new() { ColorAxisKey = nameof(AxisPosition.Bottom), MarkerType = MarkerType.Circle, MarkerSize = radius, MarkerFill = colour, MarkerStrokeThickness = 0 };
        dots.Points.AddRange(points.Where(point => !double.IsNaN(point.Y)).Select(point => new ScatterPoint(point.X, point.Y)));
        if (dots.Points.Count > 0)
        {
            Model.Series.Add(dots);
            Name(name, colour, null);
        }
    }

    /// <summary>Shades a stretch of the horizontal axis.</summary>
    public void Shade(string name, double from, double to)
    {
        OxyColor colour = OxyColor.FromAColor(28, Red);
        Model.Annotations.Add(new RectangleAnnotation { MinimumX = from, MaximumX = to, Fill = colour, Layer = AnnotationLayer.BelowSeries });
        Name(name, OxyColor.FromAColor(70, Red), null);
    }

    /// <summary>Adds a picture of cells, whose colours come from the chart's colour axis.</summary>
    public void Cells(double[,] values, (double Min, double Max) x, (double Min, double Max) y) => Model.Series.Add(new HeatMapSeries
    {
        Data = values,
        X0 = x.Min,
        X1 = x.Max,
        Y0 = y.Min,
        Y1 = y.Max,
        CoordinateDefinition = HeatMapCoordinateDefinition.Edge,
        Interpolate = false,
    });

    /// <summary>Adds a cloud's points one by one while they are few, and else as their density. Those that failed are red dots.</summary>
    public void Cloud(Cloud cloud, OxyColor colour, string failedName)
    {
        double radius = cloud.Count < 100 ? 3 : 1.5;
        if (cloud.Sound.IsWhole)
        {
            Dots(null, cloud.Sound.Points, OxyColor.FromAColor(150, colour), radius);
        }
        else
        {
            double[,] density = new double[cloud.Cells.GetLength(0), cloud.Cells.GetLength(1)];
            for (int x = 0; x < density.GetLength(0); x++)
            {
                for (int y = 0; y < density.GetLength(1); y++)
                {
                    density[x, y] = cloud.Cells[x, y] > 0 ? Math.Log(cloud.Cells[x, y]) : double.NaN;
                }
            }

            Model.Axes.Add(new LinearColorAxis
            {
                Position = AxisPosition.None,
                IsAxisVisible = false,
                InvalidNumberColor = OxyColors.Transparent,
                Palette = OxyPalette.Interpolate(32, OxyColor.Interpolate(OxyColors.White, colour, 0.2), colour),
            });
            Cells(density, cloud.X, cloud.Y);
        }

        Dots(cloud.Failed.IsWhole ? failedName : failedName + " (a sample)", cloud.Failed.Points, OxyColor.FromAColor(150, Red), cloud.Count < 100 ? 3 : 1.2);
    }

    /// <summary>Adds an entry to the legend: a line of that style, or else a dot.</summary>
    public void Name(string? name, OxyColor colour, LineStyle? style)
    {
        if (name is not null && !Legend.Exists(key => key.Name == name))
        {
            Legend.Add(new Key(name, colour, style));
        }
    }

    internal sealed record Key(string Name, OxyColor Colour, LineStyle? Style);
}
