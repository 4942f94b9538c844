using System.Text;
using FlowShop.Contracts;
using FlowShop.Planning.Reading;
using FlowShop.Storage;
using FlowShop.Storage.Intake;
using FlowShop.Worker.Hosting;
using FlowShop.Worker.Rescheduling;
using FlowShop.Worker.Telemetry;
using MassTransit;
using MassTransit.RabbitMqTransport;

namespace FlowShop.Worker.Messaging;

/// <summary>
/// Stores what the broker delivers, in its order and many to a transaction. Each consumer call ends, and so
/// acknowledges its message, only when that is committed. While the database is out, the calls simply wait.
/// </summary>
internal sealed class DeliveryPump(Intake intake, SolveQueue solves, IHostApplicationLifetime lifetime, ILogger<DeliveryPump> logger) : Patrol(TimeSpan.Zero, logger)
{
    public const int Prefetch = 1024;

    private const int FloodBatch = 32;

    /// <summary>A message up to this size is read while those before it are stored. A larger one would only take memory by then.</summary>
    private const int ReadAheadBytes = 4096;

    private static readonly Dictionary<string, string> NameOfExchange = MessageReader.Names
        .SelectMany(name => (string[])[Exchanges.Prefix + name, Bus.ContractsPrefix + Bus.TypeName(name)], KeyValuePair.Create)
        .ToDictionary(pair => pair.Value, pair => pair.Key);

    private readonly DeliveryOrder<Waiting> order = new();
    private readonly ILogger logger = logger;
    private List<Waiting> batch = [];

    public async Task ConsumeAsync(ConsumeContext<UnreadBody.Any> context)
    {
        var amqp = context.GetPayload<RabbitMqBasicConsumeContext>();
        var trace = amqp.Properties.Headers?.TryGetValue("traceparent", out var header) == true && header is byte[] bytes ? Encoding.ASCII.GetString(bytes) : null;
        var waiting = new Waiting(NameOf(amqp), context.ReceiveContext.Body.GetBytes(), amqp.Properties.MessageId, trace ?? context.ReceiveContext.TransportHeaders.Get<string>("MT-Activity-Id"));
        if (waiting.Body.Length <= ReadAheadBytes)
        {
            _ = waiting.Opened;
        }

        order.Add(context.GetPayload<ChannelContext>().Channel, amqp.DeliveryTag, waiting);
        await waiting.Stored.Task.WaitAsync(context.CancellationToken);
    }

    protected override Task RestAsync(CancellationToken stopping) => Task.CompletedTask;

    /// <summary>A batch that could not be stored is kept, and goes first in the next round.</summary>
    protected override async Task RoundAsync(CancellationToken stopping)
    {
        batch = batch.Count > 0 ? batch : await order.TakeAsync(Prefetch / 2, waiting => waiting.Body.Length, stopping);
        if (batch.Count >= FloodBatch)
        {
            solves.NoteFlood();
        }

        await StoreAsync(batch, lifetime.ApplicationStopped);
        batch = [];
    }

    /// <summary>By the exchange that it was published to or, if that is someone else's, by its AMQP type.</summary>
    private static string NameOf(RabbitMqBasicConsumeContext amqp) =>
        NameOfExchange.GetValueOrDefault(amqp.Exchange) ?? (string.IsNullOrEmpty(amqp.Properties.Type) ? amqp.Exchange : amqp.Properties.Type);

    private async Task StoreAsync(List<Waiting> deliveries, CancellationToken cancellation)
    {
        deliveries = deliveries.FindAll(waiting => !waiting.Stored.Task.IsCompleted);
        try
        {
            var letters = await Task.WhenAll(deliveries.Select(waiting => waiting.Opened));
            await intake.ReceiveAsync([.. deliveries.Zip(letters, (waiting, letter) => waiting.As(letter))], cancellation);
        }
        catch (Exception error) when (error is not (StoreUnavailableException or OperationCanceledException) && deliveries.Count > 1)
        {
            // One of them makes the worker itself fail. Find it, so that it blocks no other.
            foreach (var waiting in deliveries)
            {
                await StoreAsync([waiting], cancellation);
            }
        }
        catch (Exception error) when (error is not (StoreUnavailableException or OperationCanceledException))
        {
            logger.ApplyFailed(error);
            var letter = Letter.Refused(deliveries[0].Name, null, Planning.Reading.Fault.Invalid, [new MessageError("$", $"The worker failed on this message ({error.GetType().Name}). Resubmit it once that is mended.")]);
            await intake.ReceiveAsync(deliveries[0].As(letter with { Body = deliveries[0].Body }), cancellation);
        }

        deliveries.ForEach(waiting => waiting.Stored.TrySetResult());
    }

    private sealed record Waiting(string Name, byte[] Body, string? MessageId, string? Trace)
    {
        public TaskCompletionSource Stored { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public Task<Letter> Opened => field ??= Task.Run(() => Letter.Open(Name, Body, MessageId));

        public Delivery As(Letter letter) => new([letter], "rabbitmq") { RejectsByEvent = true, Trace = Trace };
    }
}
