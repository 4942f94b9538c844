namespace FlowShop.Worker.Tests;

[Collection(nameof(SharedServers))]
public sealed class ClusterTests(SharedServers servers) : BrokerTest(servers)
{
    [Fact]
    public async Task Two_workers_go_on_from_a_copied_store_run_the_night_once_between_them_and_take_over_from_each_other()
    {
        var database = await Postgres.NewDatabaseAsync();
        string[] lines = [.. Enumerable.Range(0, 8).Select(number => $"L{number}")];
        await using var alone = await WorkerProcess.StartAsync("Change__BudgetMs=10");
        await alone.SendAsync(lines.SelectMany(PublicInstance.Named("SDST50_ta012").Generate().ToMessages));
        var hash = (await alone.PlannedAsync("L7")).Hash!;
        await alone.StopAsync();
        _ = (await WorkerProcess.CommandAsync("copy", "--data", alone.Data, "--postgres", database)).Success;

        // A night that is still to come when the workers are up, or that they catch up on if they are slow.
        var night = DateTime.UtcNow.AddSeconds(15);
        string[] settings = [$"Postgres={database}", $"Nightly__Cron={night:s m H} * * ?", "Nightly__TimeZone=UTC", "Nightly__BudgetMs=1500", "Solver__Threads=1"];
        var starting = StartAsync(settings);
        await using var first = await StartAsync(settings);
        await using var second = await starting;
        async Task<string[]> NightsAsync() => [.. (await Task.WhenAll(lines.Select(line => first.ItemsAsync($"/api/lines/{line}/runs")))).SelectMany(runs => runs).Where(run => $"{run!["cause"]}" == "nightly").Select(run => $"{run!["worker"]}")];
        await Wait.UntilAsync(async () => (await NightsAsync()).Length >= lines.Length);
        Assert.Equal((8, 2), await NightsAsync() is var nights ? (nights.Length, nights.Distinct().Count()) : default);

        await Task.WhenAll(lines.Select(line => second.PostAsync($"/api/lines/{line}/optimize")));
        await Task.Delay(500);
        second.Kill();
        await Task.WhenAll(lines.Select(line => first.CaughtUpAsync(line)));
        using var backup = new Folder();
        _ = (await WorkerProcess.CommandAsync("backup", "--postgres", database, "--out", backup["copy"])).Success;
        Says("intact", (await WorkerProcess.CommandAsync("audit", "verify", "--data", backup["copy"], "--line", "L7", "--hash", hash)).Success);
        Assert.DoesNotContain(PostgresServer.Password, first.Log + second.Log, StringComparison.Ordinal);
    }
}
