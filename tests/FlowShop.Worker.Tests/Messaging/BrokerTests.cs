using FlowShop.Worker.Messaging;

namespace FlowShop.Worker.Tests;

[Collection(nameof(SharedServers))]
public sealed class BrokerTests(SharedServers servers) : BrokerTest(servers)
{
    [Fact]
    public async Task Orders_sent_before_their_line_are_planned_once_it_arrives_and_wait_for_a_late_subscriber()
    {
        await using var worker = await StartAsync();
        await Client.PublishAsync("orders-released", "\uFEFF{'line_id': 7, 'orders': [{'order_id': 1, 'product_id': 'A', 'minutes': {'a': 5}}]}", "not-a-guid");
        Assert.Equal("1", Assert.Single((await worker.PlannedAsync("7")).Held).OrderId);
        await Client.PublishAsync("orders-released", "{'lineId': 7, 'orders': []}", "not-a-guid");
        await Client.PublishAsync("line-configured", Line("7"));
        await worker.PlannedAsync("7", 2);

        var events = await Client.ConsumeAsync("flowshop.schedule-updated.recent");
        Assert.Equal(1, (await events.NextAsync<ScheduleUpdated>()).Version);
        Assert.Equal(["1"], (await events.NextAsync<ScheduleUpdated>()).Sequence);
        Assert.Equal("not-a-guid", (await (await Client.ConsumeAsync("flowshop.message-rejected.recent")).NextAsync<MessageRejected>()).EventId);
    }

    [Fact]
    public async Task Bad_messages_are_answered_by_event_and_block_nothing_and_a_senders_order_is_kept()
    {
        await using var worker = await StartAsync();
        var rejected = await Client.SubscribeAsync("message-rejected");
        object[] bad = ["", "not json", new byte[] { 0xFF, 0x00, 0x81 }, "[]", Order("L", "A", -1), new byte[(16 << 20) + 1]];

        // RabbitMQ 4, which the container runs, refuses the last one itself.
        foreach (var body in bad.SkipLast(Broker.InContainer ? 1 : 0))
        {
            await Client.PublishAsync("orders-released", body);
            Assert.Equal("orders-released", (await rejected.NextAsync<MessageRejected>()).Name);
        }

        await Client.PublishAsync("line-configured", Line("L"));

        // With the worker frozen they pile up, and are then delivered side by side.
        worker.Process.Signal(Child.Pause);
        for (var minutes = 1; minutes <= 600; minutes++)
        {
            await Client.PublishAsync("orders-released", Order("L", "A", minutes, $"{minutes}"));
        }

        worker.Process.Signal(Child.Resume);
        Assert.Equal(600, (await worker.PlannedAsync("L", 601)).MakespanMinutes);
        Assert.Equal(Enumerable.Range(1, 600).Select(number => $"{number}"), ((string)Sql.Run(worker.Data, "SELECT group_concat(EventId ORDER BY Number) FROM Messages")!).Split(','));
        Assert.Null(await Client.DepthAsync($"{Bus.IntakeQueue}_error"));
    }

    [Fact]
    public async Task The_samples_and_a_bare_client_each_lead_to_an_event_that_all_can_read_and_the_schemas_hold()
    {
        await using var worker = await StartAsync();
        var (events, rejected) = (await Client.SubscribeAsync("schedule-updated"), await Client.SubscribeAsync("message-rejected"));
        var python = File.Exists("/usr/bin/python3") ? "/usr/bin/python3" : "python3";
        using var listener = new Child(python, ["-u", Folder.InRepository("samples/python/listen.py"), Broker.Url]);
        await Wait.UntilAsync(() => listener.Log.Contains("Listening", StringComparison.Ordinal) || listener.HasExited);

        // From its own build folder, as the copy beside the tests lacks what they get from ASP.NET Core.
        var build = new DirectoryInfo(AppContext.BaseDirectory);
        using var stock = new Child(Path.Combine(build.Parent!.Parent!.FullName, "MassTransitSample", build.Name, "MassTransitSample"), [Broker.Url]);
        await Wait.UntilAsync(() => stock.Log.Contains("dotnet-line version", StringComparison.Ordinal) || stock.HasExited);
        Says("dotnet-line version", stock.Log);
        Assert.Equal(2, (await events.NextAsync<ScheduleUpdated>(schedule => schedule.Sequence.Count > 0)).Sequence.Count);

        foreach (var name in (string[])["line-configured", "products-changed", "changeovers-changed", "orders-released"])
        {
            _ = (await Child.RunAsync(python, [Folder.InRepository("samples/python/send.py"), Broker.Url, name, Folder.InRepository($"samples/messages/{name}.json")])).Success;
        }

        var schedule = await events.NextAsync<JsonNode>(json => (string?)json["lineId"] == "L1");
        await Wait.UntilAsync(() => ((Child[])[listener, stock]).All(child => child.Log.Contains("L1 version 1", StringComparison.Ordinal) && child.Log.Contains("dotnet-line version", StringComparison.Ordinal)));
        await Client.PublishAsync("orders-released", "{}");
        await Client.PublishAsync("orders-released", Order("L1", "held"));
        Assert.Empty((await SchemaTests.SchemaAsync("schedule-updated")).Validate(schedule.ToJsonString()));
        Assert.Empty((await SchemaTests.SchemaAsync("schedule-updated")).Validate((await events.NextAsync<JsonNode>()).ToJsonString()));
        Assert.Empty((await SchemaTests.SchemaAsync("message-rejected")).Validate((await rejected.NextAsync<JsonNode>()).ToJsonString()));
    }

