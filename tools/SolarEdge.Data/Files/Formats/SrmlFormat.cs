namespace SolarEdge.Data.Files;

/// <summary>The University of Oregon's SRML: station, year and element codes; then day of year, HHMM, and value and flag pairs.</summary>
internal static class SrmlFormat
{
    private const int PacificStandardTime = -8 * 3600;
    private const int MissingFlag = 99;

    public static FileLayout? Detect(List<HeadLine> head)
    {
        foreach (byte separator in "\t,; "u8)
        {
            Cells first = head[0].Split(separator);
            if (IsHeader(first))
            {
                Heading[] headings = [new("doy"), new("hhmm"), .. Enumerable.Range(2, first.FilledCount - 2).Select(i => HeadingOf(Code(first, i)))];
                List<HeadLine> header = head[..1];
                return new FileLayout("SRML", headings, lines => new DelimitedRows(lines, separator, header, IsHeader))
                {
                    Station = $"SRML station {Code(first, 0)}",
                    Year = Code(first, 1),
                    UsualOffset = PacificStandardTime,
                    Separator = separator,
                    IsBadFlag = flag => flag == MissingFlag,
                };
            }
        }

        return null;
    }

    private static bool IsHeader(Cells cells) =>
        cells.FilledCount >= 4 && Code(cells, 0) is >= 10_000 and < 100_000 && Code(cells, 1) is >= 1970 and < 2200
        && Enumerable.Range(2, cells.FilledCount - 2).All(i => i % 2 == 0 ? Code(cells, i) is >= 1000 and < 10_000 : Code(cells, i) == 0);

    // A spreadsheet may have reformatted the codes as it does any number.
    private static int Code(Cells cells, int index) =>
        new NumberReader(pointByDefault: true).Read(cells[index], out double code) == CellContent.Number && code % 1 == 0 ? (int)code : -1;

    // The last digit of a code counts the instruments of one kind.
    private static Heading HeadingOf(int code) => new($"{code}", meaning: (code / 10) switch
    {
        0 => "flag",
        100 => "ghi",
        201 => "dni",
        300 => "dhi",
        930 => "temp_air",
        933 => "relative_humidity",
        _ => "",
    });
}
