namespace FlowShop.Planning.Line;

/// <summary>The orders that run next, after what has started.</summary>
internal sealed record Pins(IReadOnlyList<string> OrderIds) : LineRecord
{
    public override RecordKey Key() => new(RecordKind.Pins);
}