    [Fact]
    public async Task A_public_instance_comes_back_with_a_makespan_that_an_independent_evaluator_confirms()
    {
        await using var worker = await StartAsync();
        var (instance, events) = (PublicInstance.Named("SDST50_ta081").Generate(), await Client.SubscribeAsync("schedule-updated"));
        foreach (var (name, body) in instance.ToMessages("L"))
        {
            await Client.PublishAsync(name, body);
        }

        var schedule = await events.NextAsync<ScheduleUpdated>();
        Assert.Equal(instance.Makespan([.. schedule.Sequence.Select(int.Parse)]), schedule.MakespanMinutes);
        Assert.Equal(["neht-rb", "local-search"], schedule.Stages.Take(2).Select(stage => stage.Name));
    }

    [Fact]
    public async Task One_trace_runs_from_the_message_through_the_solve_to_the_event()
    {
        using var collector = new System.Net.HttpListener { Prefixes = { $"http://127.0.0.1:{Loopback.FreePort()}/" } };
        collector.Start();
        await using var worker = await StartAsync($"OTEL_EXPORTER_OTLP_ENDPOINT={collector.Prefixes.Single()}", "OTEL_EXPORTER_OTLP_PROTOCOL=http/protobuf", "OTEL_BSP_SCHEDULE_DELAY=200", "JsonLogs=true");
        var (events, traceId) = (await Client.SubscribeAsync("schedule-updated"), Convert.ToHexStringLower("one-trace-for-it"u8));
        await worker.PostAsync("/api/messages/orders-released", Order("L", "A"), ("traceparent", $"00-{traceId}-00f067aa0ba902b7-01"));
        Says(traceId, (await events.ReadAsync().AsTask().WaitAsync(Wait.Limit)).Trace);

        var exported = "";
        while (!exported.Contains("publish ScheduleUpdated", StringComparison.Ordinal) || exported.Split("one-trace-for-it").Length < 4)
        {
            var request = await collector.GetContextAsync().WaitAsync(Wait.Limit);
            exported += await new StreamReader(request.Request.InputStream, System.Text.Encoding.Latin1).ReadToEndAsync();
            request.Response.Close();
        }

        Says("receive orders-released", exported);
        Assert.Contains(worker.Log.TrimEnd().Split('\n').Select(line => (string)JsonNode.Parse(line)!["Message"]!), message => message.StartsWith("L version 1", StringComparison.Ordinal));
    }

    [Fact]
    public async Task Amqps_works_with_a_trusted_certificate_and_only_with_one()
    {
        using var certificate = Relay.SelfSigned();
        using var relay = new Relay(Broker.Port, certificate);
        using var folder = new Folder();
        await using var worker = new WorkerProcess($"RabbitMq=amqps://tester:{RabbitServer.Password}@localhost:{relay.Port}").Launch();
        await worker.ReadyAsync("live");
        await Wait.UntilAsync(() => relay.Attempts > 2);
        Assert.Null(await Client.DepthAsync(Bus.IntakeQueue));

        worker.Set($"SSL_CERT_FILE={folder.Write("trusted.pem", certificate.ExportCertificatePem())}");
        await worker.Launch().ReadyAsync();
        await Client.PublishAsync("orders-released", Order("L", "A"));
        Assert.Single((await worker.PlannedAsync("L")).Held);
        Assert.DoesNotContain(RabbitServer.Password, worker.Log, StringComparison.Ordinal);
    }
}
