namespace FlowShop.Contracts;

/// <summary>Records facts from the floor.</summary>
public sealed record ProgressReported : LineMessage
{
    /// <summary>The facts, in any order.</summary>
    public required IReadOnlyList<ProgressReport> Reports { get; init; }
}

/// <summary>What one order did on one machine.</summary>
public sealed record ProgressReport
{
    /// <summary>The order.</summary>
    public required string OrderId { get; init; }

    /// <summary>The machine.</summary>
    public required string Machine { get; init; }

    /// <summary>changeover, started or finished.</summary>
    public required string Status { get; init; }

    /// <summary>When.</summary>
    public required DateTimeOffset At { get; init; }

    /// <summary>The total made on this machine by then.</summary>
    public double? DoneQuantity { get; init; }
}
