using System.Diagnostics;

namespace FlowShop.Benchmarks.Worker;

/// <summary>Long runs: the fault harness, and memory under a steady stream.</summary>
internal static class Endurance
{
    public static async Task FaultsAsync(Arguments arguments)
    {
        await using var broker = new RabbitServer();
        await using var postgres = arguments.Get("workers", 1) > 1 ? new PostgresServer() : null;
        await Task.WhenAll(broker.StartAsync(), postgres?.StartAsync() ?? Task.CompletedTask);
        var harness = new FaultHarness(broker, postgres, arguments.Get("seed", 1))
        {
            Workers = arguments.Get("workers", 1),
            Kills = arguments.Get("kills", 200),
            BrokerRestarts = arguments.Get("broker-restarts", 20),
            Pauses = arguments.Get("pauses", 0),
            DatabaseRestarts = arguments.Get("database-restarts", 0),
        };
        var check = await harness.RunAsync();
        Table.Head("Workers", "Kills", "Pauses", "Broker crashes", "Database crashes", "Messages", "Versions", "Events", "Nightly runs", "Violations");
        Table.Row(harness.Workers, harness.Kills, harness.Pauses, harness.BrokerRestarts, harness.DatabaseRestarts, check.Messages, check.Versions, check.Events, check.NightlyRuns, check.Violations.Count);
        _ = check.Violations.Count == 0 ? 0 : throw new InvalidDataException(string.Join('\n', check.Violations));
    }

    public static async Task SoakAsync(Arguments arguments)
    {
        await using var broker = new RabbitServer();
        await broker.StartAsync();
        await using var worker = await WorkerProcess.StartAsync($"RabbitMq={broker.Url}", "Change__BudgetMs=20", "Nightly__Cron=0 * * * * ?", "Nightly__BudgetMs=500");
        await using var client = await BareClient.ConnectAsync(broker.Url);
        var (stream, watch, sent) = (new MessageStream(1, lines: 10), Stopwatch.StartNew(), 0);
        await worker.SendAsync(stream.LineIds.SelectMany(MessageStream.Setup));
        Table.Head("Minute", "Messages", "Versions", "Resident MB, median");
        for (var minute = 1; minute <= arguments.Get("minutes", 20); minute++)
        {
            var samples = new List<double>();
            for (; watch.Elapsed.TotalMinutes < minute; await Task.Delay(100))
            {
                var message = stream.Next();
                await client.PublishAsync(message.Name, message.Body);
                await (sent++ % 10 == 0 ? worker.GetAsync($"/api/lines/{message.LineId}/board") : Task.CompletedTask);
                samples.Add(Memory.Now(worker.Process));
            }

            Table.Row(minute, sent, (await worker.ItemsAsync("/api/lines")).Sum(line => (long)line!["version"]!), Table.Percentile(samples, 0.5));
        }
    }
}
