namespace FlowShop.Storage.Tests;

[Collection(nameof(Databases))]
public sealed class StoreTests(Databases databases)
{
    public static TheoryData<string> Engines => Databases.Engines;

    public static TheoryData<string, string> Releases => Directory.GetDirectories(Folder.InRepository("tests/releases"))
        .SelectMany(_ => (string[])["sqlite", "postgres"], (release, engine) => (Path.GetFileName(release), engine))
        .Aggregate(new TheoryData<string, string>(), (data, row) => { data.Add(row.Item1, row.engine); return data; });

    [Fact]
    public async Task Sqlite_is_new_enough_and_every_commit_reaches_the_disk()
    {
        await using var line = await databases.NewLineAsync("sqlite");
        Task<string> Ask(string sql) => line.Store.ReadAsync(async db => (await db.Database.SqlQueryRaw<string>(sql).ToListAsync())[0]);

        Assert.True(Version.Parse(await Ask("SELECT sqlite_version()")) >= new Version(3, 51, 3));
        Assert.Equal(("wal", "2"), (await Ask("PRAGMA journal_mode"), await Ask("PRAGMA synchronous")));
    }

    [Theory]
    [MemberData(nameof(Engines))]
    public async Task The_migrations_match_the_model_and_a_database_from_a_newer_release_is_refused(string engine)
    {
        await using var line = await databases.NewLineAsync(engine);
        Assert.False(await line.Store.ReadAsync(db => Task.FromResult(db.Database.HasPendingModelChanges())));

        await line.RunAsync("INSERT INTO `__EFMigrationsHistory` VALUES ('29990101000000_Later', '99')");
        Assert.Contains("newer release", (await Assert.ThrowsAsync<StoreException>(() => line.Store.MigrateAsync(default))).Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_lock_that_a_killed_migration_leaves_does_not_block_the_next()
    {
        var folder = databases.NewFolder();
        await File.WriteAllBytesAsync(Path.Combine(folder, SqliteStore.FileName), []);
        Sql.Run(folder, "CREATE TABLE __EFMigrationsLock (Id INTEGER PRIMARY KEY, Timestamp TEXT NOT NULL); INSERT INTO __EFMigrationsLock VALUES (1, '2035-01-01')");
        await using var store = SqliteStore.Own(folder);
        await store.MigrateAsync(default).WaitAsync(Wait.Limit);

        Assert.Empty(await new LineHistory(store).AllLinesAsync(default));
    }

    [Theory]
    [MemberData(nameof(Engines))]
    public async Task A_lock_has_one_holder_at_a_time(string engine)
    {
        await using var line = await databases.NewLineAsync(engine);
        await using (await line.Store.TryLockAsync("x", default))
        {
            Assert.Null(await line.Store.TryLockAsync("x", default));
        }

        await using var again = await line.Store.TryLockAsync("x", default);
        Assert.NotNull(again);
    }

    [Fact]
    public async Task A_copy_into_postgres_keeps_the_chain_goes_on_from_there_and_needs_an_empty_database()
    {
        await using var source = await (await databases.NewLineAsync("sqlite")).WithVersionsAsync("A", "B");
        await source.SendAsync(StoredLine.Order("C", -1));
        await using var target = new StoredLine(new PostgresStore(await databases.Postgres.NewDatabaseAsync()));
        await StoreCopy.CopyAsync(source.Store, target.Store, default);
        await target.WithVersionsAsync("C");

        Assert.Equal((null, 2), (await target.AuditAsync((await source.LoadAsync()).Published!.Hash), (await target.SendAsync(StoredLine.Order("D", -1))).RejectionId));
        await Assert.ThrowsAsync<StoreException>(() => StoreCopy.CopyAsync(source.Store, target.Store, default));
    }

    /// <summary>The files under tests/releases are never edited: they are what a release stored and accepted.</summary>
    [Theory]
    [MemberData(nameof(Releases))]
    public async Task What_a_release_stored_opens_whole_and_its_messages_are_still_accepted(string release, string engine)
    {
        var (fixtures, folder) = (Folder.InRepository($"tests/releases/{release}"), databases.NewFolder());
        File.Copy(Path.Combine(fixtures, SqliteStore.FileName), Path.Combine(folder, SqliteStore.FileName));
        await using Store store = engine == "sqlite" ? SqliteStore.Own(folder) : new PostgresStore(await databases.Postgres.NewDatabaseAsync(await File.ReadAllTextAsync(Path.Combine(fixtures, "postgres.sql"))));
        await store.MigrateAsync(default);
        var published = await File.ReadAllBytesAsync(Path.Combine(fixtures, "schedule-updated.json"));
        var schedule = Json.Read<ScheduleUpdated>(published);

        Assert.Equal(published, await new LineHistory(store).LatestScheduleAsync(schedule.LineId, default));
        Assert.Null((await Audit.VerifyAsync(store, schedule.LineId, schedule.Hash, default)).Failure);
        Assert.NotEmpty(await new Rejections(store).ListAsync(null, long.MaxValue, 9, default));
        Assert.Equal(schedule.Sequence.Order(), Planning.Sequencing.Planner.Plan((await LineSnapshot.LoadAsync(store, schedule.LineId, default))!.Request(schedule.CreatedAt, new() { Iterations = 1 })).Schedule.Sequence.Order());
        var deliveries = Directory.GetFiles(Path.Combine(fixtures, "messages")).Select(path => new Delivery([Letter.Open(Path.GetFileNameWithoutExtension(path), File.ReadAllBytes(path))], "test"));
        Assert.Equal(Enumerable.Repeat(0, 8), (await new Inbox(store, TimeProvider.System).ReceiveAsync([.. deliveries], default)).Select(receipt => receipt.Errors.Count));
    }
}
