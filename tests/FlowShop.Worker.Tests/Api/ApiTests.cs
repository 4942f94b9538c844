namespace FlowShop.Worker.Tests;

[Collection(nameof(SharedWorker))]
public sealed class ApiTests(SharedWorker shared)
{
    private readonly WorkerProcess worker = shared.Worker;

    [Fact]
    public async Task Each_kind_of_bad_message_has_its_status_is_kept_and_can_be_resubmitted()
    {
        await worker.WithLineAsync("bad");
        var invalid = await worker.PostAsync("/api/messages/orders-released", Order("bad", "1", -1, "e"));
        Assert.Equal((422, "orders[0].minutes.a"), (invalid.Status, $"{invalid.Json["errors"]![0]!["path"]}"));
        Assert.Equal(400, (await worker.PostAsync("/api/messages/orders-released", "{")).Status);
        Assert.Equal(404, (await worker.PostAsync("/api/messages/orders-relaxed", "{}")).Status);
        Assert.Equal(413, (await worker.PostAsync("/api/messages/orders-released", new byte[(16 << 20) + 1])).Status);

        var rejection = Assert.Single(await worker.ItemsAsync("/api/rejections?lineId=bad"))!;
        Says("-1", $"{rejection["body"]}");
        Assert.Equal(422, (await worker.PostAsync($"/api/rejections/{rejection["id"]}/resubmit")).Status);
        Assert.Equal(202, (await worker.PostAsync($"/api/rejections/{rejection["id"]}/resubmit", Order("bad", "1"))).Status);
        Assert.Equal("""{"inputRevision":2,"duplicate":true,"warnings":[]}""", (await worker.SendAsync("orders-released", Order("bad", "1", eventId: "e"))).ToJsonString());
    }

    [Theory]
    [InlineData("application/json")]
    [InlineData("application/x-www-form-urlencoded")]
    [InlineData("text/plain")]
    public async Task A_message_is_read_whatever_its_content_type(string type)
    {
        using var content = new ByteArrayContent(Body.Of(Line("typed"))) { Headers = { ContentType = new(type) } };
        using var response = await worker.Http.PostAsync($"{worker.Url}/api/messages/line-configured", content);

        Assert.Equal(202, (int)response.StatusCode);
    }

    [Theory]
    [InlineData("history")]
    [InlineData("a/b %2F?#<'\"> 线")]
    [InlineData(".")]
    public async Task History_is_served_for_any_id(string id)
    {
        var latest = await worker.WithLineAsync(id, id, "2", "3");
        var line = latest.Href![..^"/schedules/3".Length];
        var page = await worker.GetAsync($"{line}/schedules?limit=2");

        Assert.Equal(["3", "2", "1"], [.. page["items"].Texts("version"), .. (await worker.ItemsAsync($"{page["next"]}")).Texts("version")]);
        Assert.Equal(2, (int)(await worker.GetAsync($"{line}/schedule?at={page["items"]![1]!["createdAt"]}"))["version"]!);
        Assert.Equal(["2", "3"], (await worker.GetAsync($"{line}/schedules/3/diff?from=1"))["added"].Texts());
        Assert.Equal(["http"], (await worker.ItemsAsync($"{line}/schedules/3/inputs")).Texts("source"));
        Assert.Equal(id, $"{(await worker.GetAsync($"{line}/orders/{Uri.EscapeDataString(id)}"))["orderId"]}");
        Assert.StartsWith("position,orderId", (await worker.CallAsync(HttpMethod.Get, $"{line}/schedule?format=csv")).Text, StringComparison.Ordinal);
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        Says("\"version\":3", await client.GetStringAsync(worker.Url + latest.Href));
    }

    [Theory]
    [InlineData("/api/lines/nowhere", 404)]
    [InlineData("/api/lines/asked/schedules/9", 404)]
    [InlineData("/api/lines/asked/orders/9", 404)]
    [InlineData("/api/lines/asked/schedule?at=2000-01-01", 404)]
    [InlineData("/api/lines/asked/schedule?at=noon", 400)]
    [InlineData("/api/lines/asked/schedule?format=pdf", 400)]
    [InlineData("/api/lines/asked/runs?limit=x", 400)]
    [InlineData("/api/nothing", 404)]
    public async Task A_bad_question_gets_problem_details(string path, int status)
    {
        await worker.WithLineAsync("asked", "1");
        var answer = await worker.CallAsync(HttpMethod.Get, path);

        Assert.Equal((status, status), (answer.Status, (int)answer.Json["status"]!));
        Assert.NotEmpty($"{answer.Json["detail"]}");
    }

