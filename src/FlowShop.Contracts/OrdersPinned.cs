namespace FlowShop.Contracts;

/// <summary>Fixes which orders run next.</summary>
public sealed record OrdersPinned : LineMessage
{
    /// <summary>In the order to run, after what has started. An empty list unpins.</summary>
    public required IReadOnlyList<string> OrderIds { get; init; }

    /// <summary>The highest revision stands, and among equals the later arrival. 0 if left out.</summary>
    public long? Revision { get; init; }
}
