namespace SolarEdge.Report;

/// <summary>Weighted means in rows, and in columns of time. The columns double in length whenever the record outgrows them.</summary>
/// <param name="origin">Where the first column begins.</param>
/// <param name="seconds">A column's length at first.</param>
/// <param name="rows">The number of rows.</param>
/// <param name="capacity">The most columns; an even number.</param>
internal sealed class TimeGrid(long origin, long seconds, int rows, int capacity)
{
    private readonly double[] _sums = new double[rows * capacity];
    private readonly double[] _weights = new double[rows * capacity];

    public long Origin => origin;

    public long Seconds { get; private set; } = seconds;

    public int Rows => rows;

    public int Columns { get; private set; }

    public long End => origin + (Columns * Seconds);

    /// <summary>Takes a value. NaN only makes the grid reach to its time.</summary>
    public void Add(long time, int row, double value, double weight = 1)
    {
        long since = Math.Max(0, time - origin);
        while (since >= Seconds * capacity)
        {
            Halve(_sums);
            Halve(_weights);
            Seconds *= 2;
            Columns = (Columns + 1) / 2;
        }

        int column = (int)(since / Seconds);
        Columns = Math.Max(Columns, column + 1);
        if (!double.IsNaN(value))
        {
            _sums[(column * rows) + row] += value * weight;
            _weights[(column * rows) + row] += weight;
        }
    }

    /// <summary>NaN where there was no value.</summary>
    public double Mean(int column, int row) => _sums[(column * rows) + row] / Weight(column, row);

    public double Weight(int column, int row) => _weights[(column * rows) + row];

    /// <summary>A row's means, each at the middle of its column.</summary>
    public List<(double X, double Y)> Row(int row) => [.. Enumerable.Range(0, Columns).Select(column => (origin + ((column + 0.5) * Seconds), Mean(column, row)))];

    public bool Has(int row) => Enumerable.Range(0, Columns).Any(column => Weight(column, row) > 0);

    private void Halve(double[] cells)
    {
        for (int cell = 0; cell < cells.Length / 2; cell++)
        {
            int from = (cell / rows * 2 * rows) + (cell % rows);
            cells[cell] = cells[from] + cells[from + rows];
        }

        Array.Clear(cells, cells.Length / 2, cells.Length / 2);
    }
}
