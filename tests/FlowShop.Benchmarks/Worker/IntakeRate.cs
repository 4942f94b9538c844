using System.Diagnostics;
using MassTransit;

namespace FlowShop.Benchmarks.Worker;

/// <summary>20,000 single-order messages over 10 lines wait in a quorum queue. Each consumer is timed from its first message to its last.</summary>
internal static class IntakeRate
{
    private const int Messages = 20_000, Lines = 10;

    public static async Task RunAsync()
    {
        await using var broker = new RabbitServer();
        await broker.StartAsync();
        await using var client = await BareClient.ConnectAsync(broker.Url);
        await client.BindAsync("idle", "idle");
        await FillAsync(client, "idle");
        var idle = await DoNothingAsync(broker.Url);

        await using var worker = await WorkerProcess.StartAsync($"RabbitMq={broker.Url}");
        await worker.SendAsync(Enumerable.Range(0, Lines).SelectMany(line => MessageStream.Setup($"L{line}")));
        await worker.StopAsync();
        await FillAsync(client, "orders-released");
        worker.Launch();
        while ((long)Sql.Run(worker.Data, "SELECT sum(OpenOrders) FROM Lines")! < Messages)
        {
            await Task.Delay(500);
        }

        var seconds = (long)Sql.Run(worker.Data, "SELECT max(ReceivedAt) - min(ReceivedAt) FROM Messages WHERE Name = 'orders-released'")! / 1000.0;
        Table.Head("Consumer", "Messages a second", "Share");
        Table.Row("MassTransit, doing nothing", $"{Messages / idle:N0}", "");
        Table.Row("The worker, storing and planning", $"{Messages / seconds:N0}", $"{idle / seconds:F2}");
    }

    private static async Task FillAsync(BareClient client, string name)
    {
        foreach (var numbers in Enumerable.Range(0, Messages).Chunk(500))
        {
            await Task.WhenAll(numbers.Select(number => client.PublishAsync(name, new Sent($"L{number % Lines}", $"event-{number}", $"order-{number}", number, 1 + (number % 90)).Body)));
        }
    }

    private static async Task<double> DoNothingAsync(string url)
    {
        var (count, began, done) = (0, 0L, new TaskCompletionSource<double>());
        var bus = Bus.Factory.CreateUsingRabbitMq(rabbit =>
        {
            rabbit.Host(new Uri(url));
            rabbit.ReceiveEndpoint("idle", endpoint =>
            {
                endpoint.SetQuorumQueue();
                (endpoint.ConfigureConsumeTopology, endpoint.PrefetchCount) = (false, FlowShop.Worker.Messaging.DeliveryPump.Prefetch);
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
