using System.Text.Json;
using FlowShop.Planning.Messages;

namespace FlowShop.Planning.Reading;

/// <summary>Why a body could not be read. HTTP answers each with a status of its own.</summary>
internal enum Fault
{
    None,
    UnknownName,
    NotJson,
    TooLarge,
    Invalid,
}

/// <summary>A body as read. The ids are there even when the message is not, if they could be made out.</summary>
internal sealed record ReadMessage(string Name, string? LineId, string? EventId, Message? Message, Fault Fault, Remarks Remarks)
{
    public (Message Message, Remarks Remarks) Accepted() => (Message ?? throw new BadInputException(Remarks.Errors), Remarks);
}

/// <summary>The one validation behind every door: plain JSON or a MassTransit envelope in, a message or its errors out.</summary>
internal static class MessageReader
{
    private static readonly Dictionary<string, Func<Fields, Message>> Readers = new()
    {
        [ConfigureLine.Name] = ConfigureLine.Read,
        [ChangeProducts.Name] = ChangeProducts.Read,
        [ChangeChangeovers.Name] = ChangeChangeovers.Read,
        [ReleaseOrders.Name] = ReleaseOrders.Read,
        [CancelOrders.Name] = CancelOrders.Read,
        [ReportProgress.Name] = ReportProgress.Read,
        [ReportDowntime.Name] = ReportDowntime.Read,
        [PinOrders.Name] = PinOrders.Read,
    };

    public static IReadOnlyCollection<string> Names => Readers.Keys;

    /// <param name="name">Such as orders-released.</param>
    /// <param name="body">The bytes as they came.</param>
    /// <param name="lineId">Stands in for a missing lineId, where the door knows the line.</param>
    public static ReadMessage Read(string name, ReadOnlyMemory<byte> body, string? lineId = null)
    {
        if (!Readers.TryGetValue(name, out var read))
        {
            return Refused(name, Fault.UnknownName, $"There is no message {Remarks.Quote(name)}. The names are {string.Join(", ", Names)}.");
        }

        if (body.Length > Limits.MessageBytes)
        {
            return Refused(name, Fault.TooLarge, Limits.TooLarge);
        }

        try
        {
            using var document = JsonBody.Parse(body);
            var (payload, envelopeId) = Unwrap(document.RootElement);
            var remarks = new Remarks();
            string? eventId = null;
            var message = new Value(payload, "$", -1, remarks).Object(fields =>
            {
                lineId = lineId is null ? fields["lineId"].Id() : fields.Optional("lineId")?.Id() ?? lineId;
                eventId = fields.Optional("eventId")?.Id() ?? envelopeId;
                return read(fields);
            });
            var valid = remarks.ErrorCount == 0;
            return new ReadMessage(name, lineId is "" ? null : lineId, eventId is "" ? null : eventId, valid ? message : null, valid ? Fault.None : Fault.Invalid, remarks);
        }
        catch (BadInputException error)
        {
            return Refused(name, Fault.NotJson, error.Errors[0].Message);
        }
    }

    private static ReadMessage Refused(string name, Fault fault, string problem)
    {
        var remarks = new Remarks();
        remarks.Error("$", problem);
        return new ReadMessage(name, null, null, null, fault, remarks);
    }

    /// <summary>An envelope has the message under "message", and no line of its own.</summary>
    private static (JsonElement Payload, string? MessageId) Unwrap(JsonElement root)
    {
        if (root.ValueKind != JsonValueKind.Object || Field("LINEID").ValueKind != JsonValueKind.Undefined || Field("MESSAGE") is not { ValueKind: JsonValueKind.Object } payload)
        {
            return (root, null);
        }

        return (payload, Field("MESSAGEID") is { ValueKind: JsonValueKind.String } id && id.TryGetGuid(out var guid) ? guid.ToString() : null);

        JsonElement Field(string plainName) => root.EnumerateObject().Where(property => Fields.Plain(property.Name) == plainName).Select(property => property.Value).FirstOrDefault();
    }
}
