using FlowShop.Contracts;
using FlowShop.Planning;
using FlowShop.Storage.Engines;
using FlowShop.Storage.Rows;
using Microsoft.EntityFrameworkCore;

namespace FlowShop.Storage;

/// <summary>The events that are still to be sent. A row is marked only after the broker has confirmed it.</summary>
internal sealed class Outbox(Store store, TimeProvider clock)
{
    /// <summary>A larger schedule goes out without its operations.</summary>
    private const int LargestEvent = 4 << 20;

    /// <summary>Oldest first, which for one line is the order of its versions.</summary>
    public Task<List<OutboxRow>> UnsentAsync(int count, CancellationToken cancellation) =>
        store.ReadAsync(db => db.Outbox.Where(row => row.SentAt == null).OrderBy(row => row.Id).Take(count).ToListAsync(cancellation));

    /// <summary>Made from history, which never changes, so every resend is the same.</summary>
    public Task<byte[]> BodyAsync(OutboxRow unsent, CancellationToken cancellation) => store.ReadAsync(async db =>
    {
        if (unsent.RejectionId is { } id)
        {
            var rejection = await db.Rejections.Where(row => row.Id == id).Select(row => new { row.Name, row.LineId, row.EventId, row.Errors }).SingleAsync(cancellation);
            return Json.Write(new MessageRejected { Name = rejection.Name, LineId = rejection.LineId, EventId = rejection.EventId, Errors = Json.Read<List<MessageError>>(rejection.Errors) });
        }

        var json = Packed.Unpack(await db.Versions.Where(row => row.LineId == unsent.LineId && row.Number == unsent.Version).Select(row => row.Schedule).SingleAsync(cancellation));
        return json.Length <= LargestEvent ? json : Json.Write(Json.Read<ScheduleUpdated>(json) with { Operations = null });
    });

    public Task MarkSentAsync(List<long> ids, CancellationToken cancellation)
    {
        var now = clock.GetUtcNow();
        return store.WriteAsync([], db => db.Outbox.Where(row => ids.Contains(row.Id)).ExecuteUpdateAsync(set => set.SetProperty(row => row.SentAt, now), cancellation), cancellation);
    }

    public Task<int> ExpireAsync(DateTimeOffset sentBefore, CancellationToken cancellation) =>
        store.WriteAsync([], db => db.Outbox.Where(row => row.SentAt < sentBefore).ExecuteDeleteAsync(cancellation), cancellation);
}
