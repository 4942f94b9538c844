using System.Text.Json.Nodes;
using FlowShop.Contracts;
using FlowShop.Planning;
using FlowShop.Storage;
using FlowShop.Storage.Auditing;
using FlowShop.Storage.Engines;
using Microsoft.EntityFrameworkCore;

namespace FlowShop.Testing;

/// <summary>Holds the store and the published events against what was acknowledged.</summary>
internal sealed class RecordCheck(Store store, IReadOnlyList<string> lineIds, IReadOnlyCollection<Sent> acknowledged)
{
    // By line, the last version that was sent before the workers were stopped. A nightly run may add one after it.
    private Dictionary<string, long> settled = [];

    public List<string> Violations { get; } = [];

    public int Messages => acknowledged.Count;

    public int Versions { get; private set; }

    public int Events { get; private set; }

    public int NightlyRuns { get; private set; }

    /// <summary>Gives the workers time to catch up. What they never do is reported by the check.</summary>
    public async Task SettleAsync()
    {
        await Wait.UntilAsync(async () => await AppliedAsync() is var applied && await RejectedAsync() is var rejected
            && acknowledged.All(message => message.IsValid ? applied.Contains(message.EventId) : rejected.Contains(message.EventId))).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await Wait.UntilAsync(() => store.ReadAsync(async db => !await db.Lines.AnyAsync(line => line.InputRevision > line.PlannedRevision) && !await db.Outbox.AnyAsync(row => row.SentAt == null)))
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        Versions = await store.ReadAsync(db => db.Versions.CountAsync());
        settled = await store.ReadAsync(db => db.Outbox.Where(row => row.Version != null && row.SentAt != null).GroupBy(row => row.LineId!).ToDictionaryAsync(line => line.Key, line => line.Max(row => row.Version!.Value)));
        Require(Versions <= settled.Values.Sum() + lineIds.Count, "The outbox never drained.");
    }

    public async Task RunAsync(string brokerUrl, string queue, IEnumerable<Outcome> exits)
    {
        Require(exits.All(exit => exit.ExitCode == 0), "A worker did not stop cleanly.");
        var (applied, rejected) = (await AppliedAsync(), await RejectedAsync());
        foreach (var message in acknowledged)
        {
            Require(applied[message.EventId].Count() == (message.IsValid ? 1 : 0), $"{message.EventId} was applied {applied[message.EventId].Count()} times.");
            Require(rejected.Contains(message.EventId) != message.IsValid, $"{message.EventId} was {(message.IsValid ? "" : "not ")}rejected.");
        }

        await using var client = await BareClient.ConnectAsync(brokerUrl);
        var events = await DrainAsync(client, queue);
        Require(await client.DepthAsync("flowshop.intake_error") is null or 0 && await client.DepthAsync("flowshop.intake_skipped") is null or 0, "Messages went to an error queue.");
        foreach (var lineId in lineIds)
        {
            await CheckLineAsync(lineId, [.. events.Where(received => received.Schedule.LineId == lineId)]);
        }

        NightlyRuns = await store.ReadAsync(db => db.Runs.CountAsync(run => run.Cause == Planning.Sequencing.Cause.Nightly));
        Require(!await store.ReadAsync(db => db.Runs.AnyAsync(run => run.Error != null)), "A solve failed.");
        Require(store is not SqliteStore || Sql.Run(Path.GetDirectoryName(store.Place)!, "PRAGMA integrity_check") is "ok", "The database is damaged.");
    }

    private async Task<List<(Received Event, ScheduleUpdated Schedule)>> DrainAsync(BareClient client, string queue)
    {
        Events = (int)(await client.DepthAsync(queue))!;
        var events = await (await client.ConsumeAsync(queue)).ReadAllAsync().Take(Events).ToListAsync().AsTask().WaitAsync(Wait.Limit);
        await client.Channel.QueueDeleteAsync(queue, false, false);
        return events.ConvertAll(received => (received, Json.Read<ScheduleUpdated>(received.Body)));
    }

    private async Task CheckLineAsync(string lineId, List<(Received Event, ScheduleUpdated Schedule)> events)
    {
        var line = await store.ReadAsync(db => db.Lines.SingleAsync(row => row.LineId == lineId));
        var versions = await store.ReadAsync(db => db.Versions.Where(row => row.LineId == lineId).OrderBy(row => row.Number).ToListAsync());
        var published = events.ToLookup(received => received.Schedule.Version, received => received.Event);
        Require(line.PlannedRevision == line.InputRevision, $"The plan of {lineId} never caught up.");
        Require(versions.Select(version => version.Number).SequenceEqual(Enumerable.Range(1, versions.Count).Select(number => (long)number)), $"The versions of {lineId} have a gap.");
        Require(published.Select(version => version.Key).SequenceEqual(published.Select(version => version.Key).Order()), $"The events of {lineId} first came out of order.");
        Require(published.All(version => version.Key <= versions.Count), $"A version of {lineId} was published but not stored.");
        foreach (var version in versions)
        {
            var copies = published[version.Number].ToList();
            Require(copies.Count > 0 || version.Number > settled.GetValueOrDefault(lineId), $"Version {version.Number} of {lineId} was never published.");
            Require(copies.TrueForAll(copy => copy.MessageId == copies[0].MessageId && copy.Body.SequenceEqual(Packed.Unpack(version.Schedule))), $"Version {version.Number} of {lineId} was published in different forms.");
        }

        var planned = Packed.Read<ScheduleUpdated>(versions[^1].Schedule).Operations!.Where(operation => operation.Machine == "a").Select(operation => (operation.OrderId, (int?)(operation.End - operation.Start).TotalMinutes));
        Require(planned.ToHashSet().SetEquals(MessageStream.Open(acknowledged.Where(message => message.LineId == lineId)).Select(order => (order.OrderId, order.Minutes))), $"The plan of {lineId} is not of its open orders.");
        var finding = await Audit.VerifyAsync(store, lineId, null, default);
        Require(finding.Failure is null, $"The audit of {lineId} fails at {finding.Failure}.");
    }

    /// <summary>By the id in the body, so that the check does not rest on the column that the worker's own check does.</summary>
    private async Task<ILookup<string?, byte[]>> AppliedAsync() =>
        (await store.ReadAsync(db => db.Messages.Select(row => row.Body).ToListAsync())).ToLookup(body => (string?)JsonNode.Parse(Packed.Unpack(body))!["eventId"]);

    private Task<HashSet<string?>> RejectedAsync() => store.ReadAsync(db => db.Rejections.Select(row => row.EventId).ToHashSetAsync());

    private void Require(bool holds, string violation) => Violations.AddRange(holds ? [] : [violation]);
}
