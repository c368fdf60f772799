namespace SolarEdge.Data.Files;

/// <summary>A place with an instant, or with an interval if <paramref name="End"/> is set. Times are Unix seconds.</summary>
public readonly record struct SunQuery(long Start, long? End, double Latitude, double Longitude);

/// <summary>Reads a table of <c>time_utc,lat,lon</c> or of <c>start_utc,end_utc,lat,lon</c>. Other columns are ignored.</summary>
public sealed class SunQueries : IDisposable
{
    private const int LongestIntervalDays = 3660;
    private readonly InputFile _file;
    private readonly FileLayout _layout;
    private readonly ReadOptions _options;
    private readonly TimeField _start;
    private readonly TimeField? _end;
    private readonly int _latitude;
    private readonly int _longitude;

    /// <param name="path">The file, or <c>-</c> for <paramref name="standardInput"/>.</param>
    /// <param name="standardInput">Read only if the path is <c>-</c>.</param>
    /// <param name="options">The place for a table without one, and the zone and date order of its times.</param>
    /// <param name="cancel">Stops the reading.</param>
    public SunQueries(string path, Stream standardInput, ReadOptions options, CancellationToken cancel)
    {
        _options = options;
        _file = path == "-" ? new InputFile("standard input", standardInput, cancel) : new InputFile(path, cancel);
        try
        {
            _layout = FileLayout.Detect(_file, ["lat", "lon"]) ?? throw Refuse("there are no rows");
            int Find(Func<string[], bool> matches) => Array.FindIndex(_layout.Headings, heading => heading.Words.Length > 0 && matches(heading.Words));
            (int start, int end) = (Find(words => words.Contains("start")), Find(words => words.Contains("end")));
            _latitude = Find(words => words is ["lat" or "latitude"]);
            _longitude = Find(words => words is ["lon" or "long" or "lng" or "longitude"]);
            if ((_latitude < 0 && options.Latitude is null) || (_longitude < 0 && options.Longitude is null) || (start < 0) != (end < 0))
            {
                throw Refuse((start < 0) != (end < 0) ? "an interval needs both its start and its end" : "the place is not given, here or by --lat and --lon");
            }

            _start = new TimeField(this, start);
            _end = end < 0 ? null : new TimeField(this, end);
        }
        catch
        {
            _file.Dispose();
            throw;
        }
    }

    /// <summary>Whether the rows are intervals.</summary>
    public bool AreIntervals => _end is not null;

    /// <summary>The rows in the file's order. A wrong one is refused, not skipped, so that results line up with their rows.</summary>
    public IEnumerable<SunQuery> Read()
    {
        using Rows rows = _layout.OpenRows(_file);
        NumberReader numbers = new(pointByDefault: true);
        while (rows.Next())
        {
            if (_start.Read(rows) is not { } start)
            {
                if (rows.IsExpectedText())
                {
                    continue;
                }

                throw _file.Refuse(rows.Lines.Number, "the time is not valid. Write it as 2024-06-21T12:00:00Z, between 1900 and 2199.");
            }

            long? end = _end?.Read(rows);
            if (_end is not null && (end - start) is not (>= 0 and <= (long)LongestIntervalDays * TimeText.SecondsPerDay))
            {
                throw _file.Refuse(rows.Lines.Number, "the end must be a valid time, not before the start and at most ten years after it.");
            }

            yield return new SunQuery(start, end, Degrees(_latitude, _options.Latitude, 90, "latitude"), Degrees(_longitude, _options.Longitude, 180, "longitude"));
        }

        double Degrees(int column, double? given, int limit, string name)
        {
            double value = column < 0 ? given!.Value : NumberReader.Plain(rows.Cells[column]);
            return Math.Abs(value) <= limit || (double.IsNaN(value) && numbers.Read(rows.Cells[column], out value) == CellContent.Number && Math.Abs(value) <= limit)
                ? value
                : throw _file.Refuse(rows.Lines.Number, $"'{rows.Cells.Text(column)}' is not a {name}. Give degrees from -{limit} to {limit}.");
        }
    }

    /// <inheritdoc/>
    public void Dispose() => _file.Dispose();

    private InputException Refuse(string cause) => _file.Refuse($"{cause}. The columns must be time_utc,lat,lon or start_utc,end_utc,lat,lon.");

    private sealed class TimeField
    {
        private readonly TimeColumns _columns;
        private readonly DateOrder _order;
        private readonly Zone? _zone;

        /// <summary>The time in one column, or wherever it is found if that is -1.</summary>
        public TimeField(SunQueries table, int column)
        {
            (InputFile file, FileLayout layout) = (table._file, table._layout);
            UserChoices choices = new(table._options with { Columns = column < 0 ? null : $"date={column + 1}" });
            List<Cells> sample = layout.Sample(file);
            _columns = new TimeColumns(file, layout, sample, choices);
            _order = table._options.DateOrder ?? DateOrderFinder.Find(file, layout, _columns, sample) ?? throw DateOrderFinder.Ambiguous(file, _columns, sample);
            _zone = _columns.NamedOffset is { } offset ? new Zone(offset) : choices.Zone;
        }

        public long? Read(Rows rows) => _columns.Read(rows.Cells, _order, out int? offset) is not { } local ? null
            : offset is not null ? local - offset
            : (_zone ?? throw FileClock.UnknownZone(rows.Lines.Input, rows.Lines.Number)).ToUtc(local, previous: null, newestFirst: false);
    }
}
