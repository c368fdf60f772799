namespace SolarEdge.Data.Files;

/// <summary>Keeps the rows of one station from a table with a <c>station</c> column, such as a network's export.</summary>
internal sealed class StationColumn
{
    private readonly InputFile _file;
    private readonly int _index;
    private readonly bool _chosen;
    private readonly byte[] _name;

    public StationColumn(InputFile file, Heading[] headings, Cells firstRow, string? chosen)
    {
        _file = file;
        _index = Array.FindIndex(headings, heading => heading.Words is ["station" or "site"] or ["station" or "site", "id" or "name"]);
        _chosen = chosen is not null;
        _name = chosen is null ? firstRow[_index].ToArray() : System.Text.Encoding.UTF8.GetBytes(chosen);
        Name = _index < 0 || _name.Length == 0 ? null : chosen ?? firstRow.Text(_index);
    }

    public string? Name { get; }

    public bool Includes(Cells row, int line)
    {
        bool same = Name is null || row[_index].SequenceEqual(_name);
        if (same || _chosen)
        {
            return same;
        }

        return row[_index].IsEmpty
            ? true
            : throw _file.Refuse(line, $"the file holds more than one station, '{Name}' and '{row.Text(_index)}' among them. Choose one with --station.");
    }
}
