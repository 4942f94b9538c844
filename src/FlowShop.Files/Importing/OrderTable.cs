using System.Text.Json.Nodes;
using FlowShop.Files.Sheets;
using FlowShop.Planning;

namespace FlowShop.Files.Importing;

/// <summary>A list of orders, as the body of orders-released.</summary>
internal static class OrderTable
{
    public static Table? Find(Sheet sheet, ImportOptions options, Remarks remarks) =>
        Table.Find(sheet, [Field.Order, Field.Product], [Field.Quantity, Field.Due, Field.Release, Field.Priority, Field.Revision, Field.Line, Field.Machine], options, remarks);

    public static JsonObject Read(Table table, ImportOptions options)
    {
        var (rows, cells, orders) = (table.ReadRows(), table.Cells, new Entries(table, Field.Order));
        if (rows.Select(row => row[table[Field.Order]].Text).Distinct().Count() is > Limits.OpenOrders and var count)
        {
            throw new BadInputException(table.Sheet.Place, $"This has {count} orders; the limit is {Limits.OpenOrders:N0} open orders per line.");
        }

        var machines = MachineColumn.Find(table, rows, Measure.Time, options);
        foreach (var row in rows)
        {
            // A row without an id is still read, so that all its errors come at once.
            var id = cells.RequiredId(row, table[Field.Order]) ?? $"\0{row.Number}";
            var quantity = cells.Number(row, table[Field.Quantity], number => number is >= 0 and <= 1e15, "a quantity of 0 or more");
            Set(Field.Product, "productId", column => cells.RequiredId(row, column));
            Set(Field.Quantity, "quantity", _ => quantity);
            foreach (var column in machines)
            {
                if (column.MachineOf(table, row, options) is { } machine)
                {
                    orders.SetForMachine(id, row, column.Index, "minutes", machine, Minutes(table, row, column, quantity));
                }
            }

            Set(Field.Release, "releaseAt", column => cells.Read(row, column, table.Dates.Read));
            Set(Field.Due, "dueAt", column => cells.Read(row, column, table.Dates.Read));
            Set(Field.Priority, "priority", column => cells.Number(row, column, number => number is >= 1e-9 and <= 1e9, "a priority above 0"));
            Set(Field.Revision, "revision", column => (long?)cells.Number(row, column, number => double.IsInteger(number) && number is >= 0 and < 1e15, "a whole number, 0 or more"));

            void Set(Field field, string name, Func<int, JsonNode?> read) => orders.Set(id, row, table[field], name, read(table[field]));
        }

        return new JsonObject { ["orders"] = orders.ToJson() };
    }

    private static double? Minutes(Table table, Row row, MachineColumn column, double? quantity) => column.Measure == Measure.Time
        ? table.Cells.Minutes(row, column.Index, column.Factor)
        : column.UnitsPerHour(table, row) is not { } rate ? null
        : table.Cells.Read<double?>(row, column.Index, cell => CellReader.Whole(60 * (quantity ?? throw new FormatException("A rate needs a quantity in the same row.")) / rate, cell));
}
