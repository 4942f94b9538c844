namespace FlowShop.Storage.Rows;

/// <summary>A refused message. Its body expires; the rest is kept.</summary>
internal sealed class RejectionRow
{
    public long Id { get; init; }

    public required string Name { get; init; }

    public required string? LineId { get; init; }

    public required string? EventId { get; init; }

    public required string Source { get; init; }

    public required DateTimeOffset ReceivedAt { get; init; }

    /// <summary>JSON.</summary>
    public required byte[] Errors { get; init; }

    /// <summary>See <see cref="Packed"/>.</summary>
    public required byte[]? Body { get; init; }
}
