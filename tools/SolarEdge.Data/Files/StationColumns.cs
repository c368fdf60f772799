using System.Text;

namespace SolarEdge.Data.Files;

/// <summary>The columns that say on every row which station it is from, and where that stands. They keep one station's rows from another's.</summary>
internal sealed class StationColumns
{
    /// <summary>Degrees, about a kilometre, within which a station has not moved.</summary>
    public const double SamePlace = 0.0101;

    private const int NamesShown = 12;

    private readonly int[] _names;
    private readonly int _latitude;
    private readonly int _longitude;
    private readonly int _elevation;
    private readonly int _utcOffset;
    private readonly string? _chosen;
    private byte[]? _wanted;

    public StationColumns(Heading[] headings, string? chosen)
    {
        int Find(params string[] names) => Array.FindIndex(headings, heading => names.Contains(string.Concat(heading.Words)));
        _names = [.. Enumerable.Range(0, headings.Length).Where(i => headings[i].Words is ["station" or "site"] or ["station" or "site", "id" or "name"] or ["entity", "id"])];
        (_latitude, _longitude) = (Find("latitude", "lat"), Find("longitude", "lon", "long", "lng"));
        (_elevation, _utcOffset) = (Find("elevation", "altitude", "elev"), Find("utcoffset"));
        _chosen = _names.Length > 0 ? chosen : null;
        _wanted = _chosen is null ? null : Encoding.UTF8.GetBytes(_chosen);
    }

    public bool HasSite => _latitude >= 0 && _longitude >= 0;

    /// <summary>Whether no row is within <c>--from</c> and <c>--to</c>, so that the site does not matter. Only a file with these columns is known to be.</summary>
    public bool IsOutsidePeriod { get; private set; }

    /// <summary>Whether the rows show several stations, of which none was chosen.</summary>
    public bool AreSeveral(List<Cells> rows) => _chosen is null && _names.Length > 0 && rows.Select(row => row.Text(_names[0])).Where(name => name.Length > 0).Distinct().Count() > 1;

    public bool Includes(Cells row)
    {
        for (int i = 0; i < _names.Length && _wanted is not null; i++)
        {
            if (row[_names[i]].SequenceEqual(_wanted))
            {
                return true;
            }
        }

        return _wanted is null || (_chosen is null && row[_names[0]].IsEmpty);
    }

    /// <summary>Reads the whole file if it has such columns, and gives its layout with the name and the site of the rows that are wanted.</summary>
    /// <exception cref="InputException">They are of several stations, or the station moves.</exception>
    public FileLayout Survey(FilePlan plan, UserChoices choices, Action<string> assume)
    {
        if (_names.Length == 0 && !HasSite && _utcOffset < 0)
        {
            return plan.Layout;
        }

        Rollcall? survey = Read(plan, choices.Period);
        IsOutsidePeriod = survey is null;
        survey ??= Read(plan, Period.All) ?? new Rollcall();
        if (survey.Names.Count > 1 && !IsOutsidePeriod)
        {
            string names = string.Join(" and ", survey.Names.Select(name => $"'{name}'"));
            throw plan.File.Refuse(survey.SecondName.Line, $"the file holds more than one station, {names} among them; the second begins at {Tally.Format(survey.SecondName.Reading.End)}. "
                + "Choose one with --station, or by --from and --to.");
        }

        if (survey.Move is { } move && !IsOutsidePeriod)
        {
            if (choices.Options is not { Latitude: not null, Longitude: not null })
            {
                throw plan.File.Refuse(move);
            }

            assume($"{move} Here all rows were worked out at the site that was given.");
        }

        string? name = survey.Names.FirstOrDefault();
        _wanted ??= survey.FirstName;
        FileLayout layout = plan.Layout with { Station = _chosen ?? name ?? plan.Layout.Station, DayOffset = survey.UtcOffset };
        return survey.Site is (double latitude, double longitude) ? layout with { Latitude = latitude, Longitude = longitude, Elevation = survey.Elevation ?? layout.Elevation } : layout;
    }

    private static double? Number(Cells row, int index, double lowest, double highest) => NumberReader.Plain(row[index]) is double value && value >= lowest && value <= highest ? value : null;

    private Rollcall? Read(FilePlan plan, Period period)
    {
        Rollcall? survey = null;
        using RowReader reader = new(plan, _ => { });
        Row row = default;
        while (reader.Read(ref row))
        {
            if (period.Holds(row.Reading.End))
            {
                survey ??= new Rollcall();
                if (_names.Length == 0 || _chosen is not null || survey.IsOfFirstStation(reader.Cells[_names[0]], row))
                {
                    survey.UtcOffset ??= Number(reader.Cells, _utcOffset, -12, 14);
                    if ((Number(reader.Cells, _latitude, -90, 90), Number(reader.Cells, _longitude, -180, 180)) is (double latitude, double longitude))
                    {
                        survey.Add(latitude, longitude, Number(reader.Cells, _elevation, -500, 9000), row);
                    }
                }
            }
        }

        return survey;
    }

    private sealed class Rollcall
    {
        private long _lastAtSite;
        private double? _elevation;
        private int _elevationChanges;

        public List<string> Names { get; } = [];

        public byte[]? FirstName { get; private set; }

        public Row SecondName { get; private set; }

        public (double Latitude, double Longitude)? Site { get; private set; }

        /// <summary>An elevation that keeps changing is the sun's.</summary>
        public double? Elevation { get; private set; }

        public double? UtcOffset { get; set; }

        public string? Move { get; private set; }

        public bool IsOfFirstStation(ReadOnlySpan<byte> name, in Row row)
        {
            FirstName ??= name.IsEmpty ? null : name.ToArray();
            bool first = name.IsEmpty || name.SequenceEqual(FirstName);
            if ((first ? Names.Count == 0 && !name.IsEmpty : Names.Count < NamesShown) && Cells.Decode(name).Replace("\"\"", "\"", StringComparison.Ordinal) is string text && !Names.Contains(text))
            {
                Names.Add(text);
                SecondName = Names.Count == 2 ? row : SecondName;
            }

            return first;
        }

        public void Add(double latitude, double longitude, double? elevation, in Row row)
        {
            (double Latitude, double Longitude) site = Site ??= (latitude, longitude);
            if (Math.Abs(latitude - site.Latitude) <= SamePlace && Math.Abs(longitude - site.Longitude) <= SamePlace)
            {
                _elevationChanges += elevation != _elevation && _elevation is not null ? 1 : 0;
                (_lastAtSite, _elevation, Elevation) = (row.Reading.End, elevation, _elevationChanges > 2 ? null : Elevation ?? elevation);
            }
            else if (Move is null)
            {
                string between = Tally.Format(Math.Min(_lastAtSite, row.Reading.End));
                Move = FormattableString.Invariant($"the site changes from {site.Latitude}, {site.Longitude} to {latitude}, {longitude} at {Tally.Format(row.Reading.End)} (line {row.Line}). ")
                    + $"Read one site at a time, with --to {between} or --from {between}.";
            }
        }
    }
}
