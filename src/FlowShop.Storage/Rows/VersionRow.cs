namespace FlowShop.Storage.Rows;

/// <summary>A schedule as it was published. Append-only. The three documents are <see cref="Packed"/> JSON.</summary>
internal sealed class VersionRow
{
    public required string LineId { get; init; }

    public required long Number { get; init; }

    public required DateTimeOffset CreatedAt { get; init; }

    public required long InputRevision { get; init; }

    /// <summary>Its inputs are the line's messages up to this one.</summary>
    public required long LastMessage { get; init; }

    /// <summary>What lists show, so that they need not unpack the schedule.</summary>
    public required byte[] Summary { get; init; }

    /// <summary>Each order's end, for the same reason.</summary>
    public required byte[] Promises { get; init; }

    public required byte[] Schedule { get; init; }
}
