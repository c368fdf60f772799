using System.Data.Common;

namespace SolarEdge.Data.Database;

internal static class Cells
{
    public static long? Whole(this DbDataReader row, string column) => row[column] is DBNull ? null : (long)row[column];
}
