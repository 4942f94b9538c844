using System.Diagnostics;

namespace FlowShop.Benchmarks.Worker;

/// <summary>From publishing a message on RabbitMQ to receiving its event, at the default budget.</summary>
internal static class Latency
{
    public static async Task RunAsync()
    {
        await using var broker = new RabbitServer();
        await broker.StartAsync();
        await using var client = await BareClient.ConnectAsync(broker.Url);
        await using var worker = await WorkerProcess.StartAsync($"RabbitMq={broker.Url}");
        var events = await client.SubscribeAsync("schedule-updated");
        async Task<double> TimeAsync(string name, object body)
        {
            var (bytes, began) = (Body.Of(body), Stopwatch.GetTimestamp());
            await client.PublishAsync(name, bytes);
            await events.ReadAsync();
            return Stopwatch.GetElapsedTime(began).TotalMilliseconds;
        }

        Table.Head("100 × 10, 100 releases", "First ms", "Median", "p95", "Longest");
        foreach (var dated in (bool[])[false, true])
        {
            var (instance, lineId, random, times) = (PublicInstance.Named("SDST50_ta071").Generate(), $"{dated}", new Random(1), new List<double>());
            var shifts = new[] { new { days = (string[])["mon", "tue", "wed", "thu", "fri"], from = "06:00", to = "22:00" } };
            object Order(int job, int revision) => instance.Order(job, dated ? PlannedLine.Start.AddHours(random.Next(24, 280)) : null, random.Next(1, 4), revision);
            await worker.SendAsync([.. instance.ToMessages(lineId).SkipLast(1), ("line-configured", new { lineId, machines = instance.MachineNames, planFrom = PlannedLine.Start, shifts = dated ? shifts : null })]);
            await worker.CaughtUpAsync(lineId);
            times.Add(await TimeAsync("orders-released", new { lineId, orders = Enumerable.Range(0, 100).Select(job => Order(job, 0)) }));
            for (var job = 1; job < 100; job++)
            {
                await TimeAsync("orders-cancelled", new { lineId, orders = new[] { new { orderId = job } } });
                times.Add(await TimeAsync("orders-released", new { lineId, orders = new[] { Order(job, 1) } }));
            }

            Table.Row([dated ? "Due dates and shifts" : "Makespan", .. ((double[])[times[0], Table.Percentile(times, 0.5), Table.Percentile(times, 0.95), times.Max()]).Select(time => $"{time:F0}")]);
        }

        var large = PlantWorkload.Generate(2000, 20, 100, 1).ToMessages("large").ToList();
        await worker.Launch().ReadyAsync();
        await worker.SendAsync(large.SkipLast(1));
        await worker.CaughtUpAsync("large");
        Table.Head("2,000 × 20, 100 products", "ms", "Peak MB");
        Table.Row("First plan", $"{await TimeAsync(large[^1].Name, large[^1].Body):F0}", Memory.Peak(worker.Process));
        var changes = new List<double>();
        for (var orderId = 0; orderId < 20; orderId++)
        {
            changes.Add(await TimeAsync("orders-cancelled", new { lineId = "large", orders = new[] { new { orderId } } }));
        }

        Table.Row("Median of 20 changes", $"{Table.Percentile(changes, 0.5):F0}", Memory.Peak(worker.Process));
    }
}
