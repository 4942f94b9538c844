using FlowShop.Contracts;
using FlowShop.Planning;
using FlowShop.Planning.Line;
using FlowShop.Planning.Messages;
using FlowShop.Planning.Reading;
using FlowShop.Planning.Sequencing;
using FlowShop.Planning.Timing;
using FlowShop.Solver;
using FlowShop.Storage.Engines;
using FlowShop.Storage.Rows;
using Microsoft.EntityFrameworkCore;

namespace FlowShop.Storage.History;

/// <summary>A line at one moment: as it is, as it was last planned, and its published schedule.</summary>
internal sealed record LineSnapshot(LineRow Line, LineState State, LineState PlannedState, ScheduleUpdated? Published)
{
    /// <summary>Null if there is no such line.</summary>
    public static async Task<LineSnapshot?> LoadAsync(Store store, string lineId, CancellationToken cancellation)
    {
        var (line, rows, schedule) = await store.ReadSnapshotAsync(
            async db => await db.Lines.SingleOrDefaultAsync(row => row.LineId == lineId, cancellation) is not { } found ? default : (
                found,
                await db.Records.Where(row => row.LineId == lineId && row.IsOpen).ToListAsync(cancellation),
                await db.Versions.Where(row => row.LineId == lineId && row.Number == found.LastVersion).Select(row => row.Schedule).SingleOrDefaultAsync(cancellation)),
            cancellation);
        if (line is null)
        {
            return null;
        }

        var records = rows.ConvertAll(row => (row.FromRevision, row.UntilRevision, Record: row.Read()));
        return new LineSnapshot(line, At(line.InputRevision), At(line.PlannedRevision), schedule is null ? null : Packed.Read<ScheduleUpdated>(schedule));

        LineState At(long revision) => new(lineId, revision, records.Where(row => row.FromRevision <= revision && !(row.UntilRevision <= revision)).Select(row => row.Record));
    }

    /// <summary>Versions are dated to the millisecond and never backwards, so exactly one is in force at any instant.</summary>
    public PlanRequest Request(DateTimeOffset now, SolveOptions search) => new(
        State,
        DateTimeOffset.FromUnixTimeMilliseconds(Math.Max(now.ToUnixTimeMilliseconds(), (Published?.CreatedAt.ToUnixTimeMilliseconds() ?? 0) + 1)),
        search)
    {
        Published = Published,
        PlannedState = PlannedState,
        Proposal = Line.Proposal is null ? null : Json.Read<List<string>>(Line.Proposal),
    };

    /// <summary>The request as it would be after these messages, and after the clock. Nothing is stored.</summary>
    /// <param name="messages">What to try.</param>
    /// <param name="now">When.</param>
    /// <param name="search">How to search.</param>
    /// <param name="touched">The records that the messages name, which may be closed ones that the snapshot lacks.</param>
    public PlanRequest Preview(IEnumerable<ReadMessage> messages, DateTimeOffset now, SolveOptions search, IEnumerable<RecordRow>? touched = null)
    {
        var book = new LineBook(Line.LineId, Line.InputRevision, Line.OpenOrders, State.Records.UnionBy(touched?.Select(row => row.Read()) ?? [], record => record.Key()));
        IEnumerable<ReadMessage> assumed = AssumedReports(now) is { } reports ? [MessageReader.Read(ReportProgress.Name, reports)] : [];
        book.Apply([.. messages.Concat(assumed).Select(message => message.Accepted())]);
        return Request(now, search) with { State = book.State() };
    }

    /// <summary>A plan made while the floor still reported is not taken as followed: it may be days old.</summary>
    public byte[]? AssumedReports(DateTimeOffset now) =>
        Published is not null && PlannedState.Settings?.Progress == ProgressMode.Assumed ? AssumedProgress.Until(now, State, Published) : null;
}
