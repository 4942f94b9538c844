using FlowShop.Planning.Insight;
using FlowShop.Planning.Line;
using FlowShop.Planning.Reading;
using FlowShop.Planning.Time;
using FlowShop.Storage.Engines;
using FlowShop.Storage.Rows;
using Microsoft.EntityFrameworkCore;

namespace FlowShop.Storage.History;

/// <summary>A message behind a change.</summary>
internal sealed record StoryInput(long Number, string Name, string? EventId, string Source, DateTimeOffset ReceivedAt);

/// <summary>One change of an order's promised end. An end is null while the order is off the plan.</summary>
internal sealed record PromiseChange(long Version, DateTimeOffset CreatedAt, string Cause, DateTimeOffset? PreviousEnd, DateTimeOffset? End, string Sentence, IReadOnlyList<StoryInput> Inputs);

/// <summary>Answers "why did my order move?" from the record.</summary>
internal sealed class OrderStory(Store store, LineHistory history)
{
    private const int PageSize = 200;

    /// <summary>How many of a version's messages are read for its sentence.</summary>
    private const int MostInputs = 20;

    /// <summary>Newest first. Only the versions of the order's own lifetime are read.</summary>
    public async Task<List<PromiseChange>> ChangesAsync(RecordRow record, LineSettings? settings, CancellationToken cancellation)
    {
        var (order, changes) = ((Order)record.Read(), new List<PromiseChange>());
        var first = order.Terms is null ? null : await store.ReadAsync(db => db.Versions.Where(row => row.LineId == record.LineId && row.InputRevision >= order.Arrival.InputRevision)
            .OrderBy(row => row.InputRevision).ThenBy(row => row.Number).Select(row => (long?)row.Number).FirstOrDefaultAsync(cancellation));
        DateTimeOffset? promised = null;
        for (var next = first; next is { } from;)
        {
            var page = await store.ReadAsync(db => db.Versions.Where(row => row.LineId == record.LineId && row.Number >= from).OrderBy(row => row.Number).Take(PageSize)
                .Select(row => new { row.Number, row.InputRevision, row.Promises }).ToListAsync(cancellation));
            foreach (var version in page)
            {
                DateTimeOffset? end = Packed.Read<Dictionary<string, long>>(version.Promises).TryGetValue(order.OrderId, out var seconds) ? Seconds.AsInstant(seconds) : null;
                if (end != promised)
                {
                    changes.Add(await ExplainAsync(record.LineId, order.OrderId, version.Number, (promised, promised = end), settings, cancellation));
                }
            }

            var over = page.Count < PageSize || (!record.IsOpen && page[^1].InputRevision >= record.FromRevision);
            next = over ? null : page[^1].Number + 1;
        }

        changes.Reverse();
        return changes;
    }

    private async Task<PromiseChange> ExplainAsync(string lineId, string orderId, long number, (DateTimeOffset? From, DateTimeOffset? To) end, LineSettings? settings, CancellationToken cancellation)
    {
        var version = (await history.VersionsAsync(lineId, number + 1, 1, cancellation))[0];
        var rows = (await history.InputsAsync(lineId, number, long.MaxValue, MostInputs + 1, cancellation))!;

        // A message that left the revision where it was changed nothing. One that names the order comes first.
        var causes = rows.Take(MostInputs).Where((row, index) => row.InputRevision != rows.ElementAtOrDefault(index + 1)?.InputRevision).Reverse()
            .Select(row => (Row: row, Message: MessageReader.Read(row.Name, Packed.Unpack(row.Body), lineId).Accepted().Message))
            .OrderByDescending(cause => cause.Message.Touches().Contains(RecordKey.Order(orderId))).ToList();
        var sentence = PromiseSentence.Write(
            new PromiseFacts(end.From, end.To, version.Cause, version.Diff.Moved.Contains(orderId), version.Held.FirstOrDefault(held => held.OrderId == orderId)?.Reason),
            [.. causes.Select(cause => cause.Message.Describe(orderId)).Distinct()],
            LineSettings.ZoneOf(settings));
        return new PromiseChange(number, version.CreatedAt, version.Cause, end.From, end.To, sentence,
            causes.ConvertAll(cause => new StoryInput(cause.Row.Number, cause.Row.Name, cause.Row.EventId, cause.Row.Source, cause.Row.ReceivedAt)));
    }
}
