namespace FlowShop.Worker.Tests;

[Collection(nameof(SharedServers))]
public sealed class OutageTests(SharedServers servers) : BrokerTest(servers)
{
    [Fact]
    public async Task With_the_broker_away_at_start_or_cut_off_later_http_works_and_the_outbox_drains_in_order()
    {
        using var relay = new Relay(Broker.Port) { Connected = false };
        var events = await Client.SubscribeAsync("schedule-updated");
        await using var worker = await new WorkerProcess($"RabbitMq=amqp://tester:{RabbitServer.Password}@127.0.0.1:{relay.Port}").Launch().ReadyAsync("live");
        await worker.WithLineAsync("L", "1", "2");
        Assert.Equal(503, (await worker.CallAsync(HttpMethod.Get, "/health/ready")).Status);
        relay.Connected = true;
        await worker.ReadyAsync();

        relay.Connected = false;
        await worker.WithLineAsync("L", "3", "4");
        await Client.PublishAsync("orders-released", Order("L", "5"));
        relay.Connected = true;
        var versions = new List<long>();
        await events.NextAsync<ScheduleUpdated>(schedule => { versions.Add(schedule.Version); return schedule.Version == 5; });

        Assert.Equal([1, 2, 3, 4, 5], versions.Distinct());
        Assert.DoesNotContain(RabbitServer.Password, worker.Log, StringComparison.Ordinal);
    }

    [Fact]
    public async Task While_the_database_is_locked_or_cannot_grow_messages_wait_in_the_broker_and_http_says_503()
    {
        await using var worker = await new WorkerProcess($"RabbitMq={Broker.Url}") { Under = ["sh", "-c", "trap '' XFSZ; exec \"$@\"", "sh"] }.Launch().ReadyAsync();
        await worker.WithLineAsync("L");
        using (var other = Sql.Open(worker.Data))
        {
            other.Run("BEGIN IMMEDIATE");
            await SendInVainAsync("locked");
        }

        Assert.Equal(["locked"], (await worker.PlannedAsync("L", 2)).Sequence);

        // A limit on file size fails writes as a full disk does, and needs no right to mount one.
        _ = (await Child.RunAsync("prlimit", [$"--pid={worker.Process.Id}", "--fsize=1:"])).Success;
        await SendInVainAsync("full");
        _ = (await Child.RunAsync("prlimit", [$"--pid={worker.Process.Id}", "--fsize=unlimited:"])).Success;
        Assert.Equal(["locked", "full"], (await worker.PlannedAsync("L", 3)).Sequence);
        Assert.Equal("healthy", (string?)(await worker.GetAsync("/health/ready"))["status"]);
        Assert.Equal((null, 0), (await Client.DepthAsync("flowshop.intake_error"), (await worker.ItemsAsync("/api/rejections")).Count));

        async Task SendInVainAsync(string orderId)
        {
            await Client.PublishAsync("orders-released", Order("L", orderId));
            Assert.Equal(503, (await worker.PostAsync("/api/messages/orders-released", Order("L", "refused"))).Status);
            Assert.Equal("degraded", (string?)(await worker.GetAsync("/health/ready"))["status"]);
        }
    }

    [Fact]
    public async Task Sigterm_in_a_flood_of_messages_and_a_long_search_loses_nothing()
    {
        await using var worker = await StartAsync("Nightly__BudgetMs=3600000");
        await worker.SendAsync(PublicInstance.Named("SDST50_ta042").Generate().ToMessages("busy"));
        await worker.PostAsync("/api/lines/busy/optimize");
        await worker.WithLineAsync("L");
        await Task.WhenAll(Enumerable.Range(0, 1500).Select(number => Client.PublishAsync("orders-released", Order("L", $"{number}", eventId: $"{number}"))));

        Assert.Equal(0, (await worker.StopAsync()).ExitCode);
        worker.Set("Nightly__BudgetMs=100");
        await worker.Launch().ReadyAsync();
        Assert.Equal(1500, (await worker.PlannedAsync("L", 1501)).Sequence.Count);
        await worker.CaughtUpAsync("busy");
        Assert.Contains("manual", (await worker.ItemsAsync("/api/lines/busy/runs")).Texts("cause"));
    }
}
