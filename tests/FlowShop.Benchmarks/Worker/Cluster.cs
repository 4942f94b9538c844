using System.Diagnostics;
using FlowShop.Storage;
using FlowShop.Storage.Engines;

namespace FlowShop.Benchmarks.Worker;

/// <summary>Several workers on one PostgreSQL and one RabbitMQ, which share the workers' cores.</summary>
internal sealed class Cluster : IAsyncDisposable
{
    private readonly RabbitServer broker = new();
    private readonly PostgresServer postgres = new();
    private readonly List<WorkerProcess> workers = [];
    private readonly Instance instance = PlantWorkload.Generate(100, 10, 30, 1);
    private PostgresStore store = null!;

    /// <summary>Orders for 200 lines come at once, and the clock runs until all are planned.</summary>
    public static async Task ScalingAsync(Arguments arguments)
    {
        const int Lines = 200;
        Table.Head("Workers", "Seconds", "Lines a second", "Speed-up");
        var alone = 0.0;
        foreach (var count in (int[])[1, 2])
        {
            await using var cluster = new Cluster();
            await cluster.StartAsync(count, pinned: true, $"Change__Iterations={arguments.Get("iterations", 2000)}", "Solver__Seed=1");
            var seconds = await cluster.PlanAsync([.. Enumerable.Range(0, Lines).Select(line => $"L{line}")], () => { });
            alone = count == 1 ? seconds : alone;
            Table.Row(count, $"{seconds:F1}", $"{Lines / seconds:F1}", $"{alone / seconds:F2}");
        }
    }

    /// <summary>Both workers are in the middle of solves when one is killed, frozen or told to stop.</summary>
    public static async Task TakeoverAsync()
    {
        await using var cluster = new Cluster();
        await cluster.StartAsync(2, pinned: false, "Change__BudgetMs=1000");
        var victim = cluster.workers[1];
        Table.Head("Signal", "Seconds until every line is planned", "Seconds until the process is gone");
        foreach (var (name, signal) in ((string, int)[])[("KILL", 9), ("STOP", Child.Pause), ("TERM", Child.Terminate)])
        {
            var (watch, gone) = (new Stopwatch(), Task.FromResult(""));
            await cluster.PlanAsync([.. Enumerable.Range(0, 4).Select(line => $"{name}{line}")], () =>
            {
                watch.Start();
                victim.Process.Signal(signal);
                gone = signal == Child.Pause ? gone : victim.Process.ExitAsync().ContinueWith(_ => $"{watch.Elapsed.TotalSeconds:F1}", TaskScheduler.Default);
            });
            Table.Row(name, $"{watch.Elapsed.TotalSeconds:F1}", await gone);
            await victim.Launch().ReadyAsync();
        }
    }

    public async ValueTask DisposeAsync() => await Task.WhenAll(((IAsyncDisposable[])[.. workers, store, broker, postgres]).Select(part => part.DisposeAsync().AsTask()));

    private async Task StartAsync(int count, bool pinned, params string[] settings)
    {
        await Task.WhenAll(broker.StartAsync(), postgres.StartAsync());
        var database = await postgres.NewDatabaseAsync();
        store = new PostgresStore(database);
        workers.AddRange(Enumerable.Range(0, count).Select(core => new WorkerProcess([$"RabbitMq={broker.Url}", $"Postgres={database}", .. settings]) { Under = pinned ? ["taskset", "-c", $"{core}"] : [] }.Launch()));
        await Task.WhenAll(workers.Select(worker => worker.ReadyAsync()));
    }

    private async Task<double> PlanAsync(string[] lineIds, Action midway)
    {
        await using var client = await BareClient.ConnectAsync(broker.Url);
        var (due, events) = (new DueLines(store, TimeProvider.System), await client.SubscribeAsync("schedule-updated"));
        await Task.WhenAll(lineIds.Index().GroupBy(line => line.Index % workers.Count, line => line.Item).Select(own => workers[own.Key].SendAsync(own.SelectMany(lineId => instance.ToMessages(lineId).SkipLast(1)))));
        await Wait.UntilAsync(async () => (await due.BacklogAsync(default)).LinesWaiting == 0);
        await Task.Delay(3000);

        var (releases, watch) = (Array.ConvertAll(lineIds, lineId => Body.Of(instance.ToMessages(lineId).Last().Body)), Stopwatch.StartNew());
        await Task.WhenAll(releases.Select(release => client.PublishAsync("orders-released", release)));
        await Task.Delay(500);
        midway();
        await events.ReadAllAsync().DistinctBy(received => received.MessageId).Take(lineIds.Length).CountAsync();
        return watch.Elapsed.TotalSeconds;
    }
}
