using System.Buffers.Binary;
using FlowShop.Planning.Line;
using FlowShop.Planning.Reading;

namespace FlowShop.Planning.Messages;

internal sealed record ChangeChangeovers(ChangeoverTable Table) : Message
{
    public const string Name = "changeovers-changed";

    public static ChangeChangeovers Read(Fields fields)
    {
        var machine = fields.Optional("machine")?.Id();
        var (labels, cells) = ReadMatrix(fields["products"], fields["minutes"]);
        var rules = fields.Optional("rules")?.List(ReadRule) ?? [];
        return new(new ChangeoverTable(machine, labels, cells, rules, fields.Optional("defaultMinutes")?.Duration()) { Revision = fields.Revision() });
    }

    public override IEnumerable<RecordKey> Touches() => [Table.Key()];

    public override void ApplyTo(LineBook book, Remarks remarks)
    {
        book.Replace(Table, $"the changeovers of {Machine()}", remarks);
        book.WarnOfUnknown([Table.Machine], remarks);
    }

    public override string Describe(string orderId) => $"the changeovers of {Machine()} changed";

    private static TableRule ReadRule(Fields rule)
    {
        var (from, to, minutes) = (rule["from"].Id(), rule["to"].Id(), rule["minutes"]);
        var forbidden = rule.Optional("forbidden")?.Flag() ?? false;
        var seconds = forbidden && minutes.IsBlank ? 0 : minutes.Duration();
        return new TableRule(from, to, forbidden ? ChangeoverTable.Forbidden : seconds);
    }

    private static (List<string> Labels, byte[] Cells) ReadMatrix(Value products, Value minutes)
    {
        var size = products.Length;
        if (products.IsNull && minutes.IsNull)
        {
            return ([], []);
        }

        if (size > Limits.MatrixProducts)
        {
            return products.Fail<(List<string>, byte[])>($"This matrix has {size} products; the limit is {Limits.MatrixProducts:N0}.", ([], []));
        }

        var (labels, cells, offset) = (products.DistinctIds(), new byte[size * size * sizeof(int)], 0);
        foreach (var cell in Sized(minutes, size, "rows").SelectMany(row => Sized(row, size, "cells")))
        {
            BinaryPrimitives.WriteInt32LittleEndian(cells.AsSpan(offset), cell.IsNull ? ChangeoverTable.NoRule : cell.Duration());
            offset += sizeof(int);
        }

        return (labels, cells);
    }

    private static IEnumerable<Value> Sized(Value list, int size, string parts) =>
        list.Length == size ? list.Items() : list.Fail<Value[]>($"The matrix must be square: expected {size} {parts}, one for each product, but found {list.Length}.", []);

    private string Machine() => Table.Machine is null ? "the line" : $"machine {Table.Machine}";
}
