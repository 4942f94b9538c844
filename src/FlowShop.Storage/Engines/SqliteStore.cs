using System.Collections.Concurrent;
using System.Data.Common;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;

namespace FlowShop.Storage.Engines;

/// <summary>One file in a folder that one worker owns. Other processes may read it meanwhile.</summary>
internal sealed class SqliteStore : Store
{
    public const string FileName = "flowshop.db";

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    private readonly string file;
    private readonly SqliteOpenMode mode;
    private readonly IDisposable? ownership;
    private readonly ConcurrentDictionary<string, bool> locks = [];

    // SQLite's own busy handler sleeps 150 ms at a time, so writers queue here instead.
    private readonly SemaphoreSlim writer = new(1);

    private SqliteStore(string file, SqliteOpenMode mode, IDisposable? ownership)
        : base(Options(file, mode)) => (this.file, this.mode, this.ownership) = (file, mode, ownership);

    public override string Place => file;

    /// <summary>For a worker: creates the folder if need be, and keeps other workers out of it.</summary>
    public static SqliteStore Own(string folder)
    {
        var lockFile = Path.GetFullPath(Path.Combine(folder, "flowshop.lock"));
        try
        {
            Directory.CreateDirectory(folder);
            return new SqliteStore(FileIn(folder), SqliteOpenMode.ReadWriteCreate, new FileStream(lockFile, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new StoreException(
                error is IOException && File.Exists(lockFile)
                    ? $"Another worker is already using the data folder {Path.GetFullPath(folder)}. Stop it, or give this one another folder; several workers need --postgres."
                    : $"The data folder {Path.GetFullPath(folder)} cannot be used: {error.Message}",
                error);
        }
    }

    /// <summary>For looking into a folder, whether or not a worker is running on it.</summary>
    public static SqliteStore Visit(string folder) =>
        File.Exists(FileIn(folder)) ? new SqliteStore(FileIn(folder), SqliteOpenMode.ReadWrite, null) : throw new FileNotFoundException($"There is no {FileName} in {Path.GetFullPath(folder)}. Name the worker's data folder with --data.");

    /// <summary>An empty store in memory, for rehearsing on. It lasts as long as one connection to it stays open.</summary>
    public static async Task<SqliteStore> ScratchAsync(CancellationToken cancellation)
    {
        var name = $"{Guid.NewGuid()}";
        var keeper = new SqliteConnection(ConnectionString(name, SqliteOpenMode.Memory));
        await keeper.OpenAsync(cancellation);
        var store = new SqliteStore(name, SqliteOpenMode.Memory, keeper);
        await store.UseAsync(db => db.Database.EnsureCreatedAsync(cancellation));
        return store;
    }

    public static DbContextOptions<FlowShopDb> Options(string file, SqliteOpenMode mode) => new DbContextOptionsBuilder<FlowShopDb>()
        .UseSqlite(ConnectionString(file, mode), sqlite => sqlite.MigrationsAssembly("FlowShop.Migrations.Sqlite").UseParameterizedCollectionMode(ParameterTranslationMode.Parameter))
        .AddInterceptors(FullSync.Instance)
        .Options;

    public override Task MigrateAsync(CancellationToken cancellation) => UseAsync(async db =>
    {
        var pending = await PendingAsync(db, cancellation);
        await db.Database.ExecuteSqlRawAsync("PRAGMA journal_mode = WAL", cancellation);
        if (pending)
        {
            // Only a killed migration can have left this, as the folder is ours. EF would wait on it for ever.
            await db.Database.ExecuteSqlRawAsync("DROP TABLE IF EXISTS __EFMigrationsLock", cancellation);
            await db.Database.MigrateAsync(cancellation);
        }

        return pending;
    });

    /// <summary>A consistent copy, even while a worker writes.</summary>
    public Task VacuumIntoAsync(string target, CancellationToken cancellation) => UseAsync(db => db.Database.ExecuteSqlAsync($"VACUUM INTO {target}", cancellation));

    public override Task<IAsyncDisposable?> TryLockAsync(string name, CancellationToken cancellation) =>
        Task.FromResult<IAsyncDisposable?>(locks.TryAdd(name, true) ? new Held(locks, name) : null);

    public override async Task<T> WriteAsync<T>(IReadOnlyCollection<string> lineIds, Func<FlowShopDb, Task<T>> write, CancellationToken cancellation)
    {
        // While the writers ahead are failing, each after its own wait, there is no sense in queueing behind them all.
        while (!await writer.WaitAsync(Patience, cancellation))
        {
            if (LastWriteFailed)
            {
                throw new StoreUnavailableException(new TimeoutException("it is locked or full."));
            }
        }

        try
        {
            return await base.WriteAsync(lineIds, write, cancellation);
        }
        finally
        {
            writer.Release();
        }
    }

    public override void Insert<T>(FlowShopDb db, IReadOnlyList<T> rows) => SqliteInsert.Run(db, rows);

    public override async ValueTask DisposeAsync()
    {
        // Closing the last connection folds the write-ahead log into the file.
        await using var connection = new SqliteConnection(ConnectionString(file, mode));
        SqliteConnection.ClearPool(connection);
        writer.Dispose();
        ownership?.Dispose();
    }

    protected override async Task<IAsyncDisposable> BeginSnapshotAsync(FlowShopDb db, CancellationToken cancellation)
    {
        // A transaction that is not deferred would take the write lock.
        await db.Database.OpenConnectionAsync(cancellation);
        var transaction = ((SqliteConnection)db.Database.GetDbConnection()).BeginTransaction(deferred: true);
        await db.Database.UseTransactionAsync(transaction, cancellation);
        return transaction;
    }

    // A write transaction already has the whole file.
    protected override Task LockLinesAsync(FlowShopDb db, IReadOnlyCollection<string> lineIds, CancellationToken cancellation) => Task.CompletedTask;

    // Too big, a constraint, a mismatched type.
    protected override bool IsAboutData(DbException error) => error is SqliteException { SqliteErrorCode: 18 or 19 or 20 };

    private static string FileIn(string folder) => Path.GetFullPath(Path.Combine(folder, FileName));

    private static string ConnectionString(string file, SqliteOpenMode mode) =>
        new SqliteConnectionStringBuilder
        {
            DataSource = file,
            Mode = mode,
            Cache = mode == SqliteOpenMode.Memory ? SqliteCacheMode.Shared : SqliteCacheMode.Default,
            DefaultTimeout = (int)Patience.TotalSeconds,
        }.ToString();

    /// <summary>The broker's ack follows the commit, so a commit must survive a power cut.</summary>
    private sealed class FullSync : DbConnectionInterceptor
    {
        public static FullSync Instance { get; } = new();

        public override void ConnectionOpened(DbConnection connection, ConnectionEndEventData eventData)
        {
            using var command = connection.CreateCommand();
            command.CommandText = "PRAGMA synchronous = FULL";
            command.ExecuteNonQuery();
        }

        public override Task ConnectionOpenedAsync(DbConnection connection, ConnectionEndEventData eventData, CancellationToken cancellationToken = default)
        {
            ConnectionOpened(connection, eventData);
            return Task.CompletedTask;
        }
    }

    private sealed class Held(ConcurrentDictionary<string, bool> locks, string name) : IAsyncDisposable
    {
        public ValueTask DisposeAsync()
        {
            locks.TryRemove(name, out _);
            return ValueTask.CompletedTask;
        }
    }
}
