using FlowShop.Storage.Engines;

namespace FlowShop.Testing;

/// <summary>Streams messages at real workers while it kills and pauses them and restarts their servers, then checks the record.</summary>
internal sealed class FaultHarness(RabbitServer broker, PostgresServer? postgres, int seed)
{
    private readonly Random random = new(seed);

    public int Workers { get; init; } = 1;

    public int Kills { get; init; }

    public int Pauses { get; init; }

    public int BrokerRestarts { get; init; }

    public int DatabaseRestarts { get; init; }

    /// <summary>SQL that breaks a guarantee, to show that the check notices.</summary>
    public string? Sabotage { get; init; }

    public async Task<RecordCheck> RunAsync()
    {
        var connection = postgres is null ? null : await postgres.NewDatabaseAsync();
        string[] settings = [$"RabbitMq={broker.Url}", $"Postgres={connection}", "Change__BudgetMs=40", "Nightly__Cron=0/3 * * * * ?", "Nightly__BudgetMs=150"];
        List<WorkerProcess> workers = [.. Enumerable.Range(0, Workers).Select(_ => new WorkerProcess(settings).Launch())];
        try
        {
            await Task.WhenAll(workers.Select(worker => worker.ReadyAsync()));
            var (stream, queue) = (new MessageStream(seed, lines: 3), $"harness-{Guid.NewGuid():N}");
            await using (var client = await BareClient.ConnectAsync(broker.Url))
            {
                await client.BindAsync("schedule-updated", queue);
            }

            _ = Sabotage is null ? null : Sql.Run(workers[0].Data, Sabotage);
            await workers[0].SendAsync(stream.LineIds.SelectMany(MessageStream.Setup));
            using var done = new CancellationTokenSource();
            var sending = new Sender(stream, broker.Url, workers).RunAsync(done.Token);
            try
            {
                await InjectAsync(workers);
            }
            finally
            {
                await done.CancelAsync();
            }

            await using Store store = connection is null ? SqliteStore.Visit(workers[0].Data) : new PostgresStore(connection);
            var check = new RecordCheck(store, stream.LineIds, await sending);
            await check.SettleAsync();
            var exits = await Task.WhenAll(workers.Select(worker => worker.StopAsync()));
            await check.RunAsync(broker.Url, queue, exits);
            return check;
        }
        catch (Exception error)
        {
            throw new InvalidOperationException(string.Join("\n---\n", workers.Select(worker => worker.Log[^Math.Min(worker.Log.Length, 4000)..])), error);
        }
        finally
        {
            await Task.WhenAll(workers.Select(worker => worker.DisposeAsync().AsTask()));
        }
    }

    private async Task InjectAsync(List<WorkerProcess> workers)
    {
        Func<WorkerProcess, Task>[] faults =
        [
            .. Enumerable.Repeat<Func<WorkerProcess, Task>>(KillAsync, Kills),
            .. Enumerable.Repeat<Func<WorkerProcess, Task>>(PauseAsync, Pauses),
            .. Enumerable.Repeat<Func<WorkerProcess, Task>>(_ => RestartAsync(broker), BrokerRestarts),
            .. Enumerable.Repeat<Func<WorkerProcess, Task>>(_ => RestartAsync(postgres!), DatabaseRestarts),
        ];
        random.Shuffle(faults);
        foreach (var fault in faults)
        {
            // Most faults meet a worker that is busy, and some one that is still starting.
            var worker = workers[random.Next(workers.Count)];
            await (random.Next(5) > 0 || fault != KillAsync ? Task.WhenAll(workers.Select(each => each.ReadyAsync())) : Task.CompletedTask);
            await Task.Delay(random.Next(1500));
            await fault(worker);
        }

        await Task.WhenAll(workers.Select(worker => worker.ReadyAsync()));
        await Task.Delay(3000);
    }

    private static Task KillAsync(WorkerProcess worker) => Task.FromResult(worker.Launch());

    /// <summary>For longer than its locks and its broker connection last.</summary>
    private async Task PauseAsync(WorkerProcess worker)
    {
        worker.Process.Signal(Child.Pause);
        await Task.Delay(random.Next(9000, 14000));
        worker.Process.Signal(Child.Resume);
    }

    private async Task RestartAsync(Server server)
    {
        await server.StopAsync();
        await Task.Delay(random.Next(1000));
        await server.StartAsync();
    }
}
