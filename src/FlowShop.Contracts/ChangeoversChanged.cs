namespace FlowShop.Contracts;

/// <summary>Replaces a changeover table.</summary>
public sealed record ChangeoversChanged : LineMessage
{
    /// <summary>Left out, the table is for every machine that has none of its own.</summary>
    public string? Machine { get; init; }

    /// <summary>The labels of the matrix: products, families or *.</summary>
    public IReadOnlyList<string>? Products { get; init; }

    /// <summary>A square matrix whose row is the product before. A null cell is no rule.</summary>
    public IReadOnlyList<IReadOnlyList<double?>>? Minutes { get; init; }

    /// <summary>Rules beside the matrix, or instead of it.</summary>
    public IReadOnlyList<ChangeoverRule>? Rules { get; init; }

    /// <summary>For a pair that nothing covers.</summary>
    public double? DefaultMinutes { get; init; }

    /// <summary>The highest revision stands, and among equals the later arrival. 0 if left out.</summary>
    public long? Revision { get; init; }
}

/// <summary>The changeover between two products, families or *.</summary>
public sealed record ChangeoverRule
{
    /// <summary>What ran before.</summary>
    public required string From { get; init; }

    /// <summary>What runs next.</summary>
    public required string To { get; init; }

    /// <summary>How long it takes.</summary>
    public double? Minutes { get; init; }

    /// <summary>True if the plan must avoid it.</summary>
    public bool? Forbidden { get; init; }
}
