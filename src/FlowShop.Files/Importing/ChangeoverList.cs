using System.Text.Json.Nodes;
using FlowShop.Files.Sheets;
using FlowShop.Planning;

namespace FlowShop.Files.Importing;

/// <summary>Changeovers as from, to and time rows, as a changeovers-changed body for each machine.</summary>
internal static class ChangeoverList
{
    public static Table? Find(Sheet sheet, ImportOptions options, Remarks remarks) =>
        Table.Find(sheet, [Field.From, Field.To], [Field.Minutes, Field.Forbidden, Field.Machine, Field.Line], options, remarks);

    public static bool SaysForbidden(Cell cell) => cell.Text.ToUpperInvariant() is "FORBIDDEN" or "X" or "×" or "NOT ALLOWED";

    /// <summary><paramref name="machine"/> is for the rows that name none.</summary>
    public static List<JsonObject> Read(Table table, string? machine, ImportOptions options)
    {
        var rows = table.ReadRows();
        var columns = TimeColumns(table, rows, options);
        var rules = new OrderedDictionary<(string? Machine, string From, string To), (Row Row, double? Minutes)>();
        foreach (var row in rows)
        {
            var (from, to, named) = (table.Cells.RequiredId(row, table[Field.From]), table.Cells.RequiredId(row, table[Field.To]), table.Cells.Id(row, table[Field.Machine]));
            var flagged = table.Cells.Read(row, table[Field.Forbidden], ReadFlag);
            foreach (var column in columns)
            {
                var forbidden = flagged || SaysForbidden(row[column.Index]);
                var minutes = forbidden ? null : table.Cells.Minutes(row, column.Index, column.Factor);
                var key = (column.Machine ?? (named is null ? machine : options.KnownMachine(named) ?? named), from!, to!);
                if (from is not null && to is not null && (forbidden || minutes is not null) && !rules.TryAdd(key, (row, minutes)) && rules[key].Minutes != minutes)
                {
                    table.Cells.Error(row, column.Index, $"The changeover from {from} to {to} is also in row {rules[key].Row.Number}, with a different time. Remove one, or name the column that tells them apart with --column machine=HEADER or --column line=HEADER.");
                }
            }
        }

        var wanted = rules.Where(rule => options.Machine is null || rule.Key.Machine == (options.KnownMachine(options.Machine) ?? options.Machine)).ToList();
        if (wanted.Count == 0 && table.Remarks.ErrorCount == 0)
        {
            table.Remarks.Error(table.Sheet.Place, rules.Count == 0 ? "The table has no changeover in it." : $"No row is for machine {options.Machine}.");
        }

        return [.. wanted.GroupBy(rule => rule.Key.Machine, (name, own) => Body(name, [.. own.Select(rule => Rule(rule.Key.From, rule.Key.To, rule.Value.Minutes))]))];
    }

    /// <summary>Forbidden if it has no minutes.</summary>
    public static JsonObject Rule(string from, string to, double? minutes) =>
        minutes is null ? new() { ["from"] = from, ["to"] = to, ["forbidden"] = true } : new() { ["from"] = from, ["to"] = to, ["minutes"] = minutes };

    public static JsonObject Body(string? machine, JsonArray rules)
    {
        var body = machine is null ? [] : new JsonObject { ["machine"] = machine };
        if (rules.Count > 0)
        {
            body["rules"] = rules;
        }

        return body;
    }

    private static bool ReadFlag(Cell cell) => SaysForbidden(cell) || cell.Text.ToUpperInvariant() switch
    {
        "YES" or "Y" or "TRUE" or "1" => true,
        "NO" or "N" or "FALSE" or "0" => false,
        _ => throw new FormatException($"Expected yes or no, but found {Remarks.Quote(cell.Text)}."),
    };

    /// <summary>One column of times, or else one for each machine.</summary>
    private static List<MachineColumn> TimeColumns(Table table, List<Row> rows, ImportOptions options)
    {
        if (table[Field.Minutes] is >= 0 and var index)
        {
            table.WarnOfUnused([]);
            return [new MachineColumn(index, null, Measure.Time, table.Headers[index].Factor)];
        }

        var columns = MachineColumn.Find(table, rows, Measure.Time, options).FindAll(column => column.Measure == Measure.Time);
        return columns.Count > 0 ? columns
            : table[Field.Forbidden] >= 0 ? [new MachineColumn(-1, null, Measure.Time, 1)]
            : throw new BadInputException(table.Sheet.Place, "The table has from and to, but no column of times. Name it with --column minutes=HEADER.");
    }
}
