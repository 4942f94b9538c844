using FlowShop.Planning.Time;

namespace FlowShop.Planning.Line;

/// <summary>What the ERP asks for. <paramref name="RunSeconds"/> is by machine.</summary>
internal sealed record OrderTerms(string ProductId, double? Quantity, IReadOnlyDictionary<string, int> RunSeconds, PlantTime? ReleaseAt, PlantTime? DueAt, double Priority);

/// <summary>Which input revision first released an order, and its place in that message.</summary>
internal readonly record struct Arrival(long InputRevision, int Place);

/// <summary>All that has been heard of an order. A report or a cancellation may come before its terms do.</summary>
internal sealed record Order(string OrderId) : LineRecord
{
    public OrderTerms? Terms { get; init; }

    public Arrival Arrival { get; init; }

    public IReadOnlyList<Report> Reports { get; init; } = [];

    public bool Cancelled { get; init; }

    /// <summary>Kept rather than derived, so that a machine added to the line later does not bring the order back.</summary>
    public bool Finished { get; init; }

    public override RecordKey Key() => RecordKey.Order(OrderId);

    public override bool IsOpen() => Terms is not null && !Cancelled && !Finished;
}
