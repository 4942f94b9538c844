namespace FlowShop.Files.Sheets;

/// <param name="Text">As a person would read it, trimmed.</param>
/// <param name="Value">What a workbook stores, if not text: a double, DateTime, DateOnly, TimeSpan or <see cref="BrokenCell"/>.</param>
internal readonly record struct Cell(string Text, object? Value = null)
{
    public static Cell Blank { get; } = new("");

    public bool IsBlank => Text.Length == 0;
}

/// <summary>A cell that has no usable value, and why.</summary>
internal sealed record BrokenCell(string Reason);

/// <summary>A row that is not blank. <paramref name="Number"/> is the one that a spreadsheet shows.</summary>
internal sealed record Row(int Number, Cell[] Cells)
{
    public Cell this[int column] => column >= 0 && column < Cells.Length ? Cells[column] : Cell.Blank;
}

/// <summary>A sheet of a workbook, or a CSV file, which has no name.</summary>
internal sealed record Sheet(string? Name, IReadOnlyList<Row> Rows)
{
    /// <summary>Over a whole file. A 16 MiB CSV of real times holds fewer.</summary>
    public const int MostCells = 6_000_000;

    public const int MostRows = 1_100_000;

    public static Planning.BadInputException TooLarge => new("file", $"This is past the limit of {MostCells:N0} cells or {MostRows:N0} rows for a file.");

    public string Place => Name is null ? "file" : $"sheet {Name}";

    public static Planning.BadInputException TooLong(int mostRows) =>
        new("file", $"This is past the limit of {mostRows:N0} filled rows for such a file. A line has at most {Planning.Limits.OpenOrders:N0} open orders.");

    public static string Letters(int column) => (column < 26 ? "" : Letters((column / 26) - 1)) + (char)('A' + (column % 26));

    public string PlaceOf(Row row, int column, string? header = null) =>
        $"{(Name is null ? "" : $"sheet {Name}, ")}row {row.Number}, column {Letters(column)}{(string.IsNullOrEmpty(header) ? "" : $" ({Planning.Remarks.Shorten(header, 40)})")}";
}
