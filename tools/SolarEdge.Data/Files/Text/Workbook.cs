using System.Globalization;
using System.Text;
using ExcelDataReader;

namespace SolarEdge.Data.Files;

/// <summary>Streams each sheet of an xlsx workbook into a temporary file with tabs between the cells, which is then read as any table is.</summary>
internal static class Workbook
{
    // The library keeps a workbook's texts and styles in memory, and visits every cell up to the last row and column in use.
    public const int MostTextMiB = 64;
    public const int MostCells = 100_000_000;
    public const int MostSheets = 256;

    public static List<InputFile> SheetsOf(InputFile file, List<InputFile> parts)
    {
        if (parts.Where(part => part.Name.Contains("sharedStrings", StringComparison.OrdinalIgnoreCase) || part.Name.EndsWith("styles.xml", StringComparison.OrdinalIgnoreCase)).Sum(part => part.Length) > MostTextMiB << 20)
        {
            throw file.Refuse($"the workbook has more text than the limit of {MostTextMiB} MiB. Save the sheet as CSV.");
        }

        try
        {
            // Reading a part verifies its checksum.
            foreach (InputFile part in parts)
            {
                using Stream bytes = part.OpenBytes();
                bytes.CopyTo(Stream.Null);
            }

            Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
            using Stream workbook = file.OpenBytes();
            using IExcelDataReader reader = ExcelReaderFactory.CreateOpenXmlReader(workbook);
            List<InputFile> sheets = [];
            (long cells, long written) = (0, 0);
            do
            {
                if ((cells += (long)reader.RowCount * Math.Max(1, reader.FieldCount)) > MostCells || reader.ResultsCount > MostSheets)
                {
                    throw file.Refuse($"the workbook is larger than the limit of {MostCells} cells in {MostSheets} sheets. Save the sheet as CSV.");
                }

                FileStream text = file.Own(InputFile.CreateScratch());
                written += Write(reader, text, file, written);
                sheets.Add(file.Member(reader.Name, text.Length, text.Length, () => InputFile.OpenShared(text.Name)));
            }
            while (reader.NextResult());
            return sheets;
        }
        catch (Exception e) when (e is not (InputException or OperationCanceledException))
        {
            // The library passes on whatever its XML and number parsers throw.
            throw file.Refuse("the workbook is damaged. Open it in a spreadsheet, and save it again or as CSV.");
        }
    }

    private static long Write(IExcelDataReader sheet, FileStream text, InputFile file, long written)
    {
        using (StreamWriter writer = new(text, bufferSize: 1 << 16, leaveOpen: true))
        {
            while (sheet.Read())
            {
                file.Cancel.ThrowIfCancellationRequested();
                for (int i = 0; i < Math.Min(sheet.FieldCount, Cells.MaxColumns); i++)
                {
                    writer.Write(i > 0 ? "\t" : "");
                    writer.Write(TextOf(sheet.GetValue(i)));
                }

                writer.Write('\n');
                file.CheckExpansion(written + text.Position, file.Length);
            }
        }

        return text.Length;
    }

    private static string? TextOf(object? cell) => cell switch
    {
        // A time of day is a date on the spreadsheet's day zero, and 24:00 one on its first day.
        DateTime time when time < new DateTime(1900, 1, 2) => TextOf(time.Year < 1900 ? time.TimeOfDay : TimeSpan.FromDays(1) + time.TimeOfDay),
        DateTime time => time.AddMilliseconds(500).ToString("s", CultureInfo.InvariantCulture),
        TimeSpan time when (long)Math.Round(time.TotalSeconds) is long seconds => FormattableString.Invariant($"{seconds / 3600:00}:{seconds / 60 % 60:00}:{seconds % 60:00}"),
        string words => words.ReplaceLineEndings(" ").Replace('\t', ' '),
        _ => Convert.ToString(cell, CultureInfo.InvariantCulture),
    };
}
