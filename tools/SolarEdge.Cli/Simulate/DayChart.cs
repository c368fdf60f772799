using SolarEdge.Simulator;

namespace SolarEdge.Cli.Simulate;

/// <summary>A day's global irradiance as columns of twenty minutes, split into diffuse and direct light. It reads without colour too.</summary>
internal sealed class DayChart
{
    private const int ColumnsPerHour = 3;
    private const int Columns = 24 * ColumnsPerHour;
    private const int Rows = 14;
    private const string Eighths = " ▁▂▃▄▅▆▇█";

    private readonly Mean[] _global = new Mean[Columns];
    private readonly Mean[] _diffuse = new Mean[Columns];
    private readonly Mean[] _extra = new Mean[Columns];

    public int ColumnsWithData => _global.Count(mean => mean.Count > 0);

    /// <summary>Adds a minute; NaN is missing.</summary>
    public void Add(long secondOfDay, double global, double diffuse, double extra)
    {
        long column = secondOfDay * Columns / StationDay.Seconds;
        _global[column].Add(global);
        _diffuse[column].Add(diffuse);
        _extra[column].Add(extra);
    }

    public void Print(TextWriter output, Paint paint, bool modelled)
    {
        double highest = _global.Concat(_extra).Max(mean => mean.Value);
        int step = Array.Find([5, 10, 25, 50, 100, 150], candidate => candidate * Rows >= highest) is > 0 and var found ? found : 250;
        for (int row = Math.Clamp((int)Math.Ceiling(highest / step), 2, Rows) - 1; row >= 0; row--)
        {
            string cells = string.Concat(Enumerable.Range(0, Columns).Select(column => Cell(column, row, step, paint)));
            output.WriteLine((paint.Dim(row % 2 == 1 ? $"{(row + 1) * step,5} ┤" : "      │") + cells).TrimEnd());
        }

        IEnumerable<int> ticks = Enumerable.Range(0, 8).Select(tick => 3 * tick);
        output.WriteLine(paint.Dim("    0 └" + string.Concat(ticks.Select(_ => "┬".PadRight(3 * ColumnsPerHour, '─')))));
        output.WriteLine(paint.Dim("       " + string.Concat(ticks.Select(hour => $"{hour:00}:00".PadRight(3 * ColumnsPerHour))).TrimEnd()));
        output.WriteLine($"       {paint.Sun("█")} direct   {paint.Sky("▒")} diffuse{(modelled ? " (modelled)" : "")}   {paint.Dim("·")} above the air");
        output.WriteLine();
    }

    private string Cell(int column, int row, int step, Paint paint)
    {
        double global = _global[column].Value / step - row;
        double diffuse = _diffuse[column].Value / step - row;
        int eighths = (int)Math.Clamp(Math.Round(8 * global), 0, 8);
        if (eighths == 0)
        {
            return _extra[column].Value / step - row is > 0.05 and <= 1.05 ? paint.Dim("·") : " ";
        }

        bool isDiffuse = diffuse >= Math.Min(global, 1) / 2;
        return isDiffuse ? paint.Sky(eighths > 5 ? "▒" : Eighths[eighths].ToString()) : paint.Sun(Eighths[eighths].ToString());
    }

    private record struct Mean(double Sum, int Count)
    {
        public readonly double Value => Count == 0 ? 0 : Sum / Count;

        public void Add(double value) => this = double.IsNaN(value) ? this : new Mean(Sum + value, Count + 1);
    }
}
