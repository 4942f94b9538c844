using System.Runtime.CompilerServices;

namespace FlowShop.Solver.Dated;

/// <summary>A stretch of working time in which one machine stands still. Work on it pauses and resumes.</summary>
internal readonly record struct Standstill(long From, long To);

/// <summary>The whole line closes when this much working time has passed, and has then been closed this long in all.</summary>
internal readonly record struct Closing(long After, long ClosedSoFar);

/// <summary>
/// What a plant adds to a <see cref="Problem"/>. The search runs in working time, in which the line never closes;
/// due dates and scores are in clock time. Both count from the same 0, in the unit that the problem was built in.
/// </summary>
internal sealed class Dates(Problem problem)
{
    public const long NeverDue = long.MaxValue / 4;

    public Problem Problem => problem;

    /// <summary>By job, in working time.</summary>
    public long[] Release { get; } = new long[problem.Jobs];

    /// <summary>By job, in clock time.</summary>
    public long[] Due { get; } = [.. Enumerable.Repeat(NeverDue, problem.Jobs)];

    public double[] Weight { get; } = [.. Enumerable.Repeat(1.0, problem.Jobs)];

    /// <summary>By pair of products: on how many machines that changeover is forbidden.</summary>
    public byte[] Forbidden { get; } = new byte[(problem.Products + 1) * (problem.Products + 1)];

    /// <summary>By machine, in order and apart.</summary>
    public Standstill[][] Standstills { get; } = [.. Enumerable.Repeat<Standstill[]>([], problem.Machines)];

    /// <summary>In order.</summary>
    public Closing[] Closings { get; set; } = [];

    /// <summary>What the work ahead of these jobs has scored already. Percentages are of the whole plan.</summary>
    public Score Ahead { get; set; }

    /// <summary>False when only the makespan and the setups depend on the sequence, so heads and tails price exactly.</summary>
    public bool AnyDates() => Release.Any(time => time > 0) || Due.Any(time => time < NeverDue) || Standstills.Any(stops => stops.Length > 0);

    /// <summary>When work that ends at this working time ends by the clock.</summary>
    [MethodImpl(Hot.Loop)]
    public long OnClock(long working)
    {
        var (low, high) = (0, Closings.Length);
        while (low < high)
        {
            var middle = (low + high) >> 1;
            (low, high) = Closings[middle].After < working ? (middle + 1, high) : (low, middle);
        }

        return low == 0 ? working : working + Closings[low - 1].ClosedSoFar;
    }

    /// <summary>Runs a job after <paramref name="before"/>, and returns its weighted lateness. The two fronts may be one.</summary>
    [MethodImpl(Hot.Loop)]
    public double Advance(ReadOnlySpan<long> before, int lastProduct, int job, Span<long> after)
    {
        var setups = problem.Setups(lastProduct, problem.ProductOf[job]);
        var runs = problem.Processing(job);
        var (end, unit, standstills) = (Release[job], problem.Unit, Standstills);
        unchecked
        {
            for (var machine = 0; machine < after.Length; machine++)
            {
                var stops = standstills[machine];
                after[machine] = end = stops.Length == 0
                    ? Branchless.Max(end, before[machine] + (setups[machine] * unit)) + (runs[machine] * unit)
                    : Work(stops, Math.Max(end, Work(stops, before[machine], setups[machine] * unit)), runs[machine] * unit);
            }

            return Due[job] == NeverDue ? 0 : Weight[job] * Math.Max(0, OnClock(end) - Due[job]);
        }
    }

    [MethodImpl(Hot.Loop)]
    private static long Work(Standstill[] stops, long start, long time)
    {
        var end = start + time;
        for (var index = 0; index < stops.Length && time > 0 && stops[index].From < end; index++)
        {
            end += Math.Max(0, stops[index].To - Math.Max(start, stops[index].From));
        }

        return end;
    }
}
