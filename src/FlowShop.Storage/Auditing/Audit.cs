using System.Text.Json;
using FlowShop.Contracts;
using FlowShop.Planning;
using FlowShop.Planning.Line;
using FlowShop.Planning.Reading;
using FlowShop.Planning.Sequencing;
using FlowShop.Planning.Timing;
using FlowShop.Storage.Engines;
using FlowShop.Storage.History;
using FlowShop.Storage.Rows;
using Microsoft.EntityFrameworkCore;

namespace FlowShop.Storage.Auditing;

/// <summary>What the check of one line found. <paramref name="Failure"/> names the first record that fails.</summary>
internal sealed record Finding(string LineId, long Messages, long Versions, string Head, string? Failure);

/// <summary>Replays a line's messages from nothing, and holds the hash chain and every version's times against them.</summary>
internal sealed class Audit
{
    private const int PageSize = 50;

    private readonly Store store;
    private readonly LineRow line;
    private readonly LineBook book;
    private readonly CancellationToken cancellation;
    private string inputHash = "";
    private string versionHash = "";
    private long messages;
    private long versions;
    private string checking = "";

    private Audit(Store store, LineRow line, CancellationToken cancellation) => (this.store, this.line, book, this.cancellation) = (store, line, new LineBook(line.LineId), cancellation);

    /// <summary>Every line that has any row, so that one whose own row was removed shows too.</summary>
    public static Task<List<string>> LineIdsAsync(Store store, CancellationToken cancellation) => store.ReadAsync(db =>
        db.Lines.Select(row => row.LineId).Union(db.Messages.Select(row => row.LineId)).Union(db.Versions.Select(row => row.LineId)).OrderBy(lineId => lineId).ToListAsync(cancellation));

    /// <param name="store">It may be in use: history only grows, and is checked up to where the line stands now.</param>
    /// <param name="lineId">The line.</param>
    /// <param name="knownHash">A hash from an event, kept elsewhere, which some version must still have.</param>
    /// <param name="cancellation">Ends the check.</param>
    public static async Task<Finding> VerifyAsync(Store store, string lineId, string? knownHash, CancellationToken cancellation)
    {
        var (line, records, beyond) = await store.ReadSnapshotAsync(
            async db => await db.Lines.SingleOrDefaultAsync(row => row.LineId == lineId, cancellation) is not { } found ? default : (
                found,
                await db.Records.Where(row => row.LineId == lineId && row.IsOpen && row.UntilRevision == null).ToListAsync(cancellation),
                await db.Versions.AnyAsync(row => row.LineId == lineId && (row.Number > found.LastVersion || row.Number < 1), cancellation)
                    || await db.Messages.AnyAsync(row => row.LineId == lineId && (row.Number > found.LastMessage || row.Number < 1), cancellation)),
            cancellation);
        if (line is null)
        {
            return new Finding(lineId, 0, 0, "", "the line's own record is missing");
        }

        var audit = new Audit(store, line, cancellation);
        string? failure = null;
        try
        {
            await audit.VerifyAsync(records, knownHash);
            Require(!beyond, "it has versions or messages beyond those that it counts");
        }
        catch (Exception error) when (error is InvalidDataException or JsonException or BadInputException or InvalidOperationException or ArgumentException)
        {
            failure = $"{audit.checking}: {(error is InvalidDataException ? "" : "it cannot be read: ")}{error.Message}";
        }

        return new Finding(lineId, audit.messages, audit.versions, audit.versionHash, failure);
    }

    private static void Require(bool holds, string failure)
    {
        if (!holds)
        {
            throw new InvalidDataException(failure);
        }
    }

