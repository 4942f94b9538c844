namespace FlowShop.Contracts;

/// <summary>Adds or amends each order.</summary>
public sealed record OrdersReleased : LineMessage
{
    /// <summary>The orders.</summary>
    public required IReadOnlyList<ReleasedOrder> Orders { get; init; }
}

/// <summary>One order, whole: an amendment repeats what it does not change.</summary>
public sealed record ReleasedOrder
{
    /// <summary>The order.</summary>
    public required string OrderId { get; init; }

    /// <summary>What it makes.</summary>
    public required string ProductId { get; init; }

    /// <summary>How many units.</summary>
    public double? Quantity { get; init; }

    /// <summary>Run times by machine, instead of the product's rates.</summary>
    public IReadOnlyDictionary<string, double>? Minutes { get; init; }

    /// <summary>It cannot start before this.</summary>
    public DateTimeOffset? ReleaseAt { get; init; }

    /// <summary>It is late after this.</summary>
    public DateTimeOffset? DueAt { get; init; }

    /// <summary>The weight of its minutes late. 1 if left out.</summary>
    public double? Priority { get; init; }

    /// <summary>The highest revision stands, and among equals the later arrival. 0 if left out.</summary>
    public long? Revision { get; init; }
}
