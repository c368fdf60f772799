namespace SolarEdge.Data.Database;

internal enum ColumnType
{
    Integer,
    Real,
    Text,
}

internal sealed record TableColumn(string Name, ColumnType Type)
{
    /// <summary>The name for SQL, in which <c>table</c> and <c>offset</c> are reserved.</summary>
    public string Quoted => $"\"{Name}\"";

    public static string List(IEnumerable<TableColumn> columns) => string.Join(", ", columns.Select(column => column.Quoted));

    /// <summary>SQL for a conflict, which replaces these columns by the new row's.</summary>
    public static string Replace(TableColumn[] columns) => $"DO UPDATE SET ({List(columns)}) = ({string.Join(", ", columns.Select(column => "excluded." + column.Quoted))})";

    public static IEnumerable<TableColumn> Integers(string names) => Typed(ColumnType.Integer, names);

    public static IEnumerable<TableColumn> Reals(string names) => Typed(ColumnType.Real, names);

    public static IEnumerable<TableColumn> Texts(string names) => Typed(ColumnType.Text, names);

    private static IEnumerable<TableColumn> Typed(ColumnType type, string names) => names.Split(' ').Select(name => new TableColumn(name, type));
}
