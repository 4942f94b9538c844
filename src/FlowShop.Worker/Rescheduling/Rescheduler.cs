using FlowShop.Storage;
using FlowShop.Worker.Hosting;

namespace FlowShop.Worker.Rescheduling;

/// <summary>Solves the lines in the queue, and sweeps the store for any that a crash, a back-off or the clock has left due.</summary>
internal sealed class Rescheduler(SolveQueue queue, LineSolver solver, SolverThreads threads, DueLines due, ILogger<Rescheduler> logger) : Patrol(TimeSpan.FromSeconds(1), logger)
{
    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        Task.WhenAll([base.ExecuteAsync(stoppingToken), .. Enumerable.Range(0, threads.Slots).Select(_ => WorkAsync(stoppingToken))]);

    protected override async Task RoundAsync(CancellationToken stopping) => (await due.ToSolveAsync(stopping)).ForEach(queue.Add);

    private async Task WorkAsync(CancellationToken stopping)
    {
        while (!stopping.IsCancellationRequested)
        {
            await solver.SolveIfDueAsync(await queue.TakeAsync(stopping), stopping);
        }
    }
}
