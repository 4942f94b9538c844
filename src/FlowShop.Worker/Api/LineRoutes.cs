using FlowShop.Contracts;
using FlowShop.Planning;
using FlowShop.Planning.Insight;
using FlowShop.Planning.Sequencing;
using FlowShop.Storage;
using FlowShop.Storage.Engines;
using FlowShop.Storage.History;
using FlowShop.Worker.Hosting;
using FlowShop.Worker.Nightly;

namespace FlowShop.Worker.Api;

/// <summary><paramref name="Version"/> is null if the solve changed nothing, or failed.</summary>
internal sealed record RunView(long Run, DateTimeOffset StartedAt, double ElapsedMs, Cause Cause, long Seed, long InputRevision, long? Version, string Worker, string? Error, IReadOnlyList<SolverStage> Stages);

/// <summary>The current schedule with what a chart shows around it.</summary>
internal sealed record BoardView(ScheduleUpdated Schedule, Board Board);

internal sealed record OptimizeAccepted(int BudgetMs);

/// <summary>Lines, and what is done to one as a whole.</summary>
internal static class LineRoutes
{
    public static void Map(RouteGroupBuilder api)
    {
        api.MapGet("/lines", async (string? after, int? limit, HttpRequest request, LineHistory history, CancellationToken cancellation) =>
        {
            var paging = new Paging(request, limit ?? 500, null);
            var lines = await history.OverviewsAsync(after?.Replace('\0', ' ') ?? "", paging.Fetch, cancellation);
            return paging.Of(lines.Select(line => new LineView(line)), line => line.LineId, nameof(after));
        });
        api.MapGet("/lines/{id}", async (Id id, LineHistory history, CancellationToken cancellation) => new LineView(await history.OverviewAsync(id, cancellation) ?? throw Problems.NoLine(id)));
        api.MapGet("/lines/{id}/runs", RunsAsync);
        api.MapGet("/lines/{id}/board", BoardAsync);
        api.MapPost("/lines/{id}/optimize", async (Id id, DueLines due, Optimiser optimiser, WorkerSettings settings, CancellationToken cancellation) =>
        {
            var asked = await due.AskToOptimizeAsync(id, cancellation);
            optimiser.Wake();
            return asked ? TypedResults.Accepted($"{Publisher.Href(id)}/runs", new OptimizeAccepted(settings.Nightly.BudgetMs)) : throw Problems.NoLine(id);
        });
    }

    public static async Task RequireLineAsync(this LineHistory history, string lineId, CancellationToken cancellation) =>
        _ = await history.LineAsync(lineId, cancellation) ?? throw Problems.NoLine(lineId);

    private static async Task<Page<RunView>> RunsAsync(Id id, [AsParameters] Paging paging, LineHistory history, CancellationToken cancellation)
    {
        await history.RequireLineAsync(id, cancellation);
        var runs = await history.RunsAsync(id, paging.Start, paging.Fetch, cancellation);
        return paging.Of(
            runs.Select(run => new RunView(run.Number, run.StartedAt, run.ElapsedMs, run.Cause, run.Seed, run.InputRevision, run.Version, run.Worker, run.Error, Json.Read<List<SolverStage>>(run.Stages))),
            run => run.Run);
    }

    private static async Task<BoardView> BoardAsync(Id id, Store store, TimeProvider clock, CancellationToken cancellation)
    {
        var snapshot = await LineSnapshot.LoadAsync(store, id, cancellation) ?? throw Problems.NoLine(id);
        var schedule = snapshot.Published ?? ScheduleWriter.Nothing(snapshot.PlannedState, clock.GetUtcNow());
        return new BoardView(schedule, Board.Of(snapshot.PlannedState, schedule));
    }
}
