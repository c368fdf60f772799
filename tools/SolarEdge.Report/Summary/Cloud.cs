namespace SolarEdge.Report;

/// <summary>Any number of points in fixed memory: counts in cells, and an even sample of the points themselves. Points outside go on the edge.</summary>
internal sealed class Cloud(double left, double right, double bottom, double top)
{
    private const int Columns = 96;
    private const int Rows = 80;

    public (double Min, double Max) X => (left, right);

    public (double Min, double Max) Y => (bottom, top);

    /// <summary>The sound points in each cell.</summary>
    public int[,] Cells { get; } = new int[Columns, Rows];

    public Sample Sound { get; } = new(1000);

    /// <summary>The points that failed a test.</summary>
    public Sample Failed { get; } = new(700);

    public long Count => Sound.Seen + Failed.Seen;

    public void Add(double x, double y, bool failed)
    {
        if (double.IsNaN(x) || double.IsNaN(y))
        {
            return;
        }

        (x, y) = (Math.Clamp(x, left, right), Math.Clamp(y, bottom, top));
        (failed ? Failed : Sound).Add(x, y);
        if (!failed)
        {
            Cells[Math.Min(Columns - 1, (int)((x - left) / (right - left) * Columns)), Math.Min(Rows - 1, (int)((y - bottom) / (top - bottom) * Rows))]++;
        }
    }

    /// <summary>Every point while they are few; then every second, every fourth and so on.</summary>
    internal sealed class Sample(int capacity)
    {
        private long _stride = 1;

        public List<(double X, double Y)> Points { get; private set; } = [];

        public long Seen { get; private set; }

        public bool IsWhole => _stride == 1;

        public void Add(double x, double y)
        {
            if (Seen++ % _stride == 0)
            {
                Points.Add((x, y));
            }

            if (Points.Count > capacity)
            {
                Points = [.. Points.Where((_, index) => index % 2 == 0)];
                _stride *= 2;
            }
        }
    }
}
