using System.Collections.Concurrent;
using System.Diagnostics;
using FlowShop.Contracts;
using FlowShop.Planning;
using FlowShop.Planning.Insight;
using FlowShop.Planning.Line;
using FlowShop.Planning.Messages;
using FlowShop.Planning.Sequencing;
using FlowShop.Storage;
using FlowShop.Storage.Engines;
using FlowShop.Storage.History;
using FlowShop.Storage.Intake;
using FlowShop.Storage.Rows;
using FlowShop.Worker.Messaging;
using FlowShop.Worker.Telemetry;

namespace FlowShop.Worker.Rescheduling;

/// <summary>A long search that has ended, to be judged on the line as it now stands.</summary>
internal sealed record Optimisation(Cause Cause, DateTimeOffset AskedAt, ScheduleUpdated Found);

/// <summary>Plans one line and stores the result: one solve per line at a time, outside any transaction.</summary>
internal sealed class LineSolver(
    Store store, Inbox inbox, LineHistory history, Publisher publisher, SolveQueue queue, SolverThreads threads, OutboxSignal outbox, Metrics metrics, TimeProvider clock, ILogger<LineSolver> logger)
{
    /// <summary>How long a solve lets a flood of messages go first, so that a burst collapses into few solves.</summary>
    private static readonly TimeSpan LongestYield = TimeSpan.FromSeconds(2);

    // The lines on which a finished search is waiting for its turn.
    private readonly ConcurrentDictionary<string, bool> optimised = [];

    public static string WorkerName { get; } = $"{Environment.MachineName}:{Environment.ProcessId}";

    public static RunRow Run(PlanRequest request, IReadOnlyList<SolverStage> stages, double elapsedMs) => new()
    {
        LineId = request.State.LineId,
        StartedAt = request.Now,
        ElapsedMs = Math.Round(elapsedMs, 1),
        Cause = request.Cause,
        Seed = request.Search.Seed,
        InputRevision = request.State.InputRevision,
        Worker = WorkerName,
        Stages = Json.Write(stages),
    };

    /// <summary>Never throws: whatever goes wrong, the line stays due and is swept up again.</summary>
    public Task SolveIfDueAsync(string lineId, CancellationToken cancellation) => GuardAsync(lineId, Cause.Change, async () =>
    {
        for (var began = clock.GetTimestamp(); queue.IsFlooded && clock.GetElapsedTime(began) < LongestYield;)
        {
            await Task.Delay(50, cancellation);
        }

        await TrySolveAsync(lineId, null, cancellation);
    }, cancellation);

    /// <summary>Waits for its turn on the line. Under a steady stream of changes it goes before the next of them.</summary>
    public async Task FinishAsync(string lineId, Optimisation optimisation, CancellationToken cancellation)
    {
        optimised[lineId] = true;
        try
        {
            while (!await TrySolveAsync(lineId, optimisation, cancellation))
            {
                await Task.Delay(10, cancellation);
            }
        }
        finally
        {
            optimised.TryRemove(lineId, out _);
            queue.Add(lineId);
        }
    }

    /// <summary>False if another solve has the line, or got there first.</summary>
    private async Task<bool> TrySolveAsync(string lineId, Optimisation? optimisation, CancellationToken cancellation)
    {
        bool stored;
        using (await threads.EnterAsync(cancellation))
        {
            await using var held = await store.TryLockAsync($"solve/{lineId}", cancellation);
            if (held is null)
            {
                return false;
            }

            stored = (optimisation is not null || await IsDueAsync(lineId, cancellation)) && await SolveAsync(lineId, optimisation, cancellation);
        }

        // Whoever woke the line while it was locked was turned away, so look again now that it is not.
        if (!optimised.ContainsKey(lineId) && await IsDueAsync(lineId, cancellation))
        {
            queue.Wake(lineId);
        }

        return stored;
    }

    /// <summary>Records a fault in one line's planning against that line, so that it backs off and stops no other.</summary>
    public async Task GuardAsync(string lineId, Cause cause, Func<Task> work, CancellationToken cancellation)
    {
        try
        {
            await work();
        }
        catch (Exception error) when (error is StoreUnavailableException || cancellation.IsCancellationRequested)
        {
            // No fault of the line's. Health shows an outage, and the sweep comes back to it.
        }
        catch (Exception error)
        {
            logger.SolveFailed(error, Wording.OneLine(lineId));
            var text = Remarks.Shorten(Wording.OneLine($"{error.GetType().Name}: {error.Message}"), 500);
            var run = new RunRow { LineId = lineId, StartedAt = clock.GetUtcNow(), ElapsedMs = 0, Cause = cause, Seed = 0, Worker = WorkerName, Stages = [.. "[]"u8], Error = text };
            await publisher.RecordFailureAsync(run, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task<bool> IsDueAsync(string lineId, CancellationToken cancellation) => await history.LineAsync(lineId, cancellation) is { } line && DueLines.NeedsSolve(line, clock.GetUtcNow());

    private async Task<bool> SolveAsync(string lineId, Optimisation? optimisation, CancellationToken cancellation)
    {
        var began = clock.GetTimestamp();
        var (snapshot, now) = await LoadAsync(lineId, cancellation);
        using var span = Tracing.Start("solve", ActivityKind.Internal, optimisation is null ? snapshot.Line.Trace : null, lineId);
        var request = snapshot.Request(now, threads.ForChange());
        if (optimisation is { Found: var found })
        {
            request = request with { Cause = optimisation.Cause, Proposal = found.Sequence, Search = request.Search with { Seed = found.Seed } };
        }

        var plan = await SolverThreads.PlanAsync(request, cancellation);
        var schedule = plan.Schedule with { Stages = [.. optimisation?.Found.Stages ?? [], .. plan.Schedule.Stages] };
        var elapsed = clock.GetElapsedTime(began) + TimeSpan.FromMilliseconds(optimisation?.Found.Stages.Sum(stage => stage.ElapsedMs) ?? 0);
        var run = Run(request, schedule.Stages, elapsed.TotalMilliseconds);
        if (await publisher.CommitAsync(snapshot, plan with { Schedule = schedule }, run, optimisation?.AskedAt, span?.Id, cancellation) is null)
        {
            return false;
        }

        metrics.SolveTime.Record(elapsed.TotalSeconds, KeyValuePair.Create("cause", (object?)schedule.Cause));
        if (plan.IsNews)
        {
            outbox.Raise();
            Announce(schedule, snapshot);
        }

        return true;
    }

    /// <summary>The line, after the clock has had its say where progress is assumed.</summary>
    private async Task<(LineSnapshot Snapshot, DateTimeOffset Now)> LoadAsync(string lineId, CancellationToken cancellation)
    {
        var (snapshot, now) = ((await LineSnapshot.LoadAsync(store, lineId, cancellation))!, clock.GetUtcNow());
        if (snapshot.AssumedReports(now) is not { } reports)
        {
            return (snapshot, now);
        }

        await inbox.ReceiveAsync([new Delivery([Letter.Open(ReportProgress.Name, reports)], "clock") { Trace = snapshot.Line.Trace }], cancellation);
        return ((await LineSnapshot.LoadAsync(store, lineId, cancellation))!, now);
    }

    private void Announce(ScheduleUpdated schedule, LineSnapshot snapshot)
    {
        if (schedule.LowerBoundMinutes > 0)
        {
            metrics.Gap.Record(100 * ((schedule.MakespanMinutes / schedule.LowerBoundMinutes) - 1));
        }

        var (lineId, diff) = (Wording.OneLine(schedule.LineId), schedule.Diff);
        var summary = $"{schedule.Sequence.Count} orders end {Wording.When(schedule.EndsAt, LineSettings.ZoneOf(snapshot.State.Settings))}, "
            + $"changeovers {Wording.Duration(schedule.ChangeoverMinutes * 60)}, {schedule.Orders.Count(order => order.LateMinutes > 0)} late, {schedule.Held.Count} held; "
            + $"{diff.Added.Count} added, {diff.Removed.Count} removed, {diff.Moved.Count} moved";
        logger.Published(lineId, schedule.Version, schedule.Cause, summary);
    }
}
