namespace FlowShop.Planning.Line;

/// <summary>Both tables are by machine.</summary>
internal sealed record Product(string ProductId, string? Family, IReadOnlyDictionary<string, double> UnitsPerHour, IReadOnlyDictionary<string, int> FixedSeconds) : LineRecord
{
    public override RecordKey Key() => new(RecordKind.Product, ProductId);
}
