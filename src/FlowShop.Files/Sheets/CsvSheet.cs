using System.Globalization;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;
using FlowShop.Planning;

namespace FlowShop.Files.Sheets;

/// <summary>Reads delimited text.</summary>
internal static partial class CsvSheet
{
    private const int MostColumns = 16_384;

    public static Sheet Read(string text, int mostRows)
    {
        var declared = SepLine().Match(text);
        text = text[declared.Length..];
        using var parser = new CsvParser(new StringReader(text), new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = declared.Success ? declared.Groups[1].Value : Delimiter(text),
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,

            // An inch mark in an unquoted name is ordinary. A quote that is never closed is caught below.
            BadDataFound = null,
        });
        var (rows, cells, texts) = (new List<Row>(), 0, new Dictionary<string, string>());
        while (parser.Read())
        {
            var number = parser.Row + (declared.Success ? 1 : 0);
            if (parser.Count > MostColumns || (cells += parser.Count) > Sheet.MostCells || number > Sheet.MostRows)
            {
                throw Sheet.TooLarge;
            }

            if (rows.Count > mostRows)
            {
                throw Sheet.TooLong(mostRows);
            }

            if (parser.RawRecord.Contains('"', StringComparison.Ordinal) && HasRunawayQuote(parser.RawRecord, parser.Delimiter[0]))
            {
                throw new BadInputException($"row {number}", "A quote opens here and is not closed at the end of its cell, so the rows after it cannot be told apart.");
            }

            // A matrix repeats few values many times.
            var row = Array.ConvertAll(parser.Record!, field => new Cell(field.Trim() is { Length: < 8 } brief && texts.Count < 10_000 ? texts.TryAdd(brief, brief) ? brief : texts[brief] : field.Trim()));
            rows.AddRange(Array.TrueForAll(row, cell => cell.IsBlank) ? [] : [new Row(number, row)]);
        }

        return new Sheet(null, rows);
    }

    /// <summary>The commonest outside quotes. A comma counts less, as it may be a decimal mark.</summary>
    private static string Delimiter(string text)
    {
        var sample = Quoted().Replace(text[..Math.Min(text.Length, 1 << 16)], "");
        return "\t;|,".MaxBy(mark => sample.AsSpan().Count(mark) * (mark == ',' ? 2 : 3)) is var best && sample.Contains(best, StringComparison.Ordinal) ? $"{best}" : ",";
    }

    private static bool HasRunawayQuote(string record, char delimiter)
    {
        for (var (index, atStart) = (0, true); index < record.Length; index++)
        {
            if (atStart && record[index] == '"')
            {
                var quoted = Quoted().Match(record, index);
                index += quoted.Length;
                var after = record.AsSpan(index).TrimStart(' ');
                if (!quoted.Success || quoted.Index + quoted.Length != index || (after is [not ('\r' or '\n') and var next, ..] && next != delimiter))
                {
                    return true;
                }
            }

            atStart = index < record.Length && (record[index] == delimiter || (atStart && record[index] == ' '));
        }

        return false;
    }

    [GeneratedRegex("""^"?sep=([^\r\n"])"?[,;\t]*(\r\n?|\n)""", RegexOptions.IgnoreCase)]
    private static partial Regex SepLine();

    [GeneratedRegex("\"(?>(?:[^\"]+|\"\")*)\"")]
    private static partial Regex Quoted();
}
