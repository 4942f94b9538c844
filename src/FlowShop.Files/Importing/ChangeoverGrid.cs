using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using FlowShop.Files.Cells;
using FlowShop.Files.Sheets;
using FlowShop.Planning;

namespace FlowShop.Files.Importing;

/// <summary>Changeovers as a grid whose rows are the product before. It is found by its labels, which run both across and down.</summary>
internal sealed partial class ChangeoverGrid
{
    private readonly Sheet sheet;
    private readonly Row header;
    private readonly int labelColumn;
    private readonly Remarks remarks;
    private readonly CellReader cells;
    private readonly double unit;
    private readonly List<Row> rows;
    private readonly List<int> columns;

    private ChangeoverGrid(Sheet sheet, Row header, int labelColumn, ImportOptions options, Remarks remarks)
    {
        rows = [.. sheet.Rows.Where(row => row.Number > header.Number)];
        (this.sheet, this.header, this.labelColumn, this.remarks) = (sheet, SpelledAsRows(header, [.. rows.Select(row => row[labelColumn].Text)]), labelColumn, remarks);
        columns = [.. Enumerable.Range(labelColumn + 1, header.Cells.Length - labelColumn - 1)];
        cells = new CellReader(sheet, header, new Numbers(options.Decimal, rows.SelectMany(row => row.Cells.Skip(labelColumn + 1))), remarks);

        // The unit stands in the corner, in a title or in the sheet's name, if anywhere.
        var captions = header.Cells[..(labelColumn + 1)].Concat(sheet.Rows.TakeWhile(row => row != header).Reverse().SelectMany(row => row.Cells)).Select(cell => cell.Text).Append(sheet.Name ?? "");
        unit = captions.Select(caption => Unit().Match(caption)).Where(match => match.Success).Select(match => Units.Minutes(match.Groups["unit"].Value.ToLowerInvariant())).FirstOrDefault() ?? 1;
    }

    /// <summary>Null if no row and column near the corner share labels.</summary>
    public static ChangeoverGrid? Find(Sheet sheet, ImportOptions options, Remarks remarks)
    {
        var corners = Enumerable.Range(0, 6).SelectMany(column =>
        {
            var lastRowOf = new Dictionary<string, int>();
            sheet.Rows.Where(row => !row[column].IsBlank).ToList().ForEach(row => lastRowOf[Loosely(row[column].Text)] = row.Number);

            // A number is one of the times and no corner, but for the 0 that begins a list of numbered products.
            return sheet.Rows.Take(Table.MostTitleRows).Where(row => (column == 0 && row[0].Text == "0") || !Numbers.IsNumberOrTime(row[column])).Select(row =>
            {
                var labels = row.Cells.Skip(column + 1).Where(cell => !cell.IsBlank).Select(cell => Loosely(cell.Text)).ToList();
                return (Row: row, Column: column, Labels: labels.Count, Shared: labels.Distinct().Count(label => lastRowOf.GetValueOrDefault(label) > row.Number));
            });
        });
        var best = corners.Where(corner => corner.Shared > 0 && corner.Shared * 2 >= corner.Labels).OrderByDescending(corner => corner.Shared).ThenBy(corner => corner.Row.Number).FirstOrDefault();
        return best.Row is null ? null : new ChangeoverGrid(sheet, best.Row, best.Column, options, remarks);
    }

    public JsonObject Read(string? machine)
    {
        DropTrimmings();
        var (down, across) = (Labels(rows.Select(row => (row, labelColumn))), Labels(columns.Select(column => (header, column))));
        List<string> labels = [.. down.Union(across)];
        if (labels.Count > Limits.MatrixProducts)
        {
            throw new BadInputException(sheet.Place, $"This matrix has {labels.Count} products; the limit is {Limits.MatrixProducts:N0}.");
        }

        if (labels.Except(down.Intersect(across)).ToList() is { Count: > 0 } lonely)
        {
            remarks.Warn($"In the {sheet.Place}, these labels have a row or a column but not both: {Remarks.Shorten(string.Join(", ", lonely), 200)}.");
        }

        var rowsAreTo = Header.Plain(header[labelColumn].Text).StartsWith("tofrom", StringComparison.Ordinal);
        var (indexOf, longest) = (labels.Index().ToDictionary(label => label.Item, label => label.Index), LongestOffDiagonal());
        var (minutes, rules) = (labels.Select(_ => new double?[labels.Count]).ToArray(), new JsonArray());
        foreach (var (row, rowLabel) in rows.Zip(down))
        {
            foreach (var (column, columnLabel) in columns.Zip(across))
            {
                var (from, to) = rowsAreTo ? (columnLabel, rowLabel) : (rowLabel, columnLabel);
                if (from == to && from != "*" && IsPlaceholder(row[column], longest))
                {
                    minutes[indexOf[from]][indexOf[to]] = 0;
                }
                else if (ChangeoverList.SaysForbidden(row[column]))
                {
                    rules.Add(ChangeoverList.Rule(from, to, null));
                }
                else
                {
                    minutes[indexOf[from]][indexOf[to]] = cells.Minutes(row, column, unit);
                }
            }
        }

        var body = ChangeoverList.Body(machine, rules);
        (body["products"], body["minutes"]) = (JsonValue.Create(labels), JsonValue.Create(minutes));
        return body;
    }

