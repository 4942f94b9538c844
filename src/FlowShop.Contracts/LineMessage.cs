namespace FlowShop.Contracts;

/// <summary>What every message to the worker has. Durations are minutes.</summary>
public abstract record LineMessage
{
    /// <summary>The production line.</summary>
    public required string LineId { get; init; }

    /// <summary>Makes a repeat of this message change nothing.</summary>
    public string? EventId { get; init; }
}
