namespace SolarEdge.Logger;

/// <summary>The names and the columns of the tables.</summary>
public static class Tables
{
    internal const int Count = 4;

    internal static readonly string Names = "minute|hour|day|event";

    /// <summary>The table's name, which is also the last part of its topic.</summary>
    public static string NameOf(Table table) => Words.TextOf(Names, (int)table);

    /// <summary>The fields that a table's records can have, in their published order. Events have none.</summary>
    public static Field[] ColumnsOf(Table table)
    {
        var columns = new Field[(int)Fields.Last + 1];
        int count = 0;
        for (Field field = 0; field <= Fields.Last; field++)
        {
            columns[count] = field;
            count += Has(table, field) ? 1 : 0;
        }

        var exact = new Field[count];
        System.Array.Copy(columns, exact, count);
        return exact;
    }

    private static bool Has(Table table, Field field) => table != Table.Event && Fields.AsGhi(field) switch
    {
        Field.Closure or Field.QcTested or Field.QcFailed => table == Table.Minute,
        Field.SolarZenith or Field.SolarAzimuth => table != Table.Day,
        Field.GhiWh or Field.GhiZeroOffset or Field.GhiDerivedWh or Field.GhiExtraWh or Field.GhiClearWh or Field.DhiModelWh
            or Field.DniModelWh or Field.SunshineMinutes or Field.ClearMinutes or Field.Completeness or Field.QcFailedMinutes
                or Field.DiffuseFractionEvora => table != Table.Minute,
        >= Field.RmsePublished and <= Field.EvoraN => table == Table.Day,
        _ => true,
    };
}