    [GeneratedRegex(@"[(\[]\s*(?<unit>h|hrs?|s|secs?|min)\.?\s*[)\]]|\b(?<unit>hours|hrs|minutes|mins?|seconds|secs?)\b|\bin (?<unit>h|s)\b|^(?<unit>h)$", RegexOptions.IgnoreCase)]
    private static partial Regex Unit();

    private static string Loosely(string label) => label.Any(char.IsLetter) ? Header.Plain(label) : label;

    /// <summary>DARK BLUE across is dark-blue down, if that row has no column of its own and no other could be meant.</summary>
    private static Row SpelledAsRows(Row header, HashSet<string> down)
    {
        var unmatched = down.Except(header.Cells.Select(cell => cell.Text)).ToLookup(Loosely);
        return header with { Cells = Array.ConvertAll(header.Cells, cell => !down.Contains(cell.Text) && unmatched[Loosely(cell.Text)].ToList() is [var label] ? new Cell(label) : cell) };
    }

    /// <summary>What stands for "does not apply" on the diagonal. A modest number there is a real changeover within a family.</summary>
    private bool IsPlaceholder(Cell cell, double longest) => cell.Value is not BrokenCell && (!Numbers.IsNumberOrTime(cell)
        ? !cell.Text.Any(char.IsDigit)
        : cells.PeekMinutes(cell, unit) is { } minutes && minutes >= longest && (minutes / unit >= 999 || (cell.Text == "99" && minutes > 3 * longest)));

    private double LongestOffDiagonal() => rows.Where(IsLabelled)
        .SelectMany(row => columns.Where(column => header[column].Text != row[labelColumn].Text && IsLabelled(column)).Select(column => cells.PeekMinutes(row[column], unit))).Max() ?? 0;

    private bool IsLabelled(Row row) => Across.Contains(row[labelColumn].Text);

    private bool IsLabelled(int column) => Down.Contains(header[column].Text);

    private HashSet<string> Across => field ??= [.. columns.Select(column => header[column].Text).Where(label => label != "")];

    private HashSet<string> Down => field ??= [.. rows.Select(row => row[labelColumn].Text).Where(label => label != "")];

    /// <summary>Drops totals, notes, and the rows and columns of codes, groups or names that people put beside the labels.</summary>
    private void DropTrimmings()
    {
        var longest = LongestOffDiagonal();
        var (firstRow, firstColumn) = (rows.First(IsLabelled).Number, columns.First(IsLabelled));
        var (labelledRows, labelledColumns) = (rows.FindAll(IsLabelled), columns.FindAll(IsLabelled));
        foreach (var row in rows.Where(row => sheet.Name is null && IsLabelled(row) && row.Cells.Skip(header.Cells.Length).Any(cell => !cell.IsBlank)))
        {
            cells.Error(row, row.Cells.Length - 1, "This row has more cells than there are labels, so its values may have shifted.");
        }

        rows.RemoveAll(row => IsTrimming(row[labelColumn], IsLabelled(row), row.Number < firstRow, labelledColumns.Select(column => row[column]), $"row {row.Number}"));
        columns.RemoveAll(column => IsTrimming(header[column], IsLabelled(column), column < firstColumn, labelledRows.Select(row => row[column]), $"column {Sheet.Letters(column)}"));

        bool IsTrimming(Cell label, bool labelled, bool leads, IEnumerable<Cell> own, string place)
        {
            var filled = labelled && !Table.IsTotal(label) ? null : own.Where(cell => !CellReader.IsNothing(cell)).ToList();
            var trimming = filled is not null && (Table.IsTotal(label) || !filled.Exists(IsTime) || (leads && (label.IsBlank || NamesAnExtra(label) || !filled.TrueForAll(IsTime))));
            if (trimming && filled!.Count > 0)
            {
                remarks.Warn($"Skipped {place} of the {sheet.Place}, {Remarks.Quote(label.Text)}: it is no product of the matrix.");
            }

            return trimming;
        }

        bool IsTime(Cell cell) => ChangeoverList.SaysForbidden(cell) || cells.PeekMinutes(cell, unit) <= 10 * Math.Max(longest, 1);

        static bool NamesAnExtra(Cell label) => Header.Plain(label.Text) is "code" or "kode" or "group" or "family" or "no" or "nr" or "id" or "sku" or "index";
    }

    private List<string> Labels(IEnumerable<(Row Row, int Column)> places)
    {
        var seen = new HashSet<string>();
        return [.. places.Select(place =>
        {
            var label = cells.RequiredId(place.Row, place.Column) ?? "";
            if (label != "" && !seen.Add(label))
            {
                cells.Error(place.Row, place.Column, $"The label {Remarks.Quote(label)} is there twice. A sheet holds one matrix; use a sheet for each machine.");
            }

            return label;
        })];
    }
}
