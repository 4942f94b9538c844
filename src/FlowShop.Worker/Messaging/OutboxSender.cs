using System.Diagnostics;
using System.Net.Mime;
using FlowShop.Contracts;
using FlowShop.Storage;
using FlowShop.Storage.Engines;
using FlowShop.Storage.Rows;
using FlowShop.Worker.Hosting;
using FlowShop.Worker.Telemetry;
using MassTransit;
using MassTransit.Serialization;

namespace FlowShop.Worker.Messaging;

/// <summary>Raised when an event has been stored.</summary>
internal sealed class OutboxSignal : Signal;

/// <summary>Sends stored events in order, each confirmed by the broker before the next. One worker sends at a time.</summary>
internal sealed class OutboxSender(Store store, Outbox outbox, OutboxSignal signal, IBus bus, BrokerHealth broker, Metrics metrics, TimeProvider clock, ILogger<OutboxSender> logger)
    : Patrol(TimeSpan.Zero, logger)
{
    private const int BatchSize = 64;

    /// <summary>With the broker down, a publish would otherwise retry for hours.</summary>
    private static readonly TimeSpan LongestSend = TimeSpan.FromSeconds(5);

    private TimeSpan rest;

    protected override Task RestAsync(CancellationToken stopping) => signal.WaitAsync(rest, stopping);

    protected override async Task RoundAsync(CancellationToken stopping)
    {
        rest = TimeSpan.FromSeconds(broker.IsReady ? 1 : 0.2);
        if (!broker.IsReady || (await outbox.UnsentAsync(1, stopping)).Count == 0)
        {
            return;
        }

        // The worker that has the lock may have listed its rows before ours was stored, so look again soon.
        rest = TimeSpan.FromMilliseconds(20);
        await using var held = await store.TryLockAsync("outbox", stopping);
        var sent = new List<long>();
        try
        {
            foreach (var row in held is null ? [] : await outbox.UnsentAsync(BatchSize, stopping))
            {
                await (row.Version is null ? SendAsync<MessageRejected>(row, stopping) : SendAsync<ScheduleUpdated>(row, stopping));
                sent.Add(row.Id);
            }
        }
        finally
        {
            await (sent.Count > 0 ? outbox.MarkSentAsync(sent, CancellationToken.None) : Task.CompletedTask);
        }
    }

    private async Task SendAsync<TContract>(OutboxRow row, CancellationToken stopping)
    {
        using var span = Tracing.Start($"publish {typeof(TContract).Name}", ActivityKind.Producer, row.Trace, row.LineId);
        var body = await outbox.BodyAsync(row, stopping);
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        timeout.CancelAfter(LongestSend);
        try
        {
            await bus.Publish(new OutgoingEvent<TContract>(), context =>
            {
                (context.MessageId, context.Durable) = (row.MessageId, true);
                context.Serializer = new CopyBodySerializer(new ContentType(MediaTypeNames.Application.Json), new BytesMessageBody(body));
                context.Headers.Set(MessageHeaders.MessageType, MessageUrn.ForTypeString<TContract>());
                context.Headers.Set("traceparent", span?.Id);
            }, timeout.Token).WaitAsync(timeout.Token);
        }
        catch (Exception error) when (!stopping.IsCancellationRequested)
        {
            throw new TimeoutException($"The broker has not confirmed an event: {error.Message}", error);
        }

        if (row.Version is not null)
        {
            metrics.Latency.Record((clock.GetUtcNow() - row.CausedAt).TotalSeconds);
        }
    }
}
