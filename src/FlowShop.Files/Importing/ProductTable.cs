using System.Text.Json.Nodes;
using FlowShop.Files.Sheets;
using FlowShop.Planning;

namespace FlowShop.Files.Importing;

/// <summary>A list of products, as the body of products-changed. A time there is fixed, whatever the quantity.</summary>
internal static class ProductTable
{
    public static Table? Find(Sheet sheet, ImportOptions options, Remarks remarks) => Table.Find(sheet, [Field.Product], [Field.Family, Field.Line, Field.Machine], options, remarks);

    public static JsonObject Read(Table table, ImportOptions options)
    {
        var (rows, products) = (table.ReadRows(), new Entries(table, Field.Product));
        var machines = MachineColumn.Find(table, rows, Measure.Rate, options);
        foreach (var row in rows)
        {
            var id = table.Cells.RequiredId(row, table[Field.Product]) ?? $"\0{row.Number}";
            products.Set(id, row, table[Field.Family], "family", CellReader.IsNothing(row[table[Field.Family]]) ? null : table.Cells.Id(row, table[Field.Family]));
            foreach (var column in machines)
            {
                if (column.MachineOf(table, row, options) is { } machine)
                {
                    var isTime = column.Measure == Measure.Time;
                    products.SetForMachine(id, row, column.Index, isTime ? "fixedMinutes" : "unitsPerHour", machine, isTime ? table.Cells.Minutes(row, column.Index, column.Factor) : column.UnitsPerHour(table, row));
                }
            }
        }

        return new JsonObject { ["products"] = products.ToJson() };
    }
}
