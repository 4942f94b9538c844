using FlowShop.Files.Cells;
using FlowShop.Files.Sheets;
using FlowShop.Planning;
using FlowShop.Planning.Time;

namespace FlowShop.Files.Importing;

/// <summary>Turns a sheet's cells into values. A blank cell is null; a bad one is null too, and an error that names its place.</summary>
internal sealed class CellReader(Sheet sheet, Row header, Numbers numbers, Remarks remarks)
{
    /// <summary>What people write for "nothing here".</summary>
    public static bool IsNothing(Cell cell) => cell.Value is null && cell.Text is "" or "-" or "--" or "–" or "—" or "n/a" or "N/A" or "NA" or "NULL" or "NaN";

    public void Error(Row row, int column, string problem) => remarks.Error(sheet.PlaceOf(row, column, header[column].Text), problem);

    public T? Read<T>(Row row, int column, Func<Cell, T?> read)
    {
        try
        {
            return row[column].Value is BrokenCell broken ? throw new FormatException(broken.Reason) : IsNothing(row[column]) || remarks.ErrorCount > 10 * Limits.Remarks ? default : read(row[column]);
        }
        catch (FormatException error)
        {
            Error(row, column, error.Message);
            return default;
        }
    }

    /// <summary>An id is whatever text stands there, even a dash.</summary>
    public string? Id(Row row, int column) => row[column] is { Value: null, Text: { Length: > 0 and <= Limits.IdentifierLength } text } ? text : Read(row, column, cell =>
        cell.Value is not (null or double) ? throw new FormatException($"The sheet has turned this id into a date or time ({cell.Text}). Format the column as text, and type it again.")
        : cell.Value is double and >= 1e15 ? throw new FormatException("A sheet keeps only 15 digits of a number, so this id may have lost some. Format the column as text, and type it again.")
        : cell.Text.Length > Limits.IdentifierLength ? throw new FormatException($"An identifier has a limit of {Limits.IdentifierLength} characters.")
        : cell.Text);

    public string? RequiredId(Row row, int column)
    {
        if (row[column].IsBlank)
        {
            Error(row, column, "This cell must not be empty.");
        }

        return Id(row, column);
    }

    public double? Number(Row row, int column, Func<double, bool> valid, string expected) =>
        Read<double?>(row, column, cell => numbers.Read(cell) is var number && valid(number) ? number : throw new FormatException($"Expected {expected}, but found {Remarks.Quote(cell.Text)}."));

    /// <summary>Kept to the whole second, so that a third of an hour is 20 minutes.</summary>
    public double? Minutes(Row row, int column, double minutesPerUnit) => Read<double?>(row, column, cell => Whole(numbers.ReadMinutes(cell, minutesPerUnit), cell));

    /// <summary>Null unless the cell is a readable time. Says nothing.</summary>
    public double? PeekMinutes(Cell cell, double minutesPerUnit)
    {
        try
        {
            return Numbers.IsNumberOrTime(cell) ? numbers.ReadMinutes(cell, minutesPerUnit) : null;
        }
        catch (FormatException)
        {
            return null;
        }
    }

    public static double Whole(double minutes, Cell cell) => minutes is >= 0 and <= Limits.DurationSeconds / 60
        ? Seconds.InMinutes(Seconds.OfMinutes(minutes))
        : throw new FormatException($"Expected a time from 0 to the limit of one year, but found {Remarks.Quote(cell.Text)}.");
}
