using System.Text.RegularExpressions;
using FlowShop.Files.Cells;
using FlowShop.Files.Sheets;

namespace FlowShop.Files.Importing;

/// <summary>A column of times or rates. Without a machine, each row names its own.</summary>
internal sealed partial record MachineColumn(int Index, string? Machine, Measure Measure, double Factor)
{
    /// <summary>The machine of a line that has only one and no name for it.</summary>
    public const string OnlyMachine = "line";

    /// <param name="table">The table.</param>
    /// <param name="rows">Its data.</param>
    /// <param name="plain">What a column measures whose heading is only a machine's name.</param>
    /// <param name="options">For the known machines.</param>
    public static List<MachineColumn> Find(Table table, List<Row> rows, Measure plain, ImportOptions options)
    {
        var others = table.OtherColumns.ToList();
        var columns = others.Select(index => Named(table, index, plain, options)).OfType<MachineColumn>().ToList();
        if (columns.Count == 0 && options.KnownMachines.Count == 0)
        {
            columns = [.. others.Where(index => !NoMachine().IsMatch(table.Headers[index].Text) && HoldsNumbers(rows, index)).Select(index => new MachineColumn(index, table.Headers[index].Text, plain, 1))];
            if (columns.Count > 0)
            {
                table.Remarks.Warn($"Took {string.Join(", ", columns.Select(column => column.Machine))} as machines, in {(plain == Measure.Time ? "minutes" : "units an hour")}. A unit in the heading, as in \"fill (h)\", says otherwise.");
            }
        }

        foreach (var twins in columns.GroupBy(column => (column.Machine, column.Measure == Measure.Time)).Where(twins => twins.Count() > 1))
        {
            table.HeaderError(twins.Last().Index, $"This is a second such column for {twins.Key.Machine ?? "the machine"}. Remove or rename one.");
        }

        foreach (var missing in table.Choices.Machines.Where(choice => options.RequiresChosenColumns && !table.Headers.Any(header => ColumnChoices.Names(choice.Header, header.Text))))
        {
            table.Remarks.Error(table.Sheet.Place, $"There is no column {Planning.Remarks.Quote(missing.Header)}, which --column names for machine {missing.Machine}.");
        }

        table.WarnOfUnused(columns.Select(column => column.Index));
        return columns;
    }

    public string? MachineOf(Table table, Row row, ImportOptions options) =>
        Machine ?? (table.Cells.RequiredId(row, table[Field.Machine]) is { } name ? options.KnownMachine(name) ?? name : null);

    /// <summary>Null for a blank or bad cell.</summary>
    public double? UnitsPerHour(Table table, Row row) => table.Cells.Number(row, Index, number => number is >= 1e-6 and <= 1e12, Measure == Measure.Rate ? "a rate above 0" : "a time above 0") is { } value
        ? Math.Round(Measure == Measure.Rate ? value * Factor : 60 / (value * Factor), 9)
        : null;

    private static MachineColumn? Named(Table table, int index, Measure plain, ImportOptions options)
    {
        var header = table.Headers[index];
        if (table.Choices.Machines.Find(choice => ColumnChoices.Names(choice.Header, header.Text)) is { Machine: { } chosen } choice)
        {
            return header.Measure == Measure.Unknown ? new(index, chosen, choice.Measure, 1) : new(index, chosen, header.Measure, header.Factor);
        }

        var general = ColumnChoices.Names(table.Choices.Fields.GetValueOrDefault(Field.Minutes, ""), header.Text);
        if (!general && options.KnownMachine(header.Text) is { } whole)
        {
            return new MachineColumn(index, whole, plain, 1);
        }

        if (general || (header.Measure != Measure.Unknown && header.Subject == ""))
        {
            return new MachineColumn(index, table[Field.Machine] >= 0 ? null : SoleMachine(table, index, options), header.Measure == Measure.Unknown ? Measure.Time : header.Measure, header.Factor);
        }

        var machine = options.KnownMachine(header.Subject) ?? (NoMachine().IsMatch(header.Subject) ? null : header.Subject);
        return header.Measure == Measure.Unknown || machine is null ? null : new MachineColumn(index, machine, header.Measure, header.Factor);
    }

    private static string SoleMachine(Table table, int index, ImportOptions options)
    {
        if (options is { Machine: null, KnownMachines.Count: > 1 })
        {
            table.HeaderError(index, $"The line has the machines {string.Join(", ", options.KnownMachines)}, and this column names none. Say which with --machine.");
        }

        return options.Machine ?? (options.KnownMachines is [var only] ? only : OnlyMachine);
    }

    /// <summary>Mostly numbers, so that one typo is reported rather than make the machine vanish.</summary>
    private static bool HoldsNumbers(List<Row> rows, int index) =>
        rows.Select(row => row[index]).Where(cell => !CellReader.IsNothing(cell)).ToList() is { Count: > 0 } cells && cells.Count(Numbers.IsNumberOrTime) * 2 >= cells.Count;

    // Numbers that order lists carry beside their times.
    [GeneratedRegex(
        @"(code|quantity|qty|price|cost|value|amount|weight|date|number|customer|total|stock|volume|comment|remark|note)|(^|[\s_])(id|no|nr|sum|lead|setup|changeover|start|end|created|eta|week|year|month|pos|position|row|index|seq|sequence|size|batch|lot|item|kg|pallets|status|zip|vat|tax)s?($|[\s_.])|^(#|unnamed.*)$",
        RegexOptions.IgnoreCase)]
    private static partial Regex NoMachine();
}
