using FlowShop.Planning.Line;
using FlowShop.Storage.Rows;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;

namespace FlowShop.Storage;

/// <summary>The one model, for SQLite and PostgreSQL alike.</summary>
internal sealed class FlowShopDb(DbContextOptions<FlowShopDb> options) : DbContext(options)
{
    public DbSet<LineRow> Lines => Set<LineRow>();

    public DbSet<RecordRow> Records => Set<RecordRow>();

    public DbSet<MessageRow> Messages => Set<MessageRow>();

    public DbSet<VersionRow> Versions => Set<VersionRow>();

    public DbSet<RunRow> Runs => Set<RunRow>();

    public DbSet<RejectionRow> Rejections => Set<RejectionRow>();

    public DbSet<OutboxRow> Outbox => Set<OutboxRow>();

    public DbSet<CookieKeyRow> CookieKeys => Set<CookieKeyRow>();

    /// <summary>The rows of these records that no later one has replaced, open or not.</summary>
    public IQueryable<RecordRow> CurrentRecords(string lineId, IEnumerable<RecordKey> keys)
    {
        List<string> names = [.. keys.Select(RecordRow.KeyOf).Distinct()];
        return Records.Where(row => row.LineId == lineId && names.Contains(row.Key) && row.UntilRevision == null);
    }

    // SQLite cannot order a DateTimeOffset, and the hash chain needs an instant to come back exactly.
    protected override void ConfigureConventions(ModelConfigurationBuilder configurationBuilder) =>
        configurationBuilder.Properties<DateTimeOffset>().HaveConversion<UnixMilliseconds>();

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        modelBuilder.Entity<LineRow>().HasKey(line => line.LineId);

        var records = modelBuilder.Entity<RecordRow>();
        records.HasKey(record => new { record.LineId, record.Key, record.FromRevision });
        records.HasIndex(record => new { record.LineId, record.IsOpen });
        records.HasIndex(record => new { record.LineId, record.UntilRevision }).HasFilter("\"UntilRevision\" IS NOT NULL");

        var messages = modelBuilder.Entity<MessageRow>();
        messages.HasKey(message => new { message.LineId, message.Number });
        messages.HasIndex(message => new { message.LineId, message.EventId, message.Name }).IsUnique();

        var versions = modelBuilder.Entity<VersionRow>();
        versions.HasKey(version => new { version.LineId, version.Number });
        versions.HasIndex(version => new { version.LineId, version.CreatedAt });
        versions.HasIndex(version => new { version.LineId, version.InputRevision });

        var runs = modelBuilder.Entity<RunRow>();
        runs.HasKey(run => new { run.LineId, run.Number });
        runs.Property(run => run.Cause).HasConversion<string>();

        modelBuilder.Entity<RejectionRow>().HasIndex(rejection => rejection.ReceivedAt).HasFilter("\"Body\" IS NOT NULL");
        modelBuilder.Entity<OutboxRow>().HasIndex(row => new { row.SentAt, row.Id });
    }

    private sealed class UnixMilliseconds()
        : ValueConverter<DateTimeOffset, long>(instant => instant.ToUnixTimeMilliseconds(), milliseconds => DateTimeOffset.FromUnixTimeMilliseconds(milliseconds));
}
