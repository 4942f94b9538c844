using FlowShop.Planning.Line;
using FlowShop.Worker.Hosting;
using FlowShop.Worker.Nightly;
using static FlowShop.Storage.Tests.StoredLine;

namespace FlowShop.Storage.Tests;

[Collection(nameof(Databases))]
public sealed class HistoryTests(Databases databases)
{
    public static TheoryData<string> Engines => Databases.Engines;

    [Theory]
    [MemberData(nameof(Engines))]
    public async Task A_late_solve_cannot_replace_a_newer_plan_but_new_input_does_not_stop_publishing(string engine)
    {
        await using var line = await databases.NewLineAsync(engine);
        await line.SendAsync(Order("A"));
        var early = await line.LoadAsync();
        await line.SendAsync(Order("B"));

        Assert.Equal((1, 2, 3), await line.SolveAsync(early) is { } row ? (row.LastVersion, row.PlannedRevision, row.InputRevision) : default);
        Assert.Equal(["L"], await new DueLines(line.Store, line.Clock).ToSolveAsync(default));
        await line.SolveAsync();
        Assert.Null(await line.SolveAsync(early));
        Assert.Equal(["A", "B"], (await line.LoadAsync()).Published!.Sequence);
        Assert.Equal([1, 2], (await new Outbox(line.Store, line.Clock).UnsentAsync(9, default)).Select(unsent => unsent.Version));
    }

    [Theory]
    [MemberData(nameof(Engines))]
    public async Task Versions_are_found_by_number_and_time_with_their_inputs_and_a_solve_without_news_is_only_a_run(string engine)
    {
        await using var line = await (await databases.NewLineAsync(engine)).WithVersionsAsync("A", "B", "C");
        await line.SolveAsync();

        Assert.Null(await line.History.ScheduleAtAsync("L", PlannedLine.Start.AddMilliseconds(-1), default));
        Assert.Equal(await line.History.ScheduleAsync("L", 2, default), await line.History.ScheduleAtAsync("L", PlannedLine.Start.AddSeconds(119), default));
        Assert.Equal([2, 1], (await line.History.VersionsAsync("L", 3, 9, default)).Select(version => version.Version));
        Assert.Equal([null, 3, 2, 1], (await line.History.RunsAsync("L", long.MaxValue, 9, default)).Select(run => run.Version));
        Assert.Equal(["orders-released", "line-configured"], (await line.History.InputsAsync("L", 1, long.MaxValue, 9, default))!.Select(message => message.Name));
    }

    [Theory]
    [MemberData(nameof(Engines))]
    public async Task An_orders_story_gives_each_change_of_its_end_with_the_message_behind_it(string engine)
    {
        await using var line = await (await databases.NewLineAsync(engine)).WithVersionsAsync("A");
        foreach (var letter in (Letter[])[Letter("downtime-reported", "{'downtimeId': 's1', 'machine': 'a', 'from': '2035-01-01', 'to': '2035-01-01T02:00'}"), Order("B"), Letter("orders-cancelled", "{'orders': [{'orderId': 'A'}]}")])
        {
            await line.SendAsync(letter);
            await line.SolveAsync();
        }

        var record = Assert.Single(await line.History.RecordsAsync("L", [RecordKey.Order("A")], default));
        Assert.Equal(
            ["Left the plan after order A got cancelled.", "Moved 2 h later, to Mon 1 Jan 2035 03:00, after stop s1 of machine a was reported.", "Promised for Mon 1 Jan 2035 01:00 after order A came in, new or amended, and the line's settings changed."],
            (await new OrderStory(line.Store, line.History).ChangesAsync(record, null, default)).Select(change => change.Sentence));
    }

    [Theory]
    [InlineData("sqlite", "2036-03-28T12:00Z")]
    [InlineData("postgres", "2036-10-24T12:00Z")]
    public async Task The_night_is_asked_for_once_when_the_clocks_change_and_once_for_any_number_of_missed_ones(string engine, string friday)
    {
        await using var line = await databases.NewLineAsync(engine);
        var (due, cron, from) = (new DueLines(line.Store, line.Clock), NightlyTrigger.Cron(new NightlySettings { Cron = "0 30 2 * * ?", TimeZone = "Europe/Berlin" }), DateTimeOffset.Parse(friday, null));
        Assert.Equal(1, await due.AskForNightAsync(cron.GetNextValidTimeAfter, from, default));

        var nights = new List<int>();
        for (var now = from; now < from.AddDays(3); now = now.AddMinutes(10))
        {
            nights.AddRange(Enumerable.Repeat(now.Day - from.Day, await due.AskForNightAsync(cron.GetNextValidTimeAfter, now, default)));
        }

        Assert.Equal([1, 2, 3], nights);
    }

    [Fact]
    public async Task An_event_past_four_mebibytes_goes_without_its_operations()
    {
        await using var line = await databases.NewLineAsync("sqlite");
        var minutes = Enumerable.Range(0, 20).ToDictionary(machine => $"machine-{machine}", _ => 5);
        await line.SendAsync(Letter("line-configured", new { machines = minutes.Keys }), Letter("orders-released", new { orders = Enumerable.Range(0, 1300).Select(orderId => new { orderId, productId = "A", minutes }) }));
        await line.SolveAsync();
        var outbox = new Outbox(line.Store, line.Clock);
        var sent = Json.Read<ScheduleUpdated>(await outbox.BodyAsync((await outbox.UnsentAsync(1, default))[0], default));

        Assert.Equal((null, "/api/lines/L/schedules/1", 26_000), (sent.Operations, sent.Href, (await line.LoadAsync()).Published!.Operations!.Count));
    }
}
