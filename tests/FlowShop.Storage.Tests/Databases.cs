namespace FlowShop.Storage.Tests;

/// <summary>Hands out empty stores of either kind: real files, and databases on a real PostgreSQL.</summary>
[CollectionDefinition(nameof(Databases))]
public sealed class Databases : IAsyncLifetime, ICollectionFixture<Databases>, IDisposable
{
    private readonly Folder folder = new();

    public static TheoryData<string> Engines => ["sqlite", "postgres"];

    internal PostgresServer Postgres { get; } = new();

    public Task InitializeAsync() => Postgres.StartAsync();

    public Task DisposeAsync() => Postgres.DisposeAsync().AsTask();

    public void Dispose() => folder.Dispose();

    internal string NewFolder() => Directory.CreateDirectory(folder[$"{Guid.NewGuid()}"]).FullName;

    internal async Task<StoredLine> NewLineAsync(string engine)
    {
        Store store = engine == "sqlite" ? SqliteStore.Own(NewFolder()) : new PostgresStore(await Postgres.NewDatabaseAsync());
        await store.MigrateAsync(default);
        var line = new StoredLine(store);
        await line.SendAsync("line-configured", "{'machines': ['a']}");
        return line;
    }
}
