using FlowShop.Contracts;
using FlowShop.Planning;
using FlowShop.Planning.Reading;
using FlowShop.Storage.Engines;
using FlowShop.Storage.Rows;
using Microsoft.EntityFrameworkCore;

namespace FlowShop.Storage.Intake;

/// <summary>Where every door leads. When it returns, each delivery is on disk: applied once, or rejected on record.</summary>
internal sealed class Inbox(Store store, TimeProvider clock)
{
    /// <summary>In the order given, and in one transaction, so that a burst shares one wait for the disk.</summary>
    /// <exception cref="StoreUnavailableException">None was stored.</exception>
    public async Task<Receipt[]> ReceiveAsync(IReadOnlyList<Delivery> deliveries, CancellationToken cancellation)
    {
        var byLine = deliveries.Where(delivery => delivery.LineId is not null).ToLookup(delivery => delivery.LineId!);
        List<string> lineIds = [.. byLine.Select(line => line.Key)];
        var outcomes = await store.WriteAsync(lineIds, async db =>
        {
            var now = clock.GetUtcNow();
            var stored = await db.Lines.Where(row => lineIds.Contains(row.LineId)).ToDictionaryAsync(row => row.LineId, cancellation);
            var lines = new Dictionary<string, LineIntake>();
            foreach (var line in byLine)
            {
                var row = stored.GetValueOrDefault(line.Key) ?? new LineRow { LineId = line.Key, Night = now, NightlyDoneAt = now };
                lines[line.Key] = await LineIntake.LoadAsync(db, row, [.. line.SelectMany(delivery => delivery.Letters)], now, cancellation);
            }

            var results = deliveries.Select(delivery => Receive(db, delivery, lines, now)).ToList();
            store.Insert(db, [.. lines.Values.SelectMany(line => line.Messages)]);
            store.Insert(db, [.. lines.Values.SelectMany(line => line.Close())]);
            return results;
        }, cancellation);
        return [.. outcomes.Select(outcome => outcome.Receipt with { RejectionId = outcome.Rejection?.Id })];
    }

    private static (Receipt Receipt, RejectionRow? Rejection) Receive(FlowShopDb db, Delivery delivery, Dictionary<string, LineIntake> lines, DateTimeOffset now)
    {
        if (delivery.Letters.FirstOrDefault(letter => letter.Read.Message is null) is { } unread)
        {
            return Reject(db, delivery, unread, unread.Read.Remarks.Errors, now);
        }

        try
        {
            return (lines[delivery.LineId!].Apply(delivery), null);
        }
        catch (BadInputException refusal)
        {
            return Reject(db, delivery, delivery.Letters[^1], refusal.Errors, now);
        }
    }

    private static (Receipt, RejectionRow) Reject(FlowShopDb db, Delivery delivery, Letter letter, IReadOnlyList<MessageError> errors, DateTimeOffset now)
    {
        var read = letter.Read;
        var rejection = db.Rejections.Add(new RejectionRow
        {
            Name = read.Name,
            LineId = read.LineId,
            EventId = read.EventId,
            Source = delivery.Source,
            ReceivedAt = now,
            Errors = Json.Write(errors),

            // Of a body past the limit, enough to recognise it by.
            Body = Packed.Pack(read.Fault == Fault.TooLarge ? letter.Body.Span[..Math.Min(letter.Body.Length, 4096)] : letter.Body.Span),
        }).Entity;
        if (delivery.RejectsByEvent)
        {
            db.Outbox.Add(new OutboxRow { Rejection = rejection, CausedAt = now, Trace = delivery.Trace });
        }

        return (new Receipt(0, false, read.Remarks.Warnings, errors) { Fault = read.Fault == Fault.None ? Fault.Invalid : read.Fault }, rejection);
    }
}
