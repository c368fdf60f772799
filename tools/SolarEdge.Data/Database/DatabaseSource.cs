using System.Data.Common;
using SolarEdge.Data.Files;
using SolarEdge.Logger;
using SolarEdge.Solar;

namespace SolarEdge.Data.Database;

/// <summary>One station's minutes from a collector's database, a page at a time.</summary>
internal sealed class DatabaseSource : IReadingSource
{
    private const int StepSeconds = 60;
    private const int PageRows = 4096;
    private const int NamesShown = 20;
    private static readonly string[] Components = ["ghi", "dhi", "dni"];
    private static readonly string[] Statistics = ["", "_min", "_max", "_std", "_count"];

    private readonly DatabaseAddress _address;
    private readonly Db _db;
    private readonly string _columns;
    private readonly string _filter;
    private readonly long _total;
    private readonly CancellationToken _cancel;
    private readonly Queue<Reading> _page = [];
    private long _lastEnd = -1;
    private long _read;

    private DatabaseSource(DatabaseAddress address, Db db, ReadOptions options, Action<Finding> report, CancellationToken cancel)
    {
        (_address, _db, _cancel) = (address, db, cancel);
        CollectedStation station = Choose(CollectorDatabase.Stations(db), options.Station);
        string?[] sources = ChooseColumns(options);
        _columns = string.Join(", ", sources.SelectMany(source => Statistics.Select(statistic =>
            source is not null && TableLayout.Minutes.IndexOf(source + statistic) >= 0 ? source + statistic : "NULL")));
        List<(long Store, long First, long Last)> misdated = MisdatedMinutes.Find(db, station.Name);
        _filter = string.Concat(misdated.Select(range => FormattableString.Invariant($" AND NOT (store = {range.Store} AND seq BETWEEN {range.First} AND {range.Last})")));
        long[] counts = db.Query(
            row => Enumerable.Range(0, row.FieldCount).Select(row.GetInt64).ToArray(),
            $"SELECT count(*), count(DISTINCT time), {string.Join(", ", sources.Select(source => source is null ? "0" : $"count({source})"))} FROM minutes WHERE station = @p0{_filter}",
            station.Name)[0];
        _total = counts[1];
        Info = new SourceInfo(station.Name, SiteOf(station, options), StepSeconds, counts[2] > 0, counts[3] > 0, counts[4] > 0) { UtcOffset = station.UtcOffset };
        if (!(Info.HasGhi || Info.HasDhi || Info.HasDni))
        {
            throw new InputException($"{address.Name} holds no minutes with irradiance from '{station.Name}'. Collect some first, or choose another --station.");
        }

        report(new Finding(FindingKind.Note, address.Name, FormattableString.Invariant($"collector's database; {_total} minutes of '{station.Name}', in UTC, stamped at their end")));
        foreach ((long store, long first, long last) in misdated)
        {
            report(new Finding(FindingKind.SkippedRows, address.Name, FormattableString.Invariant(
                $"the minutes with seq {first} to {last} of store {store} were left out: the station's clock was far out, and stepped.")));
        }

        if (counts[0] > _total)
        {
            report(new Finding(FindingKind.SkippedRows, address.Name, FormattableString.Invariant(
                $"{counts[0] - _total} minutes have the time of another and were left out. Check that no two stations share the name.")));
        }
    }

    public SourceInfo Info { get; }

    public double Progress => Math.Min(1, (double)_read / _total);

    public static IReadingSource Open(IReadOnlyList<string> paths, ReadOptions options, Action<Finding> report, CancellationToken cancel)
    {
        DatabaseAddress address = new(paths.First(CollectorDatabase.Recognises));
        if (paths.Count > 1)
        {
            throw new InputException($"{address.Name} is a database, which cannot be read together with other sources. Give it alone.");
        }

        if (options.Sensitivity is not null || options.Units is not null || options.Stamp == Stamp.Start)
        {
            throw new InputException($"{address.Name} holds irradiance, stamped at the end of each minute. Leave out --units, --sensitivity and --stamp.");
        }

        Db db = address.Guard(address.OpenForReading);
        try
        {
            return address.Guard(() => new DatabaseSource(address, db, options, report, cancel));
        }
        catch
        {
            db.Dispose();
            throw;
        }
    }

