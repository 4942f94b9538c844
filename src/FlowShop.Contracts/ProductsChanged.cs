namespace FlowShop.Contracts;

/// <summary>Adds or replaces each product.</summary>
public sealed record ProductsChanged : LineMessage
{
    /// <summary>The products.</summary>
    public required IReadOnlyList<ProductRates> Products { get; init; }

    /// <summary>The highest revision stands, and among equals the later arrival. 0 if left out.</summary>
    public long? Revision { get; init; }
}

/// <summary>How long a product takes.</summary>
public sealed record ProductRates
{
    /// <summary>The product.</summary>
    public required string ProductId { get; init; }

    /// <summary>A name that changeover rules can use for a group of products.</summary>
    public string? Family { get; init; }

    /// <summary>By machine.</summary>
    public IReadOnlyDictionary<string, double>? UnitsPerHour { get; init; }

    /// <summary>By machine, whatever the quantity.</summary>
    public IReadOnlyDictionary<string, double>? FixedMinutes { get; init; }
}
