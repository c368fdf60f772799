namespace SolarEdge.Logger;

/// <summary>The names and the columns of the tables.</summary>
public static class Tables
{
    internal const int Count = 4;

    internal static readonly Words Names = new("minute|hour|day|event");

    /// <summary>The table's name, which is also the last part of its topic.</summary>
    public static string NameOf(Table table)
    {
        return Names.TextOf((int)table);
    }

    /// <summary>The fields that a table's records can have, in their published order. Events have none.</summary>
    public static Field[] ColumnsOf(Table table)
    {
        int count = 0;
        for (Field field = 0; field <= Field.Flags; field++)
        {
            count += Has(table, field) ? 1 : 0;
        }

        var columns = new Field[count];
        for (Field field = Field.Flags; count > 0; field--)
        {
            if (Has(table, field))
            {
                columns[--count] = field;
            }
        }

        return columns;
    }

    private static bool Has(Table table, Field field)
    {
        return table != Table.Event && Fields.AsGhi(field) switch
        {
            Field.Closure or Field.QcTested or Field.QcFailed => table == Table.Minute,
            Field.SolarZenith or Field.SolarAzimuth => table != Table.Day,
            Field.GhiWh or Field.GhiZeroOffset or Field.GhiDerivedWh or Field.GhiExtraWh or Field.GhiClearWh or Field.DhiModelWh
                or Field.DniModelWh or Field.SunshineMinutes or Field.ClearMinutes or Field.Completeness or Field.QcFailedMinutes => table != Table.Minute,
            >= Field.RmsePublished and <= Field.EvoraN => table == Table.Day,
            _ => true,
        };
    }
}
