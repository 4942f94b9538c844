using System.Net.Mime;
using MassTransit;
using MassTransit.Serialization;

namespace FlowShop.Worker.Messaging;

/// <summary>
/// Lets every message through to the consumer with its bytes untouched. MassTransit's own readers fault on a byte-order
/// mark or a numeric id, and move what they cannot parse to an error queue before anyone can put it on record.
/// </summary>
internal sealed class UnreadBody : ISerializerFactory, IMessageDeserializer
{
    private readonly SystemTextJsonRawMessageSerializer raw = new(RawSerializerOptions.AnyMessageType);

    public ContentType ContentType => raw.ContentType;

    public IMessageSerializer CreateSerializer() => raw;

    public IMessageDeserializer CreateDeserializer() => this;

    public ConsumeContext Deserialize(ReceiveContext receiveContext) => new BodyConsumeContext(receiveContext, Deserialize(receiveContext.Body, EmptyHeaders.Instance, receiveContext.InputAddress));

    public SerializerContext Deserialize(MessageBody body, Headers headers, Uri? destinationAddress = null) => raw.Deserialize(new StringMessageBody("{}"), headers, destinationAddress);

    public MessageBody GetMessageBody(string text) => new StringMessageBody(text);

    public void Probe(ProbeContext context) => context.CreateScope("unread");

    /// <summary>What the consumer is handed in place of the message.</summary>
    [ExcludeFromTopology]
    internal sealed record Any;
}
