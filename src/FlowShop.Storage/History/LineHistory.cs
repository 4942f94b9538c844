using FlowShop.Planning.Line;
using FlowShop.Storage.Engines;
using FlowShop.Storage.Rows;
using Microsoft.EntityFrameworkCore;

namespace FlowShop.Storage.History;

/// <summary>A line with what a list shows of it.</summary>
internal sealed record LineOverview(LineRow Line, LineSettings? Settings, VersionSummary? Latest);

/// <summary>Reads the record. Every list goes by a key, never by an offset, so a long history makes none slower.</summary>
internal sealed class LineHistory(Store store)
{
    public Task<LineRow?> LineAsync(string lineId, CancellationToken cancellation) => store.ReadAsync(db => db.Lines.SingleOrDefaultAsync(line => line.LineId == lineId, cancellation));

    public Task<List<LineRow>> AllLinesAsync(CancellationToken cancellation) => store.ReadAsync(db => db.Lines.OrderBy(line => line.LineId).ToListAsync(cancellation));

    public async Task<LineOverview?> OverviewAsync(string lineId, CancellationToken cancellation) =>
        (await OverviewsAsync(lines => lines.Where(line => line.LineId == lineId), cancellation)).SingleOrDefault();

    /// <summary>By id.</summary>
    public Task<List<LineOverview>> OverviewsAsync(string after, int count, CancellationToken cancellation) =>
#pragma warning disable CA1309, CA1310 // The database compares, in the order that it sorts by.
        OverviewsAsync(lines => lines.Where(line => string.Compare(line.LineId, after) > 0).OrderBy(line => line.LineId).Take(count), cancellation);
#pragma warning restore CA1309, CA1310

    /// <summary>The JSON as it was published.</summary>
    public Task<byte[]?> ScheduleAsync(string lineId, long version, CancellationToken cancellation) => ScheduleAsync(lineId, rows => rows.Where(row => row.Number == version), cancellation);

    public Task<byte[]?> LatestScheduleAsync(string lineId, CancellationToken cancellation) => ScheduleAsync(lineId, rows => rows.OrderByDescending(row => row.Number), cancellation);

    public Task<byte[]?> ScheduleAtAsync(string lineId, DateTimeOffset instant, CancellationToken cancellation) =>
        ScheduleAsync(lineId, rows => rows.Where(row => row.CreatedAt <= instant).OrderByDescending(row => row.CreatedAt), cancellation);

    /// <summary>Newest first.</summary>
    public async Task<List<VersionSummary>> VersionsAsync(string lineId, long before, int count, CancellationToken cancellation) =>
        (await store.ReadAsync(db => db.Versions.Where(row => row.LineId == lineId && row.Number < before).OrderByDescending(row => row.Number).Take(count).Select(row => row.Summary).ToListAsync(cancellation)))
        .ConvertAll(Packed.Read<VersionSummary>);

    /// <summary>Newest first.</summary>
    public Task<List<RunRow>> RunsAsync(string lineId, long before, int count, CancellationToken cancellation) =>
        store.ReadAsync(db => db.Runs.Where(row => row.LineId == lineId && row.Number < before).OrderByDescending(row => row.Number).Take(count).ToListAsync(cancellation));

    /// <summary>The messages since the version before, newest first; null if there is no such version.</summary>
    public Task<List<MessageRow>?> InputsAsync(string lineId, long version, long before, int count, CancellationToken cancellation) => store.ReadAsync(async db =>
    {
        var lasts = await db.Versions.Where(row => row.LineId == lineId && row.Number <= version).OrderByDescending(row => row.Number).Take(2)
            .Select(row => new { row.Number, row.LastMessage }).ToListAsync(cancellation);
        if (lasts.FirstOrDefault()?.Number != version)
        {
            return null;
        }

        var (after, until) = (lasts.ElementAtOrDefault(1)?.LastMessage ?? 0, Math.Min(before, lasts[0].LastMessage + 1));
        return await db.Messages.Where(row => row.LineId == lineId && row.Number > after && row.Number < until).OrderByDescending(row => row.Number).Take(count).ToListAsync(cancellation);
    });

    public Task<List<RecordRow>> RecordsAsync(string lineId, IEnumerable<RecordKey> keys, CancellationToken cancellation) =>
        store.ReadAsync(db => db.CurrentRecords(lineId, keys).ToListAsync(cancellation));

    private async Task<byte[]?> ScheduleAsync(string lineId, Func<IQueryable<VersionRow>, IQueryable<VersionRow>> choose, CancellationToken cancellation) =>
        await store.ReadAsync(db => choose(db.Versions.Where(row => row.LineId == lineId)).Select(row => row.Schedule).FirstOrDefaultAsync(cancellation)) is { } packed ? Packed.Unpack(packed) : null;

    private async Task<List<LineOverview>> OverviewsAsync(Func<IQueryable<LineRow>, IQueryable<LineRow>> choose, CancellationToken cancellation)
    {
        var settingsKey = RecordRow.KeyOf(RecordKey.Settings);
        var rows = await store.ReadAsync(db => choose(db.Lines).Select(line => new
        {
            Line = line,
            Settings = db.Records.Where(row => row.LineId == line.LineId && row.Key == settingsKey && row.UntilRevision == null).Select(row => row.Content).FirstOrDefault(),
            Summary = db.Versions.Where(row => row.LineId == line.LineId && row.Number == line.LastVersion).Select(row => row.Summary).FirstOrDefault(),
        }).ToListAsync(cancellation));
        return rows.ConvertAll(row => new LineOverview(
            row.Line,
            row.Settings is null ? null : (LineSettings)LineRecord.Read(RecordKind.Settings, row.Settings),
            row.Summary is null ? null : Packed.Read<VersionSummary>(row.Summary)));
    }
}
