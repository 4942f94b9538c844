using FlowShop.Planning.Insight;

namespace FlowShop.Worker.Cli;

/// <summary>Prints rows in columns. It never wraps, so that an id stays whole for grep.</summary>
internal static class TextTable
{
    public static void Print(params IEnumerable<string[]> rows)
    {
        var cells = rows.Select(row => Array.ConvertAll(row, Wording.OneLine)).ToList();
        int[] widths = [.. cells[0].Select((_, column) => cells.Max(row => row[column].Length))];
        cells.ForEach(row => Console.WriteLine(string.Join("  ", row.Zip(widths, (cell, width) => cell.PadRight(width))).TrimEnd()));
    }
}
