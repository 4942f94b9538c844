using System.Runtime.CompilerServices;

namespace FlowShop.Solver.Dated;

/// <summary>A sequence being worked on, scored exactly. Only what follows the earliest edit is timed again.</summary>
internal sealed class DatedSequence
{
    private readonly Dates dates;
    private readonly Problem problem;
    private readonly int[] jobs;

    // Row g of both: after the first g jobs. The makespans here are left at 0.
    private readonly long[] fronts;
    private readonly Score[] sums;
    private int valid;

    public DatedSequence(Dates dates)
    {
        (this.dates, problem) = (dates, dates.Problem);
        (jobs, fronts, sums) = (new int[problem.Jobs], new long[(problem.Jobs + 1) * problem.Machines], new Score[problem.Jobs + 1]);
        sums[0] = dates.Ahead;
        for (var machine = 0; machine < problem.Machines; machine++)
        {
            fronts[machine] = problem.MachineFree[machine] * problem.Unit;
        }
    }

    public int Count { get; private set; }

    public ReadOnlySpan<int> Jobs => jobs.AsSpan(0, Count);

    public Score Score
    {
        [MethodImpl(Hot.Loop)]
        get
        {
            var end = dates.OnClock(Front(Count)[^1]);
            return sums[Count] with { Makespan = Math.Max(end, dates.Ahead.Makespan) };
        }
    }

    public Scored Keep() => new(Jobs.ToArray(), Score);

    public Scored Judge(ReadOnlySpan<int> sequence)
    {
        Load(sequence);
        return Keep();
    }

    /// <summary>When each machine has finished the jobs before a gap.</summary>
    [MethodImpl(Hot.Loop)]
    public ReadOnlySpan<long> Front(int gap)
    {
        for (; valid < gap; valid++)
        {
            var (last, sum) = (problem.ProductAt(Jobs, valid - 1), sums[valid]);
            var pair = problem.Pair(last, problem.ProductOf[jobs[valid]]);
            var late = dates.Advance(Row(valid), last, jobs[valid], Row(valid + 1));
            sums[valid + 1] = new Score(sum.Forbidden + dates.Forbidden[pair], sum.Lateness + late, 0, sum.Changeover + (problem.SetupTotals[pair] * problem.Unit));
        }

        return Row(gap);
    }

    /// <summary>Needs <see cref="Front"/> of that gap first.</summary>
    public double LatenessBefore(int gap) => sums[gap].Lateness;

    [MethodImpl(Hot.Loop)]
    public void Load(ReadOnlySpan<int> sequence)
    {
        valid = Math.Min(valid, sequence.CommonPrefixLength(Jobs));
        sequence.CopyTo(jobs);
        Count = sequence.Length;
    }

    [MethodImpl(Hot.Loop)]
    public void Insert(int gap, ReadOnlySpan<int> block)
    {
        Splice.In(jobs, Count, gap, block);
        (Count, valid) = (Count + block.Length, Math.Min(valid, gap));
    }

    /// <summary>Takes as many jobs as <paramref name="block"/> holds out of the sequence and into it.</summary>
    [MethodImpl(Hot.Loop)]
    public void Remove(int position, Span<int> block)
    {
        Splice.Out(jobs, Count, position, block);
        (Count, valid) = (Count - block.Length, Math.Min(valid, position));
    }

    [MethodImpl(Hot.Inline)]
    private Span<long> Row(int gap) => fronts.AsSpan(gap * problem.Machines, problem.Machines);
}
