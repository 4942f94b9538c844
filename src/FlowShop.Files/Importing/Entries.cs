using System.Text.Json.Nodes;
using FlowShop.Files.Sheets;
using FlowShop.Planning;

namespace FlowShop.Files.Importing;

/// <summary>
/// The orders or products of a table, by id. Rows may share an id only if they agree, or each adds another machine:
/// taking the last of two different rows would lose an order without a word.
/// </summary>
internal sealed class Entries(Table table, Field key)
{
    private readonly OrderedDictionary<string, (JsonObject Json, Row First)> entries = [];

    public JsonArray ToJson() => [.. entries.Values.Select(entry => entry.Json)];

    public void Set(string id, Row row, int column, string name, JsonNode? value)
    {
        var (json, first) = Entry(id, row);
        Put(json, name, value, id, (first, row), column);
    }

    public void SetForMachine(string id, Row row, int column, string name, string machine, double? value)
    {
        var (json, first) = Entry(id, row);
        if (value is not null || json[name] is not null)
        {
            Put((JsonObject)(json[name] ??= new JsonObject()), machine, value, id, (first, row), column);
        }
    }

    private (JsonObject Json, Row First) Entry(string id, Row row) => entries.TryGetValue(id, out var entry) ? entry : entries[id] = (new JsonObject { [$"{key.Name}Id"] = id }, row);

    private void Put(JsonObject json, string name, JsonNode? value, string id, (Row First, Row This) rows, int column)
    {
        // With a row for each machine, only one of them need have the order's own values.
        var blankDiffers = table[Field.Machine] < 0;
        var comparable = rows.First != rows.This && (blankDiffers || (value is not null && json[name] is not null));
        if (comparable && !JsonNode.DeepEquals(json[name], value))
        {
            table.Cells.Error(rows.This, column, $"The {key.Name} {Remarks.Quote(id)} is also in row {rows.First.Number}, with a different value here. "
                + $"Remove one of the rows, or name a column that tells them apart with --column {key.Name}=HEADER.");
        }
        else if (value is not null)
        {
            json[name] = value;
        }
    }
}
