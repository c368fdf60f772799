namespace SolarEdge.Data.Files;

/// <summary>NOAA's SURFRAD and SOLRAD: the name, the site, then rows in UTC in which a flag follows each value.</summary>
internal static class NoaaFormat
{
    private const string Time = "year doy month day hour minute decimal zenith ";
    private const string Solrad = Time + "ghi flag dni flag dhi flag uvb flag uvb_temp flag ";
    private const string Deviations = "ghi_std dni_std dhi_std uvb_std";
    private const string Surfrad = Time + "ghi flag uw_solar flag dni flag dhi flag dw_ir flag dw_casetemp flag dw_dometemp flag uw_ir flag uw_casetemp flag uw_dometemp flag "
        + "uvb flag par flag netsolar flag netir flag totalnet flag temp_air flag relative_humidity flag windspd flag winddir flag pressure flag";

    public static FileLayout? Detect(List<HeadLine> head)
    {
        if (head.Count < 3)
        {
            return null;
        }

        Cells site = head[1].Split(Cells.Blanks);
        (double latitude, double longitude) = (NumberReader.Plain(site[0]), NumberReader.Plain(site[1]));
        Cells? row = double.IsNaN(latitude + longitude) || site.Count > 8
            ? null
            : head.Skip(2).Select(line => line.Split(Cells.Blanks)).FirstOrDefault(cells => cells.Count is 22 or 31 or 48);
        if (row is null || NumberReader.Plain(row[0]) is not (>= 1990 and < 2200))
        {
            return null;
        }

        string names = row.Count switch
        {
            22 => Solrad + Deviations,
            31 => Solrad + "dpir - dpirc - dpird - " + Deviations + " dpir_std dpirc_std dpird_std",
            _ => Surfrad,
        };
        List<HeadLine> header = head[..2];
        return new FileLayout(row.Count == 48 ? "SURFRAD" : "SOLRAD", Heading.ListOf(names), lines => new DelimitedRows(lines, Cells.Blanks, header))
        {
            Station = Cells.Decode(head[0].Bytes).Trim(),
            Latitude = latitude,

            // Both networks are in the United States, and some headers leave out the sign.
            Longitude = -Math.Abs(longitude),
            Elevation = NumberReader.Plain(site[2]),
            AlwaysUtc = true,
            IsBadFlag = flag => flag != 0,
        };
    }
}
