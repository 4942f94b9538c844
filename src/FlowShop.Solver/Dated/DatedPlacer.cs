using System.Runtime.CompilerServices;
using FlowShop.Solver.Vectors;

namespace FlowShop.Solver.Dated;

/// <summary>Finds the best place for a block of jobs by the whole score. Without dates, heads and tails still price it.</summary>
internal sealed class DatedPlacer(Dates dates, int vectorBits, Arena arena)
{
    // Single-precision sums of the same terms in another order differ by about this much.
    private const float Rounding = 2e-6f;

    private readonly Problem problem = dates.Problem;
    private readonly LatenessKernel? kernel = dates.AnyDates() ? LatenessKernel.Create(dates, vectorBits, arena) : null;
    private readonly JobSequence undated = new(dates.Problem);
    private readonly PlaceFinder finder = new(dates.Problem);
    private readonly int[] gaps = new int[dates.Problem.Jobs + 1];
    private readonly float[] lateness = new float[dates.Problem.Jobs + 1];
    private readonly float[] ends = new float[dates.Problem.Jobs + 1];

    public int InsertAtBest(DatedSequence sequence, ReadOnlySpan<int> block) => InsertAtBest(sequence, block, 0, sequence.Count);

    /// <summary>Puts the block in the best gap from <paramref name="first"/> to <paramref name="last"/>, the latest of equals, and returns the gap.</summary>
    [MethodImpl(Hot.Loop)]
    public int InsertAtBest(DatedSequence sequence, ReadOnlySpan<int> block, int first, int last)
    {
        var count = LeastForbidden(sequence.Jobs, block, first, last);
        if (kernel is not null)
        {
            kernel.Price(sequence, block, gaps.AsSpan(0, count), lateness, ends);
        }
        else
        {
            undated.Load(sequence.Jobs);
            for (var index = 0; index < count; index++)
            {
                ends[index] = finder.Price(undated, block, gaps[index]);
            }
        }

        var least = float.MaxValue;
        foreach (var late in lateness.AsSpan(0, count))
        {
            least = Math.Min(least, late);
        }

        var (best, bestEnd, bestChangeover) = (gaps[0], float.MaxValue, 0L);
        for (var index = 0; index < count; index++)
        {
            if (lateness[index] <= least * (1 + Rounding) && ends[index] <= bestEnd)
            {
                var (into, outOf, bridge) = Pairs(sequence.Jobs, block, gaps[index]);
                var changeover = problem.SetupTotals[into] + problem.SetupTotals[outOf] - problem.SetupTotals[bridge];
                (best, bestEnd, bestChangeover) = ends[index] < bestEnd || changeover <= bestChangeover ? (gaps[index], ends[index], changeover) : (best, bestEnd, bestChangeover);
            }
        }

        sequence.Insert(best, block);
        return best;
    }

    /// <summary>Lists the gaps that add the fewest forbidden changeovers: no other can be best.</summary>
    [MethodImpl(Hot.Loop)]
    private int LeastForbidden(ReadOnlySpan<int> jobs, ReadOnlySpan<int> block, int first, int last)
    {
        var (count, least) = (0, int.MaxValue);
        for (var gap = first; gap <= last; gap++)
        {
            var (into, outOf, bridge) = Pairs(jobs, block, gap);
            var added = dates.Forbidden[into] + dates.Forbidden[outOf] - dates.Forbidden[bridge];
            (count, least) = added < least ? (0, added) : (count, least);
            if (added == least)
            {
                gaps[count++] = gap;
            }
        }

        return count;
    }

    [MethodImpl(Hot.Inline)]
    private (int Into, int OutOf, int Bridge) Pairs(ReadOnlySpan<int> jobs, ReadOnlySpan<int> block, int gap)
    {
        var (before, after) = (problem.ProductAt(jobs, gap - 1), problem.ProductAt(jobs, gap));
        return (problem.Pair(before, problem.ProductOf[block[0]]), problem.Pair(problem.ProductOf[block[^1]], after), problem.Pair(before, after));
    }
}
