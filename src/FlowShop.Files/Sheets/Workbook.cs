using System.Globalization;
using System.Xml;
using ExcelDataReader;
using FlowShop.Planning;

namespace FlowShop.Files.Sheets;

/// <summary>Reads the visible sheets of a file, whatever its name says it is.</summary>
internal static class Workbook
{
    /// <exception cref="BadInputException">It is too large, damaged, or no table at all.</exception>
    public static List<Sheet> Read(byte[] bytes, string? codePage, int mostRows, Remarks remarks) => bytes switch
    {
        { Length: > Limits.MessageBytes } => throw new BadInputException("file", Limits.TooLarge),
        [(byte)'P', (byte)'K', 3, 4, ..] => ReadXlsx(bytes, mostRows),
        [0xD0, 0xCF, 0x11, 0xE0, ..] => throw new BadInputException("file", "This is an old .xls workbook, or one with a password. Save it as XLSX or CSV, without a password."),
        _ => [CsvSheet.Read(TextFile.Decode(bytes, codePage, remarks), mostRows)],
    };

    private static List<Sheet> ReadXlsx(byte[] bytes, int mostRows)
    {
        try
        {
            var surveys = XlsxSurvey.Of(bytes);
            if (surveys.Values.Any(survey => survey.Widths.Count > mostRows))
            {
                throw Sheet.TooLong(mostRows);
            }

            // The configuration's constructor throws unless the code pages have been registered, which this does.
            var western = TextFile.Western;
            using var reader = ExcelReaderFactory.CreateOpenXmlReader(new MemoryStream(bytes), new ExcelReaderConfiguration { FallbackEncoding = western });
            var sheets = new List<Sheet>();
            do
            {
                if (reader.VisibleState is null or "visible" && surveys.GetValueOrDefault(reader.Name ?? "") is { } survey)
                {
                    sheets.Add(new Sheet(reader.Name!.Trim(), ReadRows(reader, survey)));
                }
            }
            while (reader.NextResult());
            return sheets;
        }
        catch (Exception error) when (error is not (BadInputException or OutOfMemoryException))
        {
            // The libraries throw a dozen kinds of exception on a damaged file.
            throw new BadInputException("file", $"This is not a readable XLSX workbook{(error is XmlException or InvalidDataException ? $": {Remarks.Shorten(error.Message, 200)}" : ".")}");
        }
    }

    private static List<Row> ReadRows(IExcelDataReader reader, XlsxSurvey survey)
    {
        var rows = new List<Row>();
        for (var number = 1; number <= survey.LastRow && reader.Read(); number++)
        {
            if (!survey.Widths.TryGetValue(number, out var width))
            {
                continue;
            }

            var cells = new Cell[width];
            for (var column = 0; column < width; column++)
            {
                cells[column] = survey.Broken.TryGetValue((number, column), out var broken) ? broken : column < reader.FieldCount ? ReadCell(reader, column) : Cell.Blank;
            }

            rows.AddRange(Array.TrueForAll(cells, cell => cell.IsBlank) ? [] : [new Row(number, cells)]);
        }

        return rows;
    }

    private static Cell ReadCell(IExcelDataReader reader, int column) => reader.GetValue(column) switch
    {
        null => Cell.Blank,
        string text => new Cell(text.Trim()),
        TimeSpan time => Span(time),

        // A time of day is stored as a date at the very start of the calendar, which in one of Excel's two is 1904.
        DateTime { Year: <= 1900 } time => Span(time - new DateTime(1899, 12, 31)),
        DateTime { Year: 1904 } time => Span(time - new DateTime(1904, 1, 1)),
        DateTime date when Math.Abs((date - date.AddSeconds(0.5).Date).TotalSeconds) < 0.5 && !ShowsTime(reader.GetNumberFormatString(column)) =>
            new Cell($"{date.AddSeconds(0.5):yyyy-MM-dd}", DateOnly.FromDateTime(date.AddSeconds(0.5))),
        DateTime date => new Cell($"{date.AddSeconds(0.5):s}", date),
        double number => new Cell(Shown(number, reader.GetNumberFormatString(column)), number),
        var other => new Cell(Convert.ToString(other, CultureInfo.InvariantCulture) ?? ""),
    };

    private static Cell Span(TimeSpan time) => new($"{time}", time);

    private static bool ShowsTime(string? format) => format?.Contains("h:", StringComparison.OrdinalIgnoreCase) == true;

    /// <summary>A format of zeros is how a sheet keeps the leading zeros of an id that it stores as a number.</summary>
    private static string Shown(double number, string? format) =>
        number.ToString(format is ['0', '0', ..] && !format.AsSpan().ContainsAnyExcept('0') && double.IsInteger(number) ? format : "0.###############", CultureInfo.InvariantCulture);
}
