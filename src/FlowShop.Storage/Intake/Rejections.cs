using System.Text;
using FlowShop.Contracts;
using FlowShop.Planning;
using FlowShop.Storage.Engines;
using FlowShop.Storage.Rows;
using Microsoft.EntityFrameworkCore;

namespace FlowShop.Storage.Intake;

/// <summary><paramref name="Body"/> is its text, or null once it has expired.</summary>
internal sealed record Rejection(long Id, string Name, string? LineId, string? EventId, string Source, DateTimeOffset ReceivedAt, IReadOnlyList<MessageError> Errors, string? Body, bool BodyIsCut);

/// <summary>The record of refused messages.</summary>
internal sealed class Rejections(Store store)
{
    /// <summary>A list shows this much of each body, so that a page of large ones stays small.</summary>
    private const int ListedCharacters = 64 << 10;

    public Task<List<Rejection>> ListAsync(string? lineId, long before, int count, CancellationToken cancellation) => store.ReadAsync(async db =>
        await db.Rejections.Where(row => row.Id < before && (lineId == null || row.LineId == lineId)).OrderByDescending(row => row.Id).Take(count)
            .AsAsyncEnumerable().Select(row => Describe(row, ListedCharacters)).ToListAsync(cancellation));

    public Task<RejectionRow?> FindAsync(long id, CancellationToken cancellation) => store.ReadAsync(db => db.Rejections.SingleOrDefaultAsync(row => row.Id == id, cancellation));

    public Task<int> ExpireBodiesAsync(DateTimeOffset before, CancellationToken cancellation) => store.WriteAsync(
        [], db => db.Rejections.Where(row => row.Body != null && row.ReceivedAt < before).ExecuteUpdateAsync(set => set.SetProperty(row => row.Body, (byte[]?)null), cancellation), cancellation);

    public static Rejection Describe(RejectionRow row, int characters)
    {
        var body = row.Body is null ? null : Encoding.UTF8.GetString(Packed.Unpack(row.Body));
        return new Rejection(row.Id, row.Name, row.LineId, row.EventId, row.Source, row.ReceivedAt, Json.Read<List<MessageError>>(row.Errors), body is null ? null : Remarks.Shorten(body, characters), body?.Length > characters);
    }
}
