using FlowShop.Planning.Sequencing;
using FlowShop.Storage.Engines;
using FlowShop.Storage.Rows;
using Microsoft.EntityFrameworkCore;

namespace FlowShop.Storage;

/// <summary>How far behind the plant is. A line that has had no nightly run counts from when it appeared.</summary>
internal sealed record Backlog(int LinesWaiting, int LinesFailing, DateTimeOffset? OldestUnsent, DateTimeOffset? OldestNightly);

/// <summary>The work that waits. It is read from the lines themselves, so no crash or lost wake-up can drop any.</summary>
internal sealed class DueLines(Store store, TimeProvider clock)
{
    public static bool NeedsSolve(LineRow line, DateTimeOffset now) => (line.InputRevision > line.PlannedRevision || line.WakeAt <= now) && !(line.RetryAt > now);

    public Task<Backlog> BacklogAsync(CancellationToken cancellation) => store.ReadAsync(async db => new Backlog(
        await db.Lines.CountAsync(line => line.InputRevision > line.PlannedRevision, cancellation),
        await db.Lines.CountAsync(line => line.Failures > 0, cancellation),
        await db.Outbox.Where(row => row.SentAt == null).OrderBy(row => row.Id).Select(row => (DateTimeOffset?)row.CausedAt).FirstOrDefaultAsync(cancellation),
        await db.Lines.OrderBy(line => line.NightlyDoneAt).Select(line => (DateTimeOffset?)line.NightlyDoneAt).FirstOrDefaultAsync(cancellation)));

    public Task<List<string>> FailingAsync(CancellationToken cancellation) =>
        store.ReadAsync(db => db.Lines.Where(line => line.Failures > 0).Select(line => line.LineId).ToListAsync(cancellation));

    /// <summary>The longest waiting first.</summary>
    public Task<List<string>> ToSolveAsync(CancellationToken cancellation)
    {
        var now = clock.GetUtcNow();
        return store.ReadAsync(db => db.Lines.Where(line => (line.InputRevision > line.PlannedRevision || line.WakeAt <= now) && (line.RetryAt == null || line.RetryAt <= now))
            .OrderBy(line => line.DueSince).Select(line => line.LineId).ToListAsync(cancellation));
    }

    /// <summary>Those that a planner asked for come before the night's.</summary>
    public Task<List<string>> ToOptimizeAsync(CancellationToken cancellation)
    {
        var now = clock.GetUtcNow();
        return store.ReadAsync(db => db.Lines.Where(line => line.Optimize != null && (line.RetryAt == null || line.RetryAt <= now))
            .OrderByDescending(line => line.Optimize).ThenBy(line => line.OptimizeAskedAt).Select(line => line.LineId).ToListAsync(cancellation));
    }

    /// <summary>False if there is no such line.</summary>
    public Task<bool> AskToOptimizeAsync(string lineId, CancellationToken cancellation) => store.WriteAsync([lineId], async db =>
    {
        var line = await db.Lines.SingleOrDefaultAsync(row => row.LineId == lineId, cancellation);
        line?.Optimize = Cause.Manual;
        line?.OptimizeAskedAt = clock.GetUtcNow();
        return line is not null;
    }, cancellation);

    /// <summary>Asks once for every line that a night has passed over, however many nights, and returns how many lines.</summary>
    /// <param name="nightAfter">The first night after an instant.</param>
    /// <param name="now">The latest instant that counts as passed.</param>
    /// <param name="cancellation">Abandons it.</param>
    public async Task<int> AskForNightAsync(Func<DateTimeOffset, DateTimeOffset?> nightAfter, DateTimeOffset now, CancellationToken cancellation)
    {
        var lines = await store.ReadAsync(db => db.Lines.Select(line => new { line.LineId, line.Night }).ToListAsync(cancellation));
        var asked = 0;
        foreach (var lineIds in lines.Where(line => nightAfter(line.Night) <= now).Select(line => line.LineId).Chunk(50))
        {
            asked += await store.WriteAsync(lineIds, async db =>
            {
                // Another worker may have asked since.
                var due = (await db.Lines.Where(line => lineIds.Contains(line.LineId)).ToListAsync(cancellation)).FindAll(line => nightAfter(line.Night) <= now);
                due.ForEach(line => (line.Night, line.Optimize, line.OptimizeAskedAt) = (now, line.Optimize ?? Cause.Nightly, line.OptimizeAskedAt ?? now));
                return due.Count;
            }, cancellation);
        }

        return asked;
    }
}
