namespace FlowShop.Contracts;

/// <summary>Takes each order off the plan.</summary>
public sealed record OrdersCancelled : LineMessage
{
    /// <summary>The orders.</summary>
    public required IReadOnlyList<CancelledOrder> Orders { get; init; }
}

/// <summary>One cancellation.</summary>
public sealed record CancelledOrder
{
    /// <summary>The order.</summary>
    public required string OrderId { get; init; }

    /// <summary>Left out, it cancels whatever is stored.</summary>
    public long? Revision { get; init; }
}
