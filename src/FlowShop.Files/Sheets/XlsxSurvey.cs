using System.Globalization;
using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;
using FlowShop.Planning;

namespace FlowShop.Files.Sheets;

/// <summary>
/// A streaming look at a sheet before it is read: whether it is within the limits, and which cells are errors or
/// formulas that were never calculated. The reader would give both as blank, and a blank due date is no error.
/// </summary>
internal sealed class XlsxSurvey
{
    /// <summary>The reader visits every column of every row up to the last cell, filled or not.</summary>
    private const long LargestArea = 200_000_000;

    public int LastRow { get; private set; }

    /// <summary>By row number, for the rows that hold anything.</summary>
    public Dictionary<int, int> Widths { get; } = [];

    public Dictionary<(int Row, int Column), Cell> Broken { get; } = [];

    /// <summary>By sheet name.</summary>
    public static Dictionary<string, XlsxSurvey> Of(byte[] bytes)
    {
        using var zip = new ZipArchive(new MemoryStream(bytes));

        // An entry is never unpacked past the size that it declares.
        if (zip.Entries.Sum(entry => (double)entry.Length) > Limits.UnpackedBytes)
        {
            throw new BadInputException("file", "This workbook is larger than the limit of 256 MiB unpacked.");
        }

        var targets = Load(zip, "xl/_rels/workbook.xml.rels").Elements().ToDictionary(link => link.Attribute("Id")!.Value, link => link.Attribute("Target")!.Value);
        var (surveys, cells) = (new Dictionary<string, XlsxSurvey>(), 0L);
        foreach (var sheet in Load(zip, "xl/workbook.xml").Descendants().Where(element => element.Name.LocalName == "sheet").DistinctBy(LinkOf))
        {
            var target = targets[LinkOf(sheet)];
            using var xml = XmlReader.Create(Entry(zip, target.StartsWith('/') ? target[1..] : $"xl/{target}").Open(), new XmlReaderSettings { CloseInput = true });
            (surveys[sheet.Attribute("name")!.Value] = new XlsxSurvey()).Scan(xml, ref cells);
        }

        return surveys;

        static string LinkOf(XElement sheet) => sheet.Attributes().Single(attribute => attribute.Name.LocalName == "id").Value;
    }

    private static ZipArchiveEntry Entry(ZipArchive zip, string name) =>
        zip.Entries.FirstOrDefault(entry => entry.FullName.Replace('\\', '/').Equals(name, StringComparison.OrdinalIgnoreCase)) ?? throw new InvalidDataException($"it has no {name}.");

    private static XElement Load(ZipArchive zip, string name)
    {
        using var xml = XmlReader.Create(Entry(zip, name).Open(), new XmlReaderSettings { CloseInput = true, MaxCharactersInDocument = 4 << 20 });
        return XElement.Load(xml);
    }

    private void Scan(XmlReader xml, ref long cells)
    {
        var (row, column, widest, type, formula) = (0, -1, 0, (string?)null, false);
        while (xml.Read())
        {
            switch (xml.NodeType, xml.LocalName)
            {
                case (XmlNodeType.Element, "row"):
                    (row, column) = (xml.GetAttribute("r") is { } number ? int.Parse(number, CultureInfo.InvariantCulture) : row + 1, -1);
                    break;
                case (XmlNodeType.Element, "c"):
                    column = xml.GetAttribute("r") is { } name ? name.TakeWhile(char.IsAsciiLetter).Aggregate(0, (sum, letter) => (sum * 26) + (letter & 31)) - 1 : column + 1;
                    (widest, type, formula) = (Math.Max(widest, column + 1), xml.GetAttribute("t"), false);
                    break;
                case (XmlNodeType.Element, "f"):
                    formula = true;
                    break;
                case (XmlNodeType.Element, "v" or "t") when !xml.IsEmptyElement && xml.Read() && xml.HasValue:
                    formula = false;
                    Fill(row, column, ref cells, type == "e" ? new Cell(xml.Value, new BrokenCell($"The cell shows the error {Remarks.Quote(xml.Value)}.")) : null);
                    break;

                // A formula whose result is empty text stores an empty value.
                case (XmlNodeType.EndElement, "c") when formula && type != "str":
                    Fill(row, column, ref cells, new Cell("=", new BrokenCell("This formula has no stored value. Open the workbook in a spreadsheet program and save it.")));
                    break;
            }

            if (row > Sheet.MostRows || cells > Sheet.MostCells || (long)widest * LastRow > LargestArea || widest > 16_384)
            {
                throw Sheet.TooLarge;
            }
        }
    }

    private void Fill(int row, int column, ref long cells, Cell? broken)
    {
        var width = Widths.GetValueOrDefault(row);
        (cells, Widths[row], LastRow) = (cells + Math.Max(0, column + 1 - width), Math.Max(width, column + 1), Math.Max(LastRow, row));
        if (broken is { } cell)
        {
            Broken[(row, column)] = cell;
        }
    }
}
