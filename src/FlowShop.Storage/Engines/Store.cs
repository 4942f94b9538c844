using System.Data.Common;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;

namespace FlowShop.Storage.Engines;

/// <summary>A database, and the little that differs between the two: transactions, locks and migrating.</summary>
internal abstract class Store(DbContextOptions<FlowShopDb> options) : IAsyncDisposable
{
    private readonly PooledDbContextFactory<FlowShopDb> contexts = new(options, poolSize: 32);
    private volatile bool lastWriteFailed;

    /// <summary>A full or locked database can still be read, so only a write shows it.</summary>
    public bool LastWriteFailed => lastWriteFailed;

    /// <summary>Where the data is, without any secret.</summary>
    public abstract string Place { get; }

    /// <summary>Brings the schema up to date. Safe against other workers and against having been killed half-way.</summary>
    public abstract Task MigrateAsync(CancellationToken cancellation);

    /// <summary>A lock that no other thread or worker holds, or null. It is let go if its holder dies.</summary>
    public abstract Task<IAsyncDisposable?> TryLockAsync(string name, CancellationToken cancellation);

    public abstract ValueTask DisposeAsync();

    public Task<T> ReadAsync<T>(Func<FlowShopDb, Task<T>> read) => UseAsync(db =>
    {
        db.ChangeTracker.QueryTrackingBehavior = QueryTrackingBehavior.NoTracking;
        return read(db);
    });

    /// <summary>Reads that all see the same moment.</summary>
    public Task<T> ReadSnapshotAsync<T>(Func<FlowShopDb, Task<T>> read, CancellationToken cancellation) => ReadAsync(async db =>
    {
        await using var snapshot = await BeginSnapshotAsync(db, cancellation);
        return await read(db);
    });

    /// <summary>One transaction, durable when this returns, with no other writer on these lines meanwhile.</summary>
    public virtual async Task<T> WriteAsync<T>(IReadOnlyCollection<string> lineIds, Func<FlowShopDb, Task<T>> write, CancellationToken cancellation)
    {
        try
        {
            return await UseAsync(async db =>
            {
                await using var transaction = await db.Database.BeginTransactionAsync(cancellation);
                await LockLinesAsync(db, lineIds, cancellation);
                var result = await write(db);
                await db.SaveChangesAsync(cancellation);
                await transaction.CommitAsync(CancellationToken.None);
                lastWriteFailed = false;
                return result;
            });
        }
        catch (StoreUnavailableException)
        {
            lastWriteFailed = true;
            throw;
        }
    }

    /// <summary>Within a write: rows that have all their values, and that it will not change or read again.</summary>
    public virtual void Insert<T>(FlowShopDb db, IReadOnlyList<T> rows)
        where T : class => db.AddRange(rows);

    /// <summary>For the commands that only read, and so do not migrate.</summary>
    public async Task RequireCurrentAsync(CancellationToken cancellation)
    {
        if (await UseAsync(db => PendingAsync(db, cancellation)))
        {
            throw new StoreException($"{Place} holds no data of this release yet. Run flowshop serve on it once, which creates or upgrades it.");
        }
    }

    protected abstract Task<IAsyncDisposable> BeginSnapshotAsync(FlowShopDb db, CancellationToken cancellation);

    protected abstract Task LockLinesAsync(FlowShopDb db, IReadOnlyCollection<string> lineIds, CancellationToken cancellation);

    /// <summary>True if the data is at fault, so that trying again cannot help.</summary>
    protected abstract bool IsAboutData(DbException error);

    protected async Task<bool> PendingAsync(FlowShopDb db, CancellationToken cancellation)
    {
        var applied = (await db.Database.GetAppliedMigrationsAsync(cancellation)).ToList();
        return applied.Except(db.Database.GetMigrations()).FirstOrDefault() is { } unknown
            ? throw new StoreException($"{Place} was written by a newer release (it has migration {unknown}). Upgrade flowshop; nothing was changed.")
            : db.Database.GetMigrations().Except(applied).Any();
    }

    protected async Task<T> UseAsync<T>(Func<FlowShopDb, Task<T>> use)
    {
        try
        {
            await using var db = contexts.CreateDbContext();
            return await use(db);
        }
        catch (Exception error) when (Outage(error) is { } cause)
        {
            throw new StoreUnavailableException(cause);
        }
    }

    protected Exception? Outage(Exception? error) => error switch
    {
        null or OperationCanceledException or StoreUnavailableException => null,
        DbException database => IsAboutData(database) ? null : database,
        TimeoutException or IOException or System.Net.Sockets.SocketException => error,
        _ => Outage(error.InnerException),
    };
}
