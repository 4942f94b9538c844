namespace FlowShop.Storage.Rows;

/// <summary>An applied message, as it came. Append-only: the inbox, and the inputs of the audit.</summary>
internal sealed class MessageRow
{
    public required string LineId { get; init; }

    /// <summary>Counts a line's messages from 1, whether or not they changed anything.</summary>
    public required long Number { get; init; }

    /// <summary>The line's, after this message.</summary>
    public required long InputRevision { get; init; }

    public required string Name { get; init; }

    public required string? EventId { get; init; }

    /// <summary>The door, and the key if there was one.</summary>
    public required string Source { get; init; }

    public required DateTimeOffset ReceivedAt { get; init; }

    public string Hash { get; set; } = "";

    public required List<string> Warnings { get; init; }

    /// <summary>See <see cref="Packed"/>.</summary>
    public required byte[] Body { get; init; }
}
