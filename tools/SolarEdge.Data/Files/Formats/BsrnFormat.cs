namespace SolarEdge.Data.Files;

/// <summary>BSRN station-to-archive: logical record 0001 has the month, 0004 the site, and 0100 two lines for each interval.</summary>
internal static class BsrnFormat
{
    private const string Names = "year month day minute ghi ghi_std ghi_min ghi_max dni dni_std dni_min dni_max "
        + "dhi dhi_std dhi_min dhi_max lwd lwd_std lwd_min lwd_max temp_air relative_humidity pressure";

    private const int FirstLineCells = 10;
    private const int SecondLineCells = 11;
    private const int SiteLine = 6;

    public static FileLayout? Detect(List<HeadLine> head)
    {
        if (head.Count < 2 || RecordNumber(head[0].Bytes) != 1)
        {
            return null;
        }

        HeadLine? description = head.Find(line => RecordNumber(line.Bytes) == 4);
        Cells? site = head.Find(line => line.Number == description?.Number + SiteLine)?.Split(Cells.Blanks);
        return new FileLayout("BSRN", Heading.ListOf(Names), lines => new BasicMeasurements(lines))
        {
            Station = $"BSRN station {head[1].Split(Cells.Blanks).Text(0)}",
            Latitude = site is null ? null : Math.Round(NumberReader.Plain(site[0]) - 90, 3),
            Longitude = site is null ? null : Math.Round(NumberReader.Plain(site[1]) - 180, 3),
            Elevation = site is null ? null : NumberReader.Plain(site[2]),
            AlwaysUtc = true,
            Stamp = Stamp.Start,
        };
    }

    private static double? RecordNumber(ReadOnlySpan<byte> line) =>
        line.Length >= 6 && line[0] == '*' && (line[1] | 0x20) is 'c' or 'u' ? NumberReader.Plain(line[2..6]) : null;

    /// <summary>Joins the year, the month and the two lines of an interval. A line without its partner is a short row.</summary>
    private sealed class BasicMeasurements(LineReader lines) : Rows(lines)
    {
        private byte[] _row = new byte[256];
        private int _monthLength;
        private int _length;
        private double _record;
        private bool _lineIsHeld;

        protected override bool NextRow()
        {
            _length = _monthLength;
            while (_lineIsHeld || Lines.Next())
            {
                double? record = RecordNumber(Lines.Line);
                int count = record is null && _record is 1 or 100 ? Cells.Split(Lines.Line, Cells.Blanks).Count : 0;
                _lineIsHeld = _length > _monthLength && (record is not null || count is not (0 or SecondLineCells));
                if (_lineIsHeld)
                {
                    break;
                }

                if (count > 0 && _record == 1)
                {
                    _length = 0;
                    Append(Cells[2]);
                    Append(Cells[1]);
                    (_monthLength, _record) = (_length, 0);
                }
                else if (count > 0)
                {
                    bool first = _length == _monthLength;
                    Append(Lines.Line);
                    if (!first || count != FirstLineCells)
                    {
                        break;
                    }
                }

                _record = record ?? _record;
            }

            Cells.Split(new ArraySegment<byte>(_row, 0, _length), Cells.Blanks);
            return _length > _monthLength;
        }

        private void Append(ReadOnlySpan<byte> text)
        {
            Array.Resize(ref _row, Math.Max(_row.Length, _length + text.Length + 1));
            text.CopyTo(_row.AsSpan(_length));
            _length += text.Length;
            _row[_length++] = Cells.Blanks;
        }
    }
}
