using Microsoft.EntityFrameworkCore;

namespace FlowShop.Storage.Engines;

/// <summary>Copies every row from one store into an empty one, of either kind: one moment of the source, whole or not at all.</summary>
internal static class StoreCopy
{
    /// <summary>Returns the number of rows.</summary>
    public static async Task<long> CopyAsync(Store source, Store target, CancellationToken cancellation)
    {
        await source.RequireCurrentAsync(cancellation);
        await target.MigrateAsync(cancellation);
        return await source.ReadSnapshotAsync(from => target.WriteAsync([], to => CopyAsync(from, to, target.Place, cancellation), cancellation), cancellation);
    }

    private static async Task<long> CopyAsync(FlowShopDb from, FlowShopDb to, string place, CancellationToken cancellation)
    {
        if (await to.Lines.AnyAsync(cancellation) || await to.Rejections.AnyAsync(cancellation))
        {
            throw new StoreException($"{place} already holds data. Copy into an empty database; nothing was changed.");
        }

        var rows = await Copy(db => db.Lines) + await Copy(db => db.Records) + await Copy(db => db.Messages) + await Copy(db => db.Versions)
            + await Copy(db => db.Runs) + await Copy(db => db.Rejections) + await Copy(db => db.Outbox);
        if (to.Database.IsNpgsql())
        {
            // Rows that bring their own ids do not advance the sequences.
            await to.Database.ExecuteSqlRawAsync(
                """
                SELECT setval(pg_get_serial_sequence('"Rejections"', 'Id'), max("Id")) FROM "Rejections";
                SELECT setval(pg_get_serial_sequence('"Outbox"', 'Id'), max("Id")) FROM "Outbox";
                """,
                cancellation);
        }

        return rows;

        async Task<long> Copy<T>(Func<FlowShopDb, DbSet<T>> table)
            where T : class
        {
            var count = 0L;
            await foreach (var batch in table(from).AsAsyncEnumerable().Chunk(200).WithCancellation(cancellation))
            {
                table(to).AddRange(batch);
                count += await to.SaveChangesAsync(cancellation);
                to.ChangeTracker.Clear();
            }

            return count;
        }
    }
}
