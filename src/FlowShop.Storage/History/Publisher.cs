using FlowShop.Contracts;
using FlowShop.Planning;
using FlowShop.Planning.Sequencing;
using FlowShop.Planning.Timing;
using FlowShop.Storage.Auditing;
using FlowShop.Storage.Engines;
using FlowShop.Storage.Rows;
using Microsoft.EntityFrameworkCore;

namespace FlowShop.Storage.History;

/// <summary>Stores what a solve came to: the run and, if the plan is news, the version and its event, in one transaction.</summary>
internal sealed class Publisher(Store store, TimeProvider clock)
{
    /// <summary>Clients take . and .. for folders. Ids are trimmed, so a space makes them safe.</summary>
    public static string Href(string lineId) => $"/api/lines/{Uri.EscapeDataString(lineId)}{(lineId is "." or ".." ? "%20" : "")}";

    public static Dictionary<string, long> Promises(ScheduleUpdated schedule) => schedule.Orders.ToDictionary(order => order.OrderId, order => order.End.ToUnixTimeSeconds());

    /// <summary>
    /// The line as it now stands, or null if another solve got there first, in which case nothing is stored. Inputs
    /// that came meanwhile are no obstacle, or a steady stream would starve publishing: the line simply stays due.
    /// </summary>
    /// <param name="snapshot">What the plan was made from.</param>
    /// <param name="plan">The result.</param>
    /// <param name="run">Its record.</param>
    /// <param name="answers">When the optimisation that this completes was asked for, if it is one.</param>
    /// <param name="trace">The solve's W3C trace context.</param>
    /// <param name="cancellation">Abandons it.</param>
    public Task<LineRow?> CommitAsync(LineSnapshot snapshot, Plan plan, RunRow run, DateTimeOffset? answers, string? trace, CancellationToken cancellation)
    {
        var from = snapshot.Line;
        var (version, hash) = plan.IsNews ? Version(plan.Schedule, from) : default;
        return store.WriteAsync([from.LineId], async db =>
        {
            var line = await db.Lines.SingleAsync(row => row.LineId == from.LineId, cancellation);
            if ((line.LastVersion, line.PlannedRevision) != (from.LastVersion, from.PlannedRevision))
            {
                return null;
            }

            if (version is not null)
            {
                db.Versions.Add(version);
                db.Outbox.Add(new OutboxRow { LineId = line.LineId, Version = version.Number, Trace = trace, CausedAt = line.DueSince ?? version.CreatedAt });
                (line.LastVersion, line.VersionHash, run.Version) = (version.Number, hash, version.Number);
            }

            (line.PlannedRevision, line.Failures, line.LastError, line.RetryAt) = (from.InputRevision, 0, null, null);
            line.DueSince = line.InputRevision > from.InputRevision ? plan.Schedule.CreatedAt : null;
            line.Proposal = line.ProposalRevision > from.InputRevision ? line.Proposal : null;
            line.WakeAt = AssumedProgress.NextRetirement(plan.Schedule.CreatedAt, snapshot.State, plan.IsNews ? plan.Schedule : snapshot.Published);
            line.NightlyDoneAt = run.Cause == Cause.Nightly ? clock.GetUtcNow() : line.NightlyDoneAt;
            if (answers is not null && line.OptimizeAskedAt == answers)
            {
                (line.Optimize, line.OptimizeAskedAt) = (null, null);
            }

            Append(db, line, run);
            await db.Records.Where(row => row.LineId == line.LineId && row.UntilRevision != null && row.UntilRevision <= from.InputRevision).ExecuteDeleteAsync(cancellation);
            return line;
        }, cancellation);
    }

    /// <summary>Records a solve that threw, and makes the line wait: 1 s at first, doubling up to a minute.</summary>
    public Task RecordFailureAsync(RunRow run, CancellationToken cancellation) => store.WriteAsync([run.LineId], async db =>
    {
        var line = await db.Lines.SingleAsync(row => row.LineId == run.LineId, cancellation);
        (line.LastError, line.RetryAt) = (run.Error, clock.GetUtcNow().AddSeconds(Math.Min(Math.Pow(2, line.Failures++), 60)));
        run.InputRevision = line.InputRevision;
        Append(db, line, run);
        return line;
    }, cancellation);

    private static void Append(FlowShopDb db, LineRow line, RunRow run)
    {
        run.Number = ++line.LastRun;
        db.Runs.Add(run);
    }

    /// <summary>Made before the transaction, so that other writers do not wait for the packing.</summary>
    private static (VersionRow? Row, string Hash) Version(ScheduleUpdated schedule, LineRow line)
    {
        schedule = schedule with { Href = $"{Href(line.LineId)}/schedules/{schedule.Version}" };
        var (json, hash) = HashChain.Seal(schedule, line.VersionHash, line.InputHash);
        var row = new VersionRow
        {
            LineId = line.LineId,
            Number = schedule.Version,
            CreatedAt = schedule.CreatedAt,
            InputRevision = schedule.InputRevision,
            LastMessage = line.LastMessage,
            Summary = Packed.Pack(Json.Write(VersionSummary.Of(schedule with { Hash = hash }))),
            Promises = Packed.Pack(Json.Write(Promises(schedule))),
            Schedule = Packed.Pack(json),
        };
        return (row, hash);
    }
}
