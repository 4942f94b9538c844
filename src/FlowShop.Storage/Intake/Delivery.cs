using FlowShop.Contracts;
using FlowShop.Planning;
using FlowShop.Planning.Reading;

namespace FlowShop.Storage.Intake;

/// <summary>One message as it came, and as it was read.</summary>
internal sealed record Letter(ReadMessage Read, ReadOnlyMemory<byte> Body)
{
    /// <param name="name">Such as orders-released.</param>
    /// <param name="body">The bytes as they came.</param>
    /// <param name="transportId">Stands in for a missing eventId.</param>
    /// <param name="lineId">Stands in for a missing lineId.</param>
    public static Letter Open(string name, ReadOnlyMemory<byte> body, string? transportId = null, string? lineId = null)
    {
        var read = MessageReader.Read(name, body, lineId);
        return new Letter(read with { Name = Storable(name), EventId = read.EventId ?? (string.IsNullOrWhiteSpace(transportId) ? null : Storable(transportId.Trim())) }, body);
    }

    /// <summary>For what never became a message: a body past the limit, or a file with errors.</summary>
    public static Letter Refused(string name, string? lineId, Fault fault, IEnumerable<MessageError> errors)
    {
        var remarks = new Remarks();
        errors.ToList().ForEach(error => remarks.Error(error.Path, error.Message));
        return new Letter(new ReadMessage(Storable(name), lineId, null, null, fault, remarks), ReadOnlyMemory<byte>.Empty);
    }

    // PostgreSQL's text cannot hold NUL.
    private static string Storable(string text) => Remarks.Shorten(text.Replace('\0', '\uFFFD'), 255);
}

/// <summary>Messages for one line that are applied together or not at all.</summary>
/// <param name="Letters">One, except for a file or a what-if.</param>
/// <param name="Source">The door, and the key if there was one.</param>
internal sealed record Delivery(IReadOnlyList<Letter> Letters, string Source)
{
    /// <summary>True where the sender cannot be answered, and hears of a rejection by event.</summary>
    public bool RejectsByEvent { get; init; }

    /// <summary>The sequence that a what-if showed for these messages.</summary>
    public IReadOnlyList<string>? Proposal { get; init; }

    public string? Trace { get; init; }

    /// <summary>Null if a message could not be read.</summary>
    public string? LineId => Letters.All(letter => letter.Read.Message is not null) ? Letters[0].Read.LineId : null;
}

/// <summary>What became of a delivery. It was applied if there are no errors.</summary>
internal sealed record Receipt(long InputRevision, bool Duplicate, IReadOnlyList<string> Warnings, IReadOnlyList<MessageError> Errors)
{
    public Fault Fault { get; init; }

    public long? RejectionId { get; init; }

    /// <summary>Its line was not due for a solve before, and now is.</summary>
    public bool MadeDue { get; init; }
}
