namespace FlowShop.Worker.Tests;

[Collection(nameof(SharedWorker))]
public sealed class LifecycleTests(SharedWorker shared)
{
    [Fact]
    public async Task The_cron_fires_grasp_history_is_whole_after_a_restart_and_a_missed_night_is_caught_up_once()
    {
        await using var worker = await WorkerProcess.StartAsync("Nightly__Cron=* * * * * ?", "Nightly__BudgetMs=100");
        await worker.WithLineAsync("L", "1", "2", "3");
        async Task<List<JsonNode?>> NightsAsync() => [.. (await worker.ItemsAsync("/api/lines/L/runs")).Where(run => $"{run!["cause"]}" == "nightly")];
        await Wait.UntilAsync(async () => (await NightsAsync()).Exists(run => run!["stages"].Texts("name").Contains("grasp")));
        var history = await worker.GetAsync("/api/lines/L/schedules");
        worker.Kill();

        var before = (long)Sql.Run(worker.Data, "UPDATE Lines SET Night = Night - 5 * 86400000, Optimize = NULL; SELECT count(*) FROM Runs WHERE Cause = 'Nightly'")!;
        worker.Set($"Nightly__Cron=0 0 {DateTime.UtcNow.AddHours(12).Hour} * * ?", "Nightly__TimeZone=UTC");
        await worker.Launch().ReadyAsync();
        await Wait.UntilAsync(async () => (await NightsAsync()).Count > before);
        await worker.CaughtUpAsync("L");

        Assert.Equal((before + 1, 3), ((await NightsAsync()).Count, history["items"]!.AsArray().Count));
        Assert.Equal(history.ToJsonString(), (await worker.GetAsync("/api/lines/L/schedules")).ToJsonString());
    }

    [Fact]
    public async Task Kills_during_the_first_migration_leave_a_folder_that_starts()
    {
        await using var worker = new WorkerProcess();
        foreach (var stage in (string[])["SELECT 1", "SELECT count(*) FROM __EFMigrationsLock", "SELECT count(*) + 1 FROM __EFMigrationsHistory"])
        {
            worker.Launch();
            await Wait.UntilAsync(() => Sql.Run(worker.Data, stage) is > 0L || worker.Log.Length > 0);
            worker.Kill();
        }

        Assert.Equal(["1"], (await (await worker.Launch().ReadyAsync()).WithLineAsync("L", "1")).Sequence);
    }

    [Fact]
    public async Task A_backup_of_a_running_worker_restores_and_tampering_with_it_is_named()
    {
        var schedule = await shared.Worker.WithLineAsync("backed-up", "1", "2");
        using var folder = new Folder();
        _ = (await WorkerProcess.CommandAsync("backup", "--data", shared.Worker.Data, "--out", folder["copy"])).Success;
        await using var restored = await WorkerProcess.StartAsync($"Data={folder["copy"]}");

        Assert.Equal(schedule.Hash, (await restored.PlannedAsync("backed-up")).Hash);
        Assert.Equal(3, (await restored.WithLineAsync("backed-up", "3")).Version);
        Assert.Equal(["3", "2", "1"], JsonNode.Parse((await WorkerProcess.CommandAsync("history", "--data", restored.Data, "--line", "backed-up", "--json")).Success).Texts("version"));
        Sql.Run(restored.Data, "DELETE FROM Versions WHERE LineId = 'backed-up' AND Number = 2");
        var audit = await WorkerProcess.CommandAsync("audit", "verify", "--data", restored.Data, "--line", "backed-up");
        Assert.Equal((1, "Line backed-up FAILS at version 2: it is missing.\n"), (audit.ExitCode, audit.Output));
    }

    [Fact]
    public async Task A_line_whose_solve_throws_backs_off_shows_in_health_stops_no_other_and_recovers()
    {
        var worker = shared.Worker;
        await worker.WithLineAsync("failing", "1");
        const string Row = "WHERE LineId = 'failing' AND Key = 'order/1'";
        var content = Sql.Run(worker.Data, $"SELECT hex(Content) FROM Records {Row}");
        Sql.Run(worker.Data, $"UPDATE Records SET Content = x'00' {Row}");
        await worker.SendAsync("orders-released", Order("failing", "2"));
        await Wait.UntilAsync(async () => (await worker.GetAsync("/api/lines/failing"))["retryAt"] is not null);

        Assert.Equal(["1"], (await worker.WithLineAsync("beside-failing", "1")).Sequence);
        Assert.Equal("""{"status":"degraded","problems":["Planning fails on 1 line(s): failing."]}""", (await worker.GetAsync("/health/ready")).ToJsonString());
        Sql.Run(worker.Data, $"UPDATE Records SET Content = x'{content}' {Row}");
        Assert.Equal(["1", "2"], (await worker.PlannedAsync("failing")).Sequence);
    }

    [Fact]
    public async Task A_start_that_cannot_work_is_refused_with_its_cause()
    {
        (string Setting, int ExitCode, string Cause)[] cases =
        [
            ($"Data={shared.Worker.Data}", 1, "Another worker is already using"),
            ($"Urls={shared.Worker.Url}", 1, "--urls"),
            ("Urls=http://0.0.0.0:1", 2, "needs keys"),
            ("Nightly__Corn=0", 2, "FlowShop:Nightly:Corn: There is no such setting"),
            ("Nightly__Cron=0 2 * * *", 2, "FlowShop:Nightly:Cron"),
            ("Change__BudgetMs=fast", 2, "FlowShop:Change:BudgetMs"),
            ("RabbitMq=http://user:hunter2@127.0.0.1", 2, "FlowShop:RabbitMq"),
        ];
        foreach (var (setting, exitCode, cause) in cases)
        {
            await using var worker = new WorkerProcess(setting).Launch();
            var outcome = await worker.Process.ExitAsync();
            Says(cause, outcome.Errors);
            Assert.Equal((exitCode, false), (outcome.ExitCode, worker.Log.Contains("hunter2", StringComparison.Ordinal) || worker.Log.Contains("   at ", StringComparison.Ordinal)));
        }
    }
}
