namespace FlowShop.Contracts;

/// <summary>Adds, replaces or withdraws a stop.</summary>
public sealed record DowntimeReported : LineMessage
{
    /// <summary>The stop.</summary>
    public required string DowntimeId { get; init; }

    /// <summary>Left out, the whole line stops.</summary>
    public string? Machine { get; init; }

    /// <summary>When it begins. Only a withdrawal may leave it out.</summary>
    public DateTimeOffset? From { get; init; }

    /// <summary>When it ends. Only a withdrawal may leave it out.</summary>
    public DateTimeOffset? To { get; init; }

    /// <summary>True withdraws it.</summary>
    public bool? Cancelled { get; init; }

    /// <summary>The highest revision stands, and among equals the later arrival. 0 if left out.</summary>
    public long? Revision { get; init; }
}
