using System.Text.RegularExpressions;
using FlowShop.Files.Cells;
using FlowShop.Files.Sheets;
using FlowShop.Planning;

namespace FlowShop.Files.Importing;

/// <summary>A sheet that has a header row with the fields asked for, and the data rows under it.</summary>
internal sealed partial class Table
{
    /// <summary>How far down a header is looked for, under titles and notes.</summary>
    public const int MostTitleRows = 30;

    private readonly Row headerRow;
    private readonly Dictionary<Field, int[]> candidates;
    private readonly Field[] required;
    private readonly ImportOptions options;

    private Table(Sheet sheet, Row headerRow, Field[] required, Field[] optional, ImportOptions options, Remarks remarks)
    {
        (Sheet, this.headerRow, this.required, this.options, Remarks, Choices) = (sheet, headerRow, required, options, remarks, new ColumnChoices(options.Columns));
        Headers = Array.ConvertAll(headerRow.Cells, cell => Header.Of(cell.Text));
        candidates = required.Concat(optional).ToDictionary(field => field, Candidates);
        var below = sheet.Rows.Where(row => row.Number > headerRow.Number);
        int[] noNumbers = [this[Field.Order], this[Field.Product], this[Field.From], this[Field.To], this[Field.Family], this[Field.Line], this[Field.Machine]];
        var numbers = new Numbers(options.Decimal, below.SelectMany(row => row.Cells.Where((_, column) => !noNumbers.Contains(column))));
        Dates = new Dates(options.DateOrder, below.SelectMany(row => (Cell[])[row[this[Field.Due]], row[this[Field.Release]]]), numbers);
        Cells = new CellReader(sheet, headerRow, numbers, remarks);
    }

    public Sheet Sheet { get; }

    public Header[] Headers { get; }

    public ColumnChoices Choices { get; }

    public CellReader Cells { get; }

    public Dates Dates { get; }

    public Remarks Remarks { get; }

    /// <summary>The line that the rows name, if they do.</summary>
    public string? LineId { get; private set; }

    /// <summary>The columns that have a heading and are no field.</summary>
    public IEnumerable<int> OtherColumns => Enumerable.Range(0, Headers.Length).Where(column => Headers[column].Text != "" && !candidates.Values.Any(found => found.Contains(column)));

    /// <summary>The field's column, or -1.</summary>
    public int this[Field field] => candidates.GetValueOrDefault(field) is [var column, ..] ? column : -1;

    /// <summary>Null if no row near the top has all the required fields.</summary>
    public static Table? Find(Sheet sheet, Field[] required, Field[] optional, ImportOptions options, Remarks remarks) => sheet.Rows.Take(MostTitleRows)
        .Select(row => new Table(sheet, row, required, optional, options, remarks))
        .Where(table => required.All(field => table[field] >= 0))
        .MaxBy(table => table.candidates.Values.Count(found => found.Length > 0) + (table.Headers.Count(header => header.Text != "") > 1 ? 1 : 0));

    public static bool IsTotal(Cell cell) => Total().IsMatch(cell.Text);

    public void HeaderError(int column, string problem) => Cells.Error(headerRow, column, problem);

    /// <summary>Without totals, notes, repeated headers and other lines' rows. Notes what is wrong with the header.</summary>
    public List<Row> ReadRows()
    {
        CheckHeader();
        var below = Sheet.Rows.Where(row => row.Number > headerRow.Number).ToList();
        var rows = below.Where((row, index) => IsData(row, index == 0 ? headerRow : below[index - 1], index == below.Count - 1)).ToList();
        var width = Array.FindLastIndex(Headers, header => header.Text != "") + 1;
        foreach (var row in rows.Where(row => Sheet.Name is null && row.Cells.Length > Headers.Length && row.Cells[width..].Any(cell => !cell.IsBlank)))
        {
            Cells.Error(row, row.Cells.Length - 1, "This row has more cells than the header, so its values may have shifted. A value with the delimiter in it needs quotes.");
        }

        return this[Field.Line] < 0 ? rows : OfLine(rows, this[Field.Line]);
    }

    public void WarnOfUnused(IEnumerable<int> used)
    {
        if (OtherColumns.Except(used).Select(column => Planning.Remarks.Shorten(Headers[column].Text, 40)).ToList() is { Count: > 0 } unused)
        {
            Remarks.Warn($"Ignored these columns: {string.Join(", ", unused.Take(30))}. Use one with --column FIELD=HEADER.");
        }
    }

    [GeneratedRegex(@"^((grand|sub)[ -]?)?(totals?|sum|summe|gesamt)(\s.*|:)?$", RegexOptions.IgnoreCase)]
    private static partial Regex Total();

    private int[] Candidates(Field field)
    {
        var columns = Enumerable.Range(0, Headers.Length);
        if (Choices.Fields.TryGetValue(field, out var chosen))
        {
            return [.. columns.Where(column => ColumnChoices.Names(chosen, Headers[column].Text))];
        }

        var fits = columns.Where(column => !Choices.Takes(Headers[column].Text) && options.KnownMachine(Headers[column].Text) is null).ToLookup(column => field.Fit(Headers[column]));
        return [.. fits[2].Any() ? fits[2] : fits[1]];
    }

    private void CheckHeader()
    {
        foreach (var (field, columns) in candidates)
        {
            if (columns is [var first, var second, ..])
            {
                HeaderError(second, $"Both this and column {Sheets.Sheet.Letters(first)} ({Headers[first].Text}) could be the {field.Name}. Say which with --column {field.Name}=HEADER.");
            }
            else if (columns is [] && Choices.Fields.GetValueOrDefault(field) is { Length: > 0 } chosen && field != Field.Line && options.RequiresChosenColumns)
            {
                Remarks.Error($"{Sheet.Place}, row {headerRow.Number}", $"There is no column {Planning.Remarks.Quote(chosen)}, which --column {field.Name} names.");
            }
        }
    }

    private bool IsData(Row row, Row above, bool isLast)
    {
        var filled = row.Cells.Where(cell => !cell.IsBlank).ToList();
        var lacksId = required.Any(field => row[this[field]].IsBlank);
        var isTotal = IsTotal(filled[0]) && (lacksId || (isLast && required.Length == 1));
        var isNote = filled is [var only] && (only.Text.StartsWith('#') || (only.Text.Contains(' ', StringComparison.Ordinal) && row.Number > above.Number + 1)) && (lacksId || Headers.Length > 1);
        if (isTotal || isNote)
        {
            Remarks.Warn($"Skipped row {row.Number}{(Sheet.Name is null ? "" : $" of sheet {Sheet.Name}")} as a {(isTotal ? "total" : "note")}: {Planning.Remarks.Quote(filled[0].Text)}.");
        }

        return !isTotal && !isNote && !filled.Select(cell => cell.Text).SequenceEqual(Headers.Select(header => header.Text).Where(text => text != ""));
    }

    private List<Row> OfLine(List<Row> rows, int column)
    {
        var lines = rows.ToLookup(row => Cells.RequiredId(row, column));
        List<string> names = [.. lines.Select(line => line.Key).OfType<string>()];
        LineId = options.LineId ?? (names is [var only] ? only : null);
        if (names.Count > 0 && (LineId is null || !names.Contains(LineId)))
        {
            var problem = LineId is null ? "The file covers several lines" : $"No row is for line {LineId}";
            HeaderError(column, $"{problem}: it has {Planning.Remarks.Shorten(string.Join(", ", names), 200)}. Choose one with --line, or use --column line= if this column is something else.");
            return [];
        }

        return [.. lines[LineId]];
    }
}