    private async Task VerifyAsync(List<RecordRow> records, string? knownHash)
    {
        var found = knownHash is null;
        while (versions < line.LastVersion)
        {
            checking = $"version {versions + 1}";
            var page = await store.ReadAsync(db => db.Versions.Where(row => row.LineId == line.LineId && row.Number > versions && row.Number <= line.LastVersion)
                .OrderBy(row => row.Number).Take(PageSize).ToListAsync(cancellation));
            Require(page.Count > 0, "it is missing");
            foreach (var version in page)
            {
                checking = $"version {versions + 1}";
                Require(version.Number == versions + 1, "it is missing");
                Require(version.LastMessage <= line.LastMessage, "it claims messages that the line does not count");
                await ReplayAsync(version.LastMessage);
                Verify(version);
                found |= string.Equals(versionHash, knownHash, StringComparison.OrdinalIgnoreCase);
            }
        }

        await ReplayAsync(line.LastMessage);
        checking = "the line's own record";
        Require((line.VersionHash, line.InputHash, line.InputRevision) == (versionHash, inputHash, book.InputRevision), "it does not end where the chain does");
        Require(found, $"no version has the hash {knownHash}, so the history was cut short or rewritten");

        // What the next plan will be made from must follow from the messages as well.
        var replayed = book.State().Records.ToDictionary(record => RecordRow.KeyOf(record.Key()), Json.Write);
        foreach (var row in records)
        {
            checking = $"the stored {row.Key}";
            Require(replayed.Remove(row.Key, out var content) && content.AsSpan().SequenceEqual(Json.Write(row.Read())), "it does not follow from the messages");
        }

        checking = replayed.Count > 0 ? $"the stored {replayed.Keys.First()}" : "the line's own record";
        Require(replayed.Count == 0, "it is missing");
    }

    private async Task ReplayAsync(long last)
    {
        while (messages < last)
        {
            checking = $"message {messages + 1}";
            var page = await store.ReadAsync(db => db.Messages.Where(row => row.LineId == line.LineId && row.Number > messages && row.Number <= last)
                .OrderBy(row => row.Number).Take(PageSize).ToListAsync(cancellation));
            Require(page.Count > 0, "it is missing");
            foreach (var message in page)
            {
                checking = $"message {messages + 1}";
                Require(message.Number == messages + 1, "it is missing");
                var body = Packed.Unpack(message.Body);
                Require(HashChain.OfMessage(inputHash, message, body) == message.Hash, "it does not match its hash, so it was changed or moved");
                Require(book.Replay(MessageReader.Read(message.Name, body, line.LineId).Accepted().Message) == message.InputRevision, "it does not lead to its input revision");
                (inputHash, messages) = (message.Hash, message.Number);
            }
        }
    }

    private void Verify(VersionRow version)
    {
        checking = $"version {version.Number}";
        var json = Packed.Unpack(version.Schedule);
        var schedule = Json.Read<ScheduleUpdated>(json);
        Require(HashChain.IsSealed(json, schedule.Hash ?? "", versionHash, inputHash), "it does not match its hash, so it was changed or moved");
        Require(
            (schedule.LineId, schedule.Version, schedule.CreatedAt, schedule.InputRevision, schedule.InputRevision) == (line.LineId, version.Number, version.CreatedAt, version.InputRevision, book.InputRevision),
            "its number, time or input revision is not the one that it was published with");
        Require(
            Json.Write(Packed.Read<VersionSummary>(version.Summary)).SequenceEqual(Json.Write(VersionSummary.Of(schedule))) && Packed.Read<Dictionary<string, long>>(version.Promises).SequenceEqual(Publisher.Promises(schedule)),
            "its summary or promised ends differ from its schedule");
        var plant = new Plant(book.State(), schedule.CreatedAt);
        Require(Schedules.HaveTheSameTimes(schedule, ScheduleWriter.Write(new Timetable(plant, plant.JobsOf(schedule.Sequence)), schedule.CreatedAt, null)), "its times do not follow from its inputs");
        Require(schedule.Sequence.Concat(schedule.Held.Select(held => held.OrderId)).ToHashSet().SetEquals(plant.State.Orders.Select(order => order.OrderId)), "its orders are not the open ones");
        (versionHash, versions) = (schedule.Hash!, version.Number);
    }
}
