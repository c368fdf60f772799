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
                Heading[] headings = [new("doy"), new("hhmm"), .. first.Texts()[2..first.FilledCount].Select(code => new Heading(code, meaning: Meaning(code)))];
                List<HeadLine> header = head[..1];
                return new FileLayout("SRML", headings, lines => new DelimitedRows(lines, separator, header, IsHeader))
                {
                    Station = $"SRML station {first.Text(0)}",
                    Year = (int)NumberReader.Plain(first[1]),
                    UsualOffset = PacificStandardTime,
                    Separator = separator,
                    IsBadFlag = flag => flag == MissingFlag,
                };
            }
        }

        return null;
    }

    private static bool IsHeader(Cells cells) =>
        cells.FilledCount >= 4 && cells[0].Length == 5 && NumberReader.Plain(cells[0]) >= 10000 && NumberReader.Plain(cells[1]) is >= 1970 and < 2200
        && Enumerable.Range(2, cells.FilledCount - 2).All(i => i % 2 == 0 ? cells[i].Length == 4 : NumberReader.Plain(cells[i]) == 0);

    // The last digit of a code counts the instruments of one kind.
    private static string Meaning(string code) => code.Length != 4 ? "" : code[..3] switch
    {
        "100" => "ghi",
        "201" => "dni",
        "300" => "dhi",
        "930" => "temp_air",
        "933" => "relative_humidity",
        _ => "",
    };
}
