using System.Diagnostics;
using MassTransit;

namespace FlowShop.Benchmarks.Worker;

/// <summary>20,000 single-order messages over 10 lines wait in a quorum queue. The first round meets code that has never run.</summary>
internal static class IntakeRate
{
    private const int Messages = 20_000, Lines = 10, Rounds = 5;

    public static async Task RunAsync()
    {
        await using var broker = new RabbitServer();
        await broker.StartAsync();
        await using var client = await BareClient.ConnectAsync(broker.Url);
        await client.BindAsync("idle", "idle");
        await using var worker = await WorkerProcess.StartAsync($"RabbitMq={broker.Url}");
        Table.Head("Round", "The worker, messages a second", "Doing nothing, default prefetch", "Share", "Doing nothing, the worker's prefetch", "Share");
        for (var round = 1; round <= Rounds; round++)
        {
            string[] lineIds = [.. Enumerable.Range(0, Lines).Select(line => $"{round}-{line}")];
            await FillAsync(client, "idle", lineIds);
            var stock = await DoNothingAsync(broker.Url, prefetch: null);
            await FillAsync(client, "idle", lineIds);
            var tuned = await DoNothingAsync(broker.Url, FlowShop.Worker.Messaging.DeliveryPump.Prefetch);
            var seconds = await StoreAsync(client, worker, lineIds);
            Table.Row(round, $"{Messages / seconds:N0}", $"{Messages / stock:N0}", $"{stock / seconds:F2}", $"{Messages / tuned:N0}", $"{tuned / seconds:F2}");
        }
    }

    private static async Task<double> StoreAsync(BareClient client, WorkerProcess worker, string[] lineIds)
    {
        await worker.SendAsync(lineIds.SelectMany(MessageStream.Setup));
        await Task.WhenAll(lineIds.Select(lineId => worker.CaughtUpAsync(lineId)));
        var before = (long)Sql.Run(worker.Data, "SELECT sum(OpenOrders) FROM Lines")!;

        // Frozen, so that it too finds a full queue and no sender beside it.
        worker.Process.Signal(Child.Pause);
        await FillAsync(client, "orders-released", lineIds);
        var began = DateTimeOffset.UtcNow;
        worker.Process.Signal(Child.Resume);
        while ((long)Sql.Run(worker.Data, "SELECT sum(OpenOrders) FROM Lines")! < before + Messages)
        {
            await Task.Delay(20);
        }

        var seconds = (DateTimeOffset.UtcNow - began).TotalSeconds;
        await Task.WhenAll(lineIds.Select(lineId => worker.CaughtUpAsync(lineId)));
        return seconds;
    }

    private static async Task FillAsync(BareClient client, string name, string[] lineIds)
    {
        foreach (var numbers in Enumerable.Range(0, Messages).Chunk(500))
        {
            await Task.WhenAll(numbers.Select(number => client.PublishAsync(name, new Sent(lineIds[number % Lines], $"event-{number}", $"order-{number}", number, 1 + (number % 90)).Body)));
        }
    }

    private static async Task<double> DoNothingAsync(string url, int? prefetch)
    {
        var (count, began, done) = (0, 0L, new TaskCompletionSource<double>());
        var bus = Bus.Factory.CreateUsingRabbitMq(rabbit =>
        {
            rabbit.Host(new Uri(url));
            rabbit.ReceiveEndpoint("idle", endpoint =>
            {
                endpoint.SetQuorumQueue();
                (endpoint.ConfigureConsumeTopology, endpoint.PrefetchCount) = (false, prefetch ?? endpoint.PrefetchCount);
                endpoint.UseRawJsonDeserializer(RawSerializerOptions.AnyMessageType, isDefault: true);
                endpoint.Handler<Anything>(_ =>
                {
                    Interlocked.CompareExchange(ref began, Stopwatch.GetTimestamp(), 0);
                    return Task.FromResult(Interlocked.Increment(ref count) == Messages && done.TrySetResult(Stopwatch.GetElapsedTime(began).TotalSeconds));
                });
            });
        });
        await bus.StartAsync();
        await done.Task;
        await bus.StopAsync();
        return await done.Task;
    }

    internal sealed record Anything;
}
