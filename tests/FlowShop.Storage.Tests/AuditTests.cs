namespace FlowShop.Storage.Tests;

[Collection(nameof(Databases))]
public sealed class AuditTests(Databases databases)
{
    public static TheoryData<string> Engines => Databases.Engines;

    [Theory]
    [MemberData(nameof(Engines))]
    public async Task An_edited_a_removed_and_a_reordered_record_are_each_named(string engine)
    {
        (string Sql, string Named)[] tamperings =
        [
            ("UPDATE `Messages` SET `Body` = (SELECT `Body` FROM `Messages` WHERE `Number` = 2) WHERE `Number` = 3", "message 3:"),
            ("UPDATE `Messages` SET `Source` = 'someone else' WHERE `Number` = 2", "message 2:"),
            ("DELETE FROM `Messages` WHERE `Number` = 3", "message 3:"),
            (Swap("Messages"), "message 2:"),
            ("UPDATE `Versions` SET `Schedule` = (SELECT `Schedule` FROM `Versions` WHERE `Number` = 1) WHERE `Number` = 2", "version 2:"),
            ("UPDATE `Versions` SET `CreatedAt` = `CreatedAt` + 1 WHERE `Number` = 2", "version 2:"),
            ("DELETE FROM `Versions` WHERE `Number` = 2", "version 2:"),
            ("DELETE FROM `Versions` WHERE `Number` = 3", "version 3:"),
            (Swap("Versions"), "version 2:"),
            ("DELETE FROM `Records` WHERE `Key` = 'order/B'", "the stored order/B:"),
        ];
        foreach (var (sql, named) in tamperings)
        {
            await using var line = await (await databases.NewLineAsync(engine)).WithVersionsAsync("A", "B", "C");
            Assert.Null(await line.AuditAsync());
            await line.RunAsync(sql);
            Assert.StartsWith(named, await line.AuditAsync(), StringComparison.Ordinal);
        }

        static string Swap(string table) => $"UPDATE `{table}` SET `Number` = -`Number` WHERE `Number` IN (2, 3); UPDATE `{table}` SET `Number` = 5 + `Number` WHERE `Number` < 0";
    }

    [Fact]
    public async Task A_well_sealed_version_whose_times_do_not_follow_from_its_inputs_fails()
    {
        await using var line = await databases.NewLineAsync("sqlite");
        await line.SendAsync(StoredLine.Order("A"));
        await line.SolveAsync(forge: schedule => schedule with { Orders = [schedule.Orders[0] with { End = schedule.EndsAt.AddMinutes(-5) }] });

        Assert.Equal("version 1: its times do not follow from its inputs", await line.AuditAsync());
    }

    [Fact]
    public async Task A_history_that_was_rewritten_whole_fails_only_against_a_hash_kept_elsewhere()
    {
        await using var real = await (await databases.NewLineAsync("sqlite")).WithVersionsAsync("A", "B");
        await using var rewritten = await (await databases.NewLineAsync("sqlite")).WithVersionsAsync("X", "B");
        var kept = (await real.LoadAsync()).Published!.Hash;

        Assert.Equal((null, null), (await real.AuditAsync(kept), await rewritten.AuditAsync()));
        Assert.Contains("rewritten", await rewritten.AuditAsync(kept), StringComparison.Ordinal);
    }
}
