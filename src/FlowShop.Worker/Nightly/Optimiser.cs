using System.Collections.Concurrent;
using FlowShop.Planning.Sequencing;
using FlowShop.Storage;
using FlowShop.Storage.Engines;
using FlowShop.Storage.History;
using FlowShop.Worker.Hosting;
using FlowShop.Worker.Rescheduling;

namespace FlowShop.Worker.Nightly;

/// <summary>
/// Runs the long searches that the night or a planner has asked for. A search does not lock its line, so changes are
/// planned meanwhile; its sequence then competes in a short solve of the line as it stands.
/// </summary>
internal sealed class Optimiser(Store store, DueLines due, NightlyTrigger night, LineSolver solver, SolverThreads threads, WorkerSettings settings, TimeProvider clock, ILogger<Optimiser> logger)
    : Patrol(TimeSpan.Zero, logger)
{
    /// <summary>A night that was missed, with the process or its database down, is looked for this often.</summary>
    private static readonly TimeSpan CatchUpInterval = TimeSpan.FromMinutes(5);

    private readonly Signal signal = new();
    private readonly ConcurrentDictionary<string, bool> running = [];
    private DateTimeOffset caughtUpAt;

    public void Wake() => signal.Raise();

    protected override Task RestAsync(CancellationToken stopping) => signal.WaitAsync(TimeSpan.FromMilliseconds(500), stopping);

    /// <summary>Takes one line a round, so that other workers get their turn.</summary>
    protected override async Task RoundAsync(CancellationToken stopping)
    {
        if (clock.GetUtcNow() - caughtUpAt > CatchUpInterval)
        {
            await night.AskAsync(clock.GetUtcNow(), stopping);
            caughtUpAt = clock.GetUtcNow();
        }

        var asked = running.Count < settings.Solver.Threads ? await due.ToOptimizeAsync(stopping) : [];
        foreach (var lineId in asked.Where(lineId => !running.ContainsKey(lineId)))
        {
            if (await store.TryLockAsync($"optimize/{lineId}", stopping) is { } held)
            {
                running[lineId] = true;
                _ = Task.Run(() => RunAsync(lineId, held, asked.Count, stopping), CancellationToken.None);
                return;
            }
        }
    }

    private async Task RunAsync(string lineId, IAsyncDisposable held, int linesAsked, CancellationToken stopping)
    {
        var succeeded = false;
        await using (held)
        {
            await solver.GuardAsync(lineId, Cause.Nightly, async () => succeeded = await OptimiseAsync(lineId, linesAsked, stopping), stopping);
        }

        running.TryRemove(lineId, out _);
        if (succeeded)
        {
            Wake();
        }
    }

    private async Task<bool> OptimiseAsync(string lineId, int linesAsked, CancellationToken stopping)
    {
        // Another worker may have finished it between the list and the lock.
        if (await LineSnapshot.LoadAsync(store, lineId, stopping) is not { Line: { Optimize: { } cause, OptimizeAskedAt: { } askedAt } } snapshot)
        {
            return false;
        }

        var search = await SolverThreads.PlanAsync(snapshot.Preview([], clock.GetUtcNow(), threads.ForNight(linesAsked)) with { Cause = cause }, stopping);
        await solver.FinishAsync(lineId, new Optimisation(cause, askedAt, search.Schedule), stopping);
        return true;
    }
}
