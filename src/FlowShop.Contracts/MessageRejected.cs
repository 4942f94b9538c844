namespace FlowShop.Contracts;

/// <summary>A message was refused whole, and changed nothing.</summary>
public sealed record MessageRejected
{
    /// <summary>Such as orders-released.</summary>
    public required string Name { get; init; }

    /// <summary>If it could be read.</summary>
    public string? LineId { get; init; }

    /// <summary>If it could be read.</summary>
    public string? EventId { get; init; }

    /// <summary>What is wrong with it.</summary>
    public required IReadOnlyList<MessageError> Errors { get; init; }
}

/// <summary>One fault in a message or file.</summary>
/// <param name="Path">Where, such as orders[2].dueAt.</param>
/// <param name="Message">What is wrong there.</param>
public sealed record MessageError(string Path, string Message);
