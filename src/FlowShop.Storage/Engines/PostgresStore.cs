using System.Buffers.Binary;
using System.Data;
using System.Data.Common;
using System.Security.Cryptography;
using System.Text;
using Medallion.Threading.Postgres;
using Microsoft.EntityFrameworkCore;
using Npgsql;

namespace FlowShop.Storage.Engines;

/// <summary>A database that any number of equal workers share, kept apart by advisory locks.</summary>
internal sealed class PostgresStore : Store
{
    /// <summary>The server ends a session that holds locks and has been silent this long, as a frozen worker's is.</summary>
    private const int SilentSeconds = 8;

    private readonly string lockConnection;

    public PostgresStore(string connection)
        : this(Parse(connection))
    {
    }

    private PostgresStore(NpgsqlConnectionStringBuilder connection)
        : base(Options(connection.ConnectionString))
    {
        (ConnectionString, Place) = (connection.ConnectionString, $"PostgreSQL database {connection.Database ?? connection.Username} on {connection.Host}:{connection.Port}");
        connection.Options += $" -c idle_session_timeout={SilentSeconds}s";

        // The pool must drop its idle connections before the server does.
        (connection.ConnectionPruningInterval, connection.ConnectionIdleLifetime) = (1, SilentSeconds / 2);
        lockConnection = connection.ConnectionString;
    }

    public string ConnectionString { get; }

    public override string Place { get; }

    public static DbContextOptions<FlowShopDb> Options(string connection) =>
        new DbContextOptionsBuilder<FlowShopDb>().UseNpgsql(connection, postgres => postgres.MigrationsAssembly("FlowShop.Migrations.Postgres")).Options;

    /// <summary>Reads Npgsql's key=value form or a postgres:// URL.</summary>
    /// <exception cref="FormatException">It is neither. The message holds no part of it, as it may hold a password.</exception>
    public static NpgsqlConnectionStringBuilder Parse(string connection)
    {
        try
        {
            var parsed = Uri.TryCreate(connection, UriKind.Absolute, out var url) && url.Scheme is "postgres" or "postgresql" ? FromUrl(url) : new NpgsqlConnectionStringBuilder(connection);
            parsed.Options = $"{parsed.Options} -c idle_in_transaction_session_timeout={SilentSeconds}s -c lock_timeout={SilentSeconds + 2}s".Trim();
            parsed.Timeout = parsed.ShouldSerialize("Timeout") ? parsed.Timeout : 5;
            parsed.MaxPoolSize = parsed.ShouldSerialize("Maximum Pool Size") ? parsed.MaxPoolSize : 16;

            // Probing for Kerberos prints an error wherever its library is missing.
            parsed.GssEncryptionMode = parsed.ShouldSerialize("GSS Encryption Mode") ? parsed.GssEncryptionMode : GssEncryptionMode.Disable;
            return string.IsNullOrEmpty(parsed.Host) ? throw new ArgumentException("No host.") : parsed;
        }
        catch (Exception error) when (error is ArgumentException or FormatException or KeyNotFoundException or OverflowException)
        {
            throw new FormatException("expected a connection string such as Host=db;Database=flowshop;Username=flowshop;Password=…, or a postgres:// URL.");
        }
    }

    public override Task MigrateAsync(CancellationToken cancellation) => UseAsync(async db =>
    {
        await using var migrating = await LockForSetupAsync(cancellation);
        var pending = await PendingAsync(db, cancellation);
        await db.Database.MigrateAsync(cancellation);
        return pending;
    });

    /// <summary>Waits until no other worker is changing the schema.</summary>
    public async Task<IAsyncDisposable> LockForSetupAsync(CancellationToken cancellation)
    {
        for (; ; await Task.Delay(100, cancellation))
        {
            if (await TryLockAsync("setup", cancellation) is { } held)
            {
                return held;
            }
        }
    }

    public override async Task<IAsyncDisposable?> TryLockAsync(string name, CancellationToken cancellation)
    {
        try
        {
            // A connection of its own for each lock, so that two threads of one worker exclude each other too.
            var advisory = new PostgresDistributedLock(new PostgresAdvisoryLockKey(Key(name)), lockConnection, options => options.KeepaliveCadence(TimeSpan.FromSeconds(2)).UseMultiplexing(false));
            return await advisory.TryAcquireAsync(TimeSpan.Zero, cancellation) is { } handle ? new Held(handle) : null;
        }
        catch (Exception error) when (Outage(error) is { } cause)
        {
            throw new StoreUnavailableException(cause);
        }
    }

    public override async ValueTask DisposeAsync()
    {
        foreach (var pool in (string[])[ConnectionString, lockConnection])
        {
            await using var connection = new NpgsqlConnection(pool);
            NpgsqlConnection.ClearPool(connection);
        }
    }

    protected override async Task<IAsyncDisposable> BeginSnapshotAsync(FlowShopDb db, CancellationToken cancellation) =>
        await db.Database.BeginTransactionAsync(IsolationLevel.RepeatableRead, cancellation);

    /// <summary>In one order for all, so that two batches cannot deadlock. A row lock would miss a line that is new.</summary>
    protected override Task LockLinesAsync(FlowShopDb db, IReadOnlyCollection<string> lineIds, CancellationToken cancellation)
    {
        long[] keys = [.. lineIds.Select(lineId => Key($"write/{lineId}")).Order()];
        return keys.Length == 0 ? Task.CompletedTask : db.Database.ExecuteSqlAsync($"SELECT pg_advisory_xact_lock(key) FROM unnest({keys}) AS key", cancellation);
    }

    // Bad data, a constraint, a limit.
    protected override bool IsAboutData(DbException error) => error.SqlState is ['2', '2' or '3', ..] or ['5', '4', ..];

    private static long Key(string name) => BinaryPrimitives.ReadInt64LittleEndian(SHA256.HashData(Encoding.UTF8.GetBytes($"flowshop/{name}")));

    private static NpgsqlConnectionStringBuilder FromUrl(Uri url)
    {
        var user = url.UserInfo.Split(':', 2).Select(Uri.UnescapeDataString).ToList();
        var parsed = new NpgsqlConnectionStringBuilder { Host = url.Host, Port = url.Port > 0 ? url.Port : 5432, Username = user[0], Password = user.ElementAtOrDefault(1) };
        parsed.Database = url.AbsolutePath.Length > 1 ? Uri.UnescapeDataString(url.AbsolutePath[1..]) : null;
        foreach (var pair in url.Query.TrimStart('?').Split('&', StringSplitOptions.RemoveEmptyEntries).Select(pair => pair.Split('=', 2)))
        {
            parsed[pair[0]] = Uri.UnescapeDataString(pair[^1]).Replace("verify-", "verify", StringComparison.Ordinal);
        }

        return parsed;
    }

    private sealed class Held(IAsyncDisposable handle) : IAsyncDisposable
    {
        public async ValueTask DisposeAsync()
        {
            try
            {
                await handle.DisposeAsync();
            }
            catch (Exception error) when (error is DbException or InvalidOperationException)
            {
                // The session is gone, and its lock with it.
            }
        }
    }
}
