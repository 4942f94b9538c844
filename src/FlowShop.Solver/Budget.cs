using System.Runtime.CompilerServices;

namespace FlowShop.Solver;

/// <summary>What one stage may spend: a stretch of time, or a number of iterations, which makes a run repeatable.</summary>
internal readonly struct Budget
{
    private readonly TimeProvider clock;
    private readonly long start;
    private readonly long end;
    private readonly CancellationToken stop;

    private Budget(TimeProvider clock, long start, long end, long? iterations, CancellationToken stop) =>
        (this.clock, this.start, this.end, Iterations, this.stop) = (clock, start, end, iterations, stop);

    /// <summary>Null when the budget is time.</summary>
    public long? Iterations { get; }

    public bool IsOver
    {
        [MethodImpl(Hot.Inline)]
        get => stop.IsCancellationRequested || (Iterations is null && clock.GetTimestamp() >= end);
    }

    public bool IsCancelled => stop.IsCancellationRequested;

    public double SecondsLeft => Math.Max(0, end - clock.GetTimestamp()) / (double)clock.TimestampFrequency;

    public double SecondsSpent => (clock.GetTimestamp() - start) / (double)clock.TimestampFrequency;

    public static Budget Of(SolveOptions options, CancellationToken stop) =>
        options.Iterations is { } iterations ? OfIterations(iterations, stop) : OfTime(options.Time, options.Clock, stop);

    public static Budget OfTime(TimeSpan time, TimeProvider clock, CancellationToken stop)
    {
        var now = clock.GetTimestamp();
        return new Budget(clock, now, now + (long)Math.Min(time.TotalSeconds * clock.TimestampFrequency, long.MaxValue / 4), null, stop);
    }

    public static Budget OfIterations(long iterations, CancellationToken stop) => new(TimeProvider.System, 0, 0, iterations, stop);

    /// <summary>A share of what is left, beginning now. Iterations are not used up: a share of them is a share of all.</summary>
    public Budget Share(double share)
    {
        if (Iterations is { } iterations)
        {
            return OfIterations((long)Math.Ceiling(iterations * share), stop);
        }

        var now = clock.GetTimestamp();
        return new Budget(clock, now, now + (long)(Math.Max(0, end - now) * share), null, stop);
    }

    /// <summary>From 0 to 1, where 1 means stop.</summary>
    [MethodImpl(Hot.Inline)]
    public double Spent(long iterationsDone)
    {
        var (done, all) = Iterations is { } iterations ? (iterationsDone, iterations) : (clock.GetTimestamp() - start, end - start);
        return done >= all || stop.IsCancellationRequested ? 1 : done / (double)all;
    }
}
