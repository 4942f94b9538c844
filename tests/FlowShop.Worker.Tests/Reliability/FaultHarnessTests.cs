namespace FlowShop.Worker.Tests;

[Collection(nameof(SharedServers))]
public sealed class FaultHarnessTests(SharedServers servers) : BrokerTest(servers)
{
    [Fact]
    public async Task Nothing_is_lost_through_kills_and_a_broker_crash() =>
        AssertWhole(await new FaultHarness(Broker, null, seed: 1) { Kills = 4, BrokerRestarts = 1 }.RunAsync());

    [Fact]
    public async Task Three_workers_that_start_together_lose_nothing_through_kills_a_pause_and_a_database_crash() =>
        AssertWhole(await new FaultHarness(Broker, Postgres, seed: 2) { Workers = 3, Kills = 2, Pauses = 1, DatabaseRestarts = 1 }.RunAsync());

    [Theory]
    [InlineData("AFTER INSERT ON Outbox WHEN NEW.Id % 3 = 0 BEGIN UPDATE Outbox SET SentAt = 9e12 WHERE Id = NEW.Id; END", "was never published")]
    [InlineData("AFTER INSERT ON Messages BEGIN UPDATE Messages SET EventId = NULL WHERE rowid = NEW.rowid; END", "was applied 2 times")]
    public async Task The_harness_goes_red_when_the_outbox_or_the_duplicate_check_is_broken(string trigger, string violation) =>
        Says(violation, string.Join('\n', (await new FaultHarness(Broker, null, seed: 3) { Sabotage = $"CREATE TRIGGER sabotage {trigger}" }.RunAsync()).Violations));

    private static void AssertWhole(RecordCheck check)
    {
        Assert.True(check.Violations.Count == 0, string.Join('\n', check.Violations));
        Assert.True(check is { Messages: > 50, Versions: > 10, NightlyRuns: > 0 }, $"Too little happened: {check.Messages} messages, {check.Versions} versions, {check.NightlyRuns} nightly runs.");
    }
}
