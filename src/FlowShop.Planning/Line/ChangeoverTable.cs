namespace FlowShop.Planning.Line;

/// <summary>Between two labels, each a product, a family or *.</summary>
internal sealed record TableRule(string From, string To, int Seconds);

/// <param name="Machine">Null for the table of every machine that has none.</param>
/// <param name="Labels">The rows and columns of the matrix.</param>
/// <param name="Cells">Its seconds row by row, as little-endian 32-bit numbers: a million read far faster than as text.</param>
/// <param name="Rules">The rules beside it.</param>
/// <param name="DefaultSeconds">For a pair that nothing covers.</param>
internal sealed record ChangeoverTable(string? Machine, IReadOnlyList<string> Labels, byte[] Cells, IReadOnlyList<TableRule> Rules, int? DefaultSeconds) : LineRecord
{
    public const string Any = "*";

    // Ordered so that among equally specific rules the largest number wins.
    public const int NoRule = -1;
    public const int Forbidden = int.MaxValue;

    public override RecordKey Key() => new(RecordKind.Changeovers, Machine ?? "");
}
