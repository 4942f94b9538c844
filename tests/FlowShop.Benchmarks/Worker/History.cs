using System.Diagnostics;
using FlowShop.Storage.Engines;
using FlowShop.Storage.Intake;

namespace FlowShop.Benchmarks.Worker;

/// <summary>What a version of 100 × 10 adds to the database, and what a long history or a full order book does to queries and intake.</summary>
internal static class History
{
    private const int RealVersions = 100;

    public static async Task RunAsync()
    {
        await using var small = await WorkerProcess.StartAsync("Change__BudgetMs=20");
        var instance = PublicInstance.Named("SDST50_ta071").Generate();
        await small.SendAsync(instance.ToMessages("L"));
        await small.CaughtUpAsync("L");
        var before = Size(small);
        for (var job = 0; job < RealVersions - 1; job++)
        {
            instance.Runs[job][0] += 30;
            await small.SendAsync("orders-released", new { lineId = "L", orders = new[] { instance.Order(job, PlannedLine.Start.AddDays(30)) } });
            await small.CaughtUpAsync("L");
        }

        Console.WriteLine($"A version with its message, run and outbox row adds {(Size(small) - before) / 1000.0 / ((await small.PlannedAsync("L")).Version - 1):F1} KB.");
        await small.StopAsync();
        await using var large = new WorkerProcess();
        Sql.Run(small.Data, $"VACUUM INTO '{Path.Combine(Directory.CreateDirectory(large.Data).FullName, SqliteStore.FileName)}'");
        (WorkerProcess Worker, int Versions)[] stores = [(small, 1_000), (large, 100_000)];
        Array.ForEach(stores, store => Lengthen(store.Worker, store.Versions));
        await Task.WhenAll(stores.Select(store => store.Worker.Launch().ReadyAsync()));
        await QueriesAsync(stores);
        await Task.WhenAll(stores.Select(store => store.Worker.StopAsync()));
        await IntakeAsync(small.Data, large.Data);
    }

    private static long Size(WorkerProcess worker) => (long)Sql.Run(worker.Data, "SELECT page_count * page_size FROM pragma_page_count, pragma_page_size")!;

    /// <summary>Repeats the last version, with its message, a second apart.</summary>
    private static void Lengthen(WorkerProcess worker, int versions) => Sql.Run(worker.Data, $"""
        CREATE TEMP TABLE more AS WITH RECURSIVE steps(step) AS (SELECT 1 UNION ALL SELECT step + 1 FROM steps LIMIT {versions - RealVersions}) SELECT step FROM steps;
        INSERT INTO Versions (LineId, Number, CreatedAt, InputRevision, LastMessage, Summary, Promises, Schedule)
            SELECT LineId, Number + step, CreatedAt + 1000 * step, InputRevision, LastMessage + step, Summary, Promises, Schedule FROM more, (SELECT * FROM Versions ORDER BY Number DESC LIMIT 1);
        INSERT INTO Messages (LineId, Number, InputRevision, Name, EventId, Source, ReceivedAt, Hash, Warnings, Body)
            SELECT LineId, Number + step, InputRevision, Name, hex(randomblob(16)), Source, ReceivedAt, Hash, Warnings, Body FROM more, (SELECT * FROM Messages ORDER BY Number DESC LIMIT 1);
        UPDATE Lines SET LastVersion = (SELECT max(Number) FROM Versions), LastMessage = (SELECT max(Number) FROM Messages);
        """);

    private static async Task QueriesAsync((WorkerProcess Worker, int Versions)[] stores)
    {
        var (random, now) = (new Random(1), DateTimeOffset.UtcNow);
        (string Name, Func<int, string> Path)[] queries =
        [
            ("The newest 100 versions", _ => "schedules"), ("100 versions from anywhere", version => $"schedules?before={version}"), ("One version", version => $"schedules/{version}"),
            ("The plan in force at a time", version => $"schedule?at={now.AddSeconds(version - 200):s}Z"), ("A version's inputs", version => $"schedules/{version}/inputs"),
        ];
        Table.Head("Median of 300, ms", "1,000 versions", "100,000 versions", "Ratio");
        foreach (var (name, path) in queries)
        {
            await CompareAsync(name, [.. stores.Select(store => (Func<int, Task>)(_ => store.Worker.Http.GetByteArrayAsync($"{store.Worker.Url}/api/lines/L/{path(random.Next(200, store.Versions))}")))]);
        }
    }

    private static async Task IntakeAsync(params string[] folders)
    {
        await using SqliteStore small = SqliteStore.Own(folders[0]), large = SqliteStore.Own(folders[1]);
        static Task Release(Store store, IEnumerable<int> orderIds, int quantity) => new Inbox(store, TimeProvider.System).ReceiveAsync(
            [new Delivery([Letter.Open("orders-released", Body.Of(new { lineId = "L", eventId = Guid.NewGuid(), orders = orderIds.Select(orderId => new { orderId, productId = 1, quantity }) }))], "")], default);
        await Release(large, Enumerable.Range(100, 4900), 1);
        Table.Head("Median of 300, ms", "100 open orders, 1,000 messages", "5,000 open orders, 100,000 messages", "Ratio");
        await CompareAsync("Storing one message", [round => Release(small, [round % 100], round), round => Release(large, [round * 13 % 5000], round)]);
    }

    /// <summary>In turns, so that both meet the same noise.</summary>
    private static async Task CompareAsync(string name, Func<int, Task>[] pair)
    {
        List<double>[] times = [[], []];
        for (var round = 0; round < 2 * 350; round++)
        {
            var began = Stopwatch.GetTimestamp();
            await pair[round % 2](round);
            times[round % 2].Add(Stopwatch.GetElapsedTime(began).TotalMilliseconds);
        }

        var medians = Array.ConvertAll(times, own => Table.Percentile(own.Skip(50), 0.5));
        Table.Row(name, $"{medians[0]:F2}", $"{medians[1]:F2}", $"{medians[1] / medians[0]:F2}");
    }
}
