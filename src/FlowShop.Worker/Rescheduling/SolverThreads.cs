using System.Runtime.InteropServices;
using FlowShop.Planning.Sequencing;
using FlowShop.Solver;
using FlowShop.Worker.Hosting;

namespace FlowShop.Worker.Rescheduling;

/// <summary>Shares the cores among solves, on threads of their own so that HTTP and the broker keep the pool.</summary>
internal sealed class SolverThreads(WorkerSettings settings, WarmUp warmUp) : IDisposable
{
    private readonly SemaphoreSlim free = new(SlotsFor(settings));

    /// <summary>How many on-change solves run at once.</summary>
    public int Slots { get; } = SlotsFor(settings);

    /// <summary>With two even on one core, one line can solve while another waits for the disk.</summary>
    public static int SlotsFor(WorkerSettings settings) => Math.Max(2, settings.Solver.Threads);

    /// <summary>Waits for a slot, which is given back by disposing of the result.</summary>
    public async Task<IDisposable> EnterAsync(CancellationToken cancellation)
    {
        await warmUp.Solver.WaitAsync(cancellation);
        await free.WaitAsync(cancellation);
        return new Slot(free);
    }

    /// <summary>A solve that is alone gets all cores. Counted iterations get the same threads always, to stay repeatable.</summary>
    public SolveOptions ForChange() => Options(settings.Change.BudgetMs, settings.Change.Iterations is null ? Slots - free.CurrentCount : 1) with { Iterations = settings.Change.Iterations };

    public SolveOptions ForNight(int sharedWith) => Options(settings.Nightly.BudgetMs, sharedWith) with { Algorithm = Algorithm.Grasp };

    /// <summary>A nightly search yields the cores to any on-change solve.</summary>
    public static Task<Plan> PlanAsync(PlanRequest request, CancellationToken cancellation) => OnOwnThread(() =>
    {
        // A thread's niceness passes to the threads that it starts, so the nice one must not be the one to wake the pool.
        var plan = request.Search.Algorithm == Algorithm.Grasp && OperatingSystem.IsLinux() ? OnOwnThread(Nicely).GetAwaiter().GetResult() : Planner.Plan(request, cancellation);
        cancellation.ThrowIfCancellationRequested();
        return plan;

        Plan Nicely()
        {
            _ = Nice(10);
            return Planner.Plan(request, cancellation);
        }
    });

    public void Dispose() => free.Dispose();

    private static Task<Plan> OnOwnThread(Func<Plan> plan) => Task.Factory.StartNew(plan, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    [DllImport("libc", EntryPoint = "nice")]
    private static extern int Nice(int increment);

    private SolveOptions Options(int milliseconds, int sharedWith) => new()
    {
        Time = TimeSpan.FromMilliseconds(milliseconds),
        Threads = Math.Max(1, settings.Solver.Threads / Math.Max(1, sharedWith)),
        PaperOnly = settings.Solver.PaperOnly,
        Seed = settings.Solver.Seed ?? Random.Shared.Next(),
    };

    private sealed class Slot(SemaphoreSlim free) : IDisposable
    {
        public void Dispose() => free.Release();
    }
}