    [Fact]
    public async Task The_hosts_time_zone_does_not_leak()
    {
        await worker.SendAsync("line-configured", "{'lineId': 'bangkok', 'machines': ['a'], 'timeZone': 'Asia/Bangkok', 'planFrom': '2035-01-01', 'shifts': [{'days': ['mon'], 'from': '08:00', 'to': '16:00'}]}");
        await worker.SendAsync("orders-released", Order("bangkok", "1"));
        await worker.CaughtUpAsync("bangkok");

        Assert.Equal(["2035-01-01T01:00:00Z"], (await worker.GetAsync("/api/lines/bangkok/schedule"))["orders"].Texts("start"));
    }

    [Fact]
    public async Task A_what_if_stores_nothing_and_optimising_equal_orders_makes_no_version()
    {
        await worker.WithLineAsync("tried", "1", "2");
        var trial = await worker.PostAsync("/api/lines/tried/what-if", new[] { new { name = "orders-released", body = Order("tried", "rush", dueAt: "2035-01-01T01:00Z") } });
        Assert.Equal(["rush", "1", "2"], trial.Json["sequence"].Texts());

        Assert.Equal(202, (await worker.PostAsync("/api/lines/tried/optimize")).Status);
        var (schedule, run) = (await worker.PlannedAsync("tried"), (await worker.ItemsAsync("/api/lines/tried/runs"))[0]!);
        Assert.Equal((2, 3, "manual", null), (schedule.Version, schedule.InputRevision, $"{run["cause"]}", run["version"]));
    }

    [Fact]
    public async Task A_change_does_not_wait_for_its_lines_long_search()
    {
        await using var patient = await WorkerProcess.StartAsync("Nightly__BudgetMs=3600000");
        await patient.SendAsync(PublicInstance.Named("SDST50_ta042").Generate().ToMessages("L"));
        await patient.CaughtUpAsync("L");
        await patient.PostAsync("/api/lines/L/optimize");
        await Task.Delay(1000);
        await patient.SendAsync("orders-cancelled", "{'lineId': 'L', 'orders': [{'orderId': 0}]}");
        await Wait.UntilAsync(async () => (await patient.GetAsync("/api/lines/L/schedule"))["sequence"]!.AsArray().Count == 49);

        Assert.Equal("manual", $"{(await patient.GetAsync("/api/lines/L"))["optimizing"]}");
    }

    [Fact]
    public async Task With_assumed_progress_an_order_retires_without_any_message()
    {
        await worker.SendAsync("line-configured", "{'lineId': 'assumed', 'machines': ['a'], 'progress': 'assumed'}");
        await worker.SendAsync("orders-released", "{'lineId': 'assumed', 'orders': [{'orderId': 1, 'productId': 'A', 'minutes': {'a': 0.02}}]}");
        await Wait.UntilAsync(async () => (int)(await worker.GetAsync("/api/lines/assumed"))["version"]! == 2);

        Assert.Equal("finished", $"{(await worker.GetAsync("/api/lines/assumed/orders/1"))["status"]}");
    }

    [Fact]
    public async Task A_file_is_shown_on_a_dry_run_and_applied_only_when_all_of_it_is_good()
    {
        await worker.WithLineAsync("filed");
        const string Route = "/api/lines/filed/import/orders", File = "PO;product;a;due\n1;A;5;01/02/2035\n2;A;5;";

        Assert.Equal(422, (await worker.PostAsync(Route, File)).Status);
        Assert.Equal(400, (await worker.PostAsync($"{Route}?dateOrder=dmy&dry=true", File)).Status);
        Assert.Equal("2035-02-01", $"{(await worker.PostAsync($"{Route}?date-order=dmy&dryRun=true", File)).Json["orders"]![0]!["dueAt"]}");
        Assert.Equal(2, (int)(await worker.PostAsync($"{Route}?dateOrder=dmy", File)).Json["inputRevision"]!);
        Assert.Equal(["1", "2"], (await worker.PlannedAsync("filed")).Sequence);
    }

    [Fact]
    public async Task The_metrics_cover_the_alert_rules_and_the_api_describes_itself()
    {
        await worker.WithLineAsync("measured", "1");
        var rules = await File.ReadAllTextAsync(Folder.InRepository("deploy/alerts.yml"));
        string[] names = ["flowshop_solve_seconds_bucket", "flowshop_gap_percent", .. rules.Split([' ', '(', ')', '[', '{', '\n']).Where(word => word.StartsWith("flowshop_", StringComparison.Ordinal))];
        await Wait.UntilAsync(async () => (await worker.CallAsync(HttpMethod.Get, "/metrics")).Text.Contains("release_to_event", StringComparison.Ordinal));
        var metrics = (await worker.CallAsync(HttpMethod.Get, "/metrics")).Text;

        Assert.All(names, name => Says($"\n{name}", metrics));
        Says("OrdersReleased", $"{(await worker.GetAsync("/openapi/v1.json"))["paths"]!["/api/messages/orders-released"]}");
    }
}