    public bool Read(out Reading reading)
    {
        _cancel.ThrowIfCancellationRequested();
        if (_page.Count == 0 && _address.Guard(FillPage) == 0)
        {
            reading = default;
            return false;
        }

        reading = _page.Dequeue();
        _read++;
        return true;
    }

    public void Dispose() => _db.Dispose();

    private static Site? SiteOf(CollectedStation station, ReadOptions options) =>
        (options.Latitude ?? station.Site?.Latitude, options.Longitude ?? station.Site?.Longitude) is (double latitude, double longitude)
            ? new Site(latitude, longitude, options.Elevation ?? station.Site?.Elevation ?? 0)
            : null;

    private static Reading ReadMinute(DbDataReader row)
    {
        return new Reading(row.GetInt64(0), StepSeconds, Component(0), Component(1), Component(2), Number(1), Number(2))
        {
            Flags = row.GetValue(3) is long flags and > 0 and <= int.MaxValue ? (RecordFlags)flags : RecordFlags.None,
        };

        // SQLite lets an editor put text in any column, and GetDouble would read it as zero.
        double Number(int column) => row.GetValue(column) is double value && double.IsFinite(value) ? value : double.NaN;

        Measurement Component(int index)
        {
            int at = 4 + (index * Statistics.Length);
            return new Measurement(Number(at), Number(at + 1), Number(at + 2), Number(at + 3), row.IsDBNull(at + 4) ? 0 : int.CreateSaturating(row.GetInt64(at + 4)));
        }
    }

    /// <summary>Queues the next minutes and returns their number. Of two with one time, it takes the first.</summary>
    private int FillPage()
    {
        foreach (DbDataReader row in _db.Rows(
            $"SELECT time, temp_air, relative_humidity, flags, {_columns} FROM minutes WHERE station = @p0 AND time > @p1{_filter} ORDER BY time, store, seq LIMIT @p2",
            Info.Name, _lastEnd, PageRows))
        {
            if (row.GetValue(0) is not long end || end < _lastEnd || end > TableLayout.MaxTime)
            {
                throw new InvalidDataException("a minute's time is not in Unix seconds, or the index of times is damaged.");
            }

            if (end > _lastEnd)
            {
                _page.Enqueue(ReadMinute(row));
                _lastEnd = end;
            }
        }

        return _page.Count;
    }

    private CollectedStation Choose(List<CollectedStation> stations, string? name)
    {
        List<CollectedStation> candidates = stations.FindAll(station => name is null ? station.FirstMinute is not null : station.Name == name);
        if (candidates is [CollectedStation only])
        {
            return only;
        }

        string[] names = [.. stations.Where(station => station.FirstMinute is not null).Select(station => $"'{station.Name}'")];
        string list = string.Join(", ", names.Take(NamesShown)) + (names.Length > NamesShown ? FormattableString.Invariant($" and {names.Length - NamesShown} more") : "");
        throw new InputException(
            names.Length == 0 ? $"{_address.Name} holds no minutes yet. Collect some first."
            : name is null ? $"{_address.Name} holds several stations. Choose one with --station: {list}."
            : $"{_address.Name} has no station '{name}'. Choose one with --station: {list}.");
    }

    /// <summary>The column for each component, or null. Only names of the layout get into SQL.</summary>
    private string?[] ChooseColumns(ReadOptions options)
    {
        string?[] sources = options.NamedColumnsOnly ? new string?[Components.Length] : [.. Components];
        foreach (string pair in (options.Columns ?? "").Split(',', StringSplitOptions.RemoveEmptyEntries))
        {
            if (pair.ToLowerInvariant().Split('=', StringSplitOptions.TrimEntries) is not [string component, string column]
                || !Components.Contains(component)
                || TableLayout.Minutes.IndexOf(column) is not (>= 0 and int index)
                || TableLayout.Minutes.Columns[index].Type != ColumnType.Real)
            {
                throw new InputException($"{_address.Name}: --columns has '{pair}'. Set ghi, dhi or dni to a field of the minutes, as in ghi=ghi_derived.");
            }

            sources[Array.IndexOf(Components, component)] = column;
        }

        return sources;
    }
}
