namespace FlowShop.Storage.Rows;

/// <summary>An event to send, written in the transaction of the version or rejection that it points to.</summary>
internal sealed class OutboxRow
{
    public long Id { get; init; }

    /// <summary>The same on every resend.</summary>
    public Guid MessageId { get; init; } = Guid.NewGuid();

    public string? LineId { get; init; }

    public long? Version { get; init; }

    public long? RejectionId { get; set; }

    public RejectionRow? Rejection { get; init; }

    /// <summary>The W3C trace context of the solve.</summary>
    public string? Trace { get; init; }

    /// <summary>When the change or the rejected message came in; for a nightly run, when it ended.</summary>
    public required DateTimeOffset CausedAt { get; init; }

    public DateTimeOffset? SentAt { get; set; }
}
