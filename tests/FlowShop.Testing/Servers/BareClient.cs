using System.Collections.Concurrent;
using System.Threading.Channels;
using RabbitMQ.Client;
using RabbitMQ.Client.Events;
using RabbitMQ.Client.Exceptions;

namespace FlowShop.Testing;

internal sealed record Received(byte[] Body, string? MessageId, string? Trace);

/// <summary>An integrator's program that knows AMQP and nothing of MassTransit.</summary>
internal sealed class BareClient(IConnection connection, IChannel channel) : IAsyncDisposable
{
    private readonly ConcurrentDictionary<string, Task> declared = [];

    public IChannel Channel => channel;

    public static async Task<BareClient> ConnectAsync(string url)
    {
        var factory = new ConnectionFactory { Uri = new Uri(url.TrimEnd('/')), AutomaticRecoveryEnabled = false, ContinuationTimeout = TimeSpan.FromSeconds(20) };
        var connection = await factory.CreateConnectionAsync();
        return new BareClient(connection, await connection.CreateChannelAsync(new CreateChannelOptions(true, true)));
    }

    /// <summary>Returns once the broker has confirmed it, and throws if no queue is bound.</summary>
    public async Task PublishAsync(string name, object body, string? messageId = null)
    {
        using var limit = new CancellationTokenSource(Wait.Limit / 3);
        await channel.BasicPublishAsync(await DeclareAsync(name), "", mandatory: true, new BasicProperties { Persistent = true, MessageId = messageId }, Body.Of(body), limit.Token);
    }

    /// <summary>Binds a durable queue if one is named, and else one that ends with this client.</summary>
    public async Task<string> BindAsync(string name, string queue = "")
    {
        var arguments = queue == "" ? null : new Dictionary<string, object?> { ["x-queue-type"] = "quorum" };
        queue = (await channel.QueueDeclareAsync(queue, durable: queue != "", exclusive: queue == "", autoDelete: false, arguments)).QueueName;
        await channel.QueueBindAsync(queue, await DeclareAsync(name), "");
        return queue;
    }

    public async Task<ChannelReader<Received>> ConsumeAsync(string queue)
    {
        var (events, consumer) = (System.Threading.Channels.Channel.CreateUnbounded<Received>(), new AsyncEventingBasicConsumer(channel));
        consumer.ReceivedAsync += async (_, delivery) =>
        {
            var trace = delivery.BasicProperties.Headers?.TryGetValue("traceparent", out var header) == true ? System.Text.Encoding.ASCII.GetString((byte[])header!) : null;
            events.Writer.TryWrite(new Received(delivery.Body.ToArray(), delivery.BasicProperties.MessageId, trace));
            await channel.BasicAckAsync(delivery.DeliveryTag, false);
        };
        await channel.BasicConsumeAsync(queue, autoAck: false, consumer);
        return events.Reader;
    }

    public async Task<ChannelReader<Received>> SubscribeAsync(string name) => await ConsumeAsync(await BindAsync(name));

    /// <summary>How many messages wait in it, or null if there is no such queue.</summary>
    public async Task<uint?> DepthAsync(string queue)
    {
        await using var probe = await connection.CreateChannelAsync();
        try
        {
            return (await probe.QueueDeclarePassiveAsync(queue)).MessageCount;
        }
        catch (OperationInterruptedException error) when (error.ShutdownReason?.ReplyCode == 404)
        {
            return null;
        }
    }

    public async ValueTask DisposeAsync()
    {
        await connection.AbortAsync(TimeSpan.FromSeconds(2)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await connection.DisposeAsync().AsTask().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private async Task<string> DeclareAsync(string name)
    {
        await declared.GetOrAdd(name, _ => channel.ExchangeDeclareAsync($"flowshop.{name}", ExchangeType.Fanout, durable: true));
        return $"flowshop.{name}";
    }
}
