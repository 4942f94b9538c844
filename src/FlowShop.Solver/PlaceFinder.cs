using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace FlowShop.Solver;

/// <summary>A gap in a sequence, and the makespan with a block put there.</summary>
internal readonly record struct Place(int Gap, long Makespan);

/// <summary>Prices every place for one block of jobs in O(mn) a job, from heads and tails.</summary>
internal sealed class PlaceFinder(Problem problem)
{
    // A setup table past the second-level cache is read at random, so waiting for memory would be most of the work.
    private readonly bool prefetches = Sse.IsSupported && problem.SetupTimes.Length > 200_000;
    private readonly long[] work = new long[problem.Machines];
    private readonly long[] front = new long[problem.Machines];

    /// <summary>Puts the block at its best place, the earliest of equals.</summary>
    [MethodImpl(Hot.Loop)]
    public void InsertAtBest(JobSequence sequence, ReadOnlySpan<int> block)
    {
        Span<Place> best = stackalloc Place[1];
        FindBest(sequence, block, best);
        sequence.Insert(best[0].Gap, block);
    }

    /// <summary>Fills <paramref name="best"/> with the best places, best and then earliest first, and returns how many there are.</summary>
    [MethodImpl(Hot.Loop)]
    public int FindBest(JobSequence sequence, ReadOnlySpan<int> block, Span<Place> best)
    {
        SumWork(block);
        var (first, last) = (problem.ProductOf[block[0]], problem.ProductOf[block[^1]]);
        var setups = problem.SetupTimes;
        var makespan = sequence.Makespan;
        var (found, cutoff, critical) = (0, long.MaxValue, 0);
        _ = sequence.Tails(0);
        unchecked
        {
            for (var gap = 0; gap <= sequence.Count; gap++)
            {
                if (prefetches)
                {
                    Prefetch(problem.Setups(sequence.ProductAt(gap + 8), first));
                    Prefetch(problem.Setups(last, sequence.ProductAt(gap + 8)));
                }

                var (before, after) = (sequence.ProductAt(gap - 1), sequence.ProductAt(gap));
                var heads = sequence.Heads(gap);
                var tails = sequence.Tails(gap);
                var bridge = problem.SetupIndex(before, after);
                while (critical < heads.Length - 1 && heads[critical] + setups[bridge + critical] + tails[critical] < makespan)
                {
                    critical++;
                }

                // The path straight along the critical machine bounds the price, and rules most gaps out at once.
                var (into, outOf) = (problem.SetupIndex(before, first), problem.SetupIndex(last, after));
                if (heads[critical] + setups[into + critical] + work[critical] + setups[outOf + critical] + tails[critical] >= cutoff)
                {
                    continue;
                }

                var price = Price(heads, before, block, after, tails);
                if (price < cutoff)
                {
                    found = Keep(best, found, new Place(gap, price));
                    cutoff = found == best.Length ? best[^1].Makespan : long.MaxValue;
                }
            }
        }

        return found;
    }

    /// <summary>The makespan with the block in one gap.</summary>
    [MethodImpl(Hot.Loop)]
    public long Price(JobSequence sequence, ReadOnlySpan<int> block, int gap) =>
        Price(sequence.Heads(gap), sequence.ProductAt(gap - 1), block, sequence.ProductAt(gap), sequence.Tails(gap));

    [MethodImpl(Hot.Inline)]
    private static unsafe void Prefetch(ReadOnlySpan<int> times)
    {
        Sse.Prefetch0(Unsafe.AsPointer(in times[0]));
        Sse.Prefetch0(Unsafe.AsPointer(in times[^1]));
    }

    [MethodImpl(Hot.Inline)]
    private static int Keep(Span<Place> best, int found, Place place)
    {
        var slot = Math.Min(found, best.Length - 1);
        for (; slot > 0 && best[slot - 1].Makespan > place.Makespan; slot--)
        {
            best[slot] = best[slot - 1];
        }

        best[slot] = place;
        return Math.Min(found + 1, best.Length);
    }

    [MethodImpl(Hot.Loop)]
    private void SumWork(ReadOnlySpan<int> block)
    {
        Array.Clear(work);
        for (var index = 0; index < block.Length; index++)
        {
            var run = problem.Processing(block[index]);
            var setup = problem.Setups(problem.ProductOf[block[index]], index + 1 < block.Length ? problem.ProductOf[block[index + 1]] : problem.Edge);
            for (var machine = 0; machine < work.Length; machine++)
            {
                work[machine] += (long)run[machine] + setup[machine];
            }
        }
    }

    [MethodImpl(Hot.Loop)]
    private long Price(ReadOnlySpan<long> heads, int before, ReadOnlySpan<int> block, int after, ReadOnlySpan<long> tails)
    {
        var ends = front;
        unchecked
        {
            foreach (var job in block)
            {
                var run = problem.Processing(job);
                var setup = problem.Setups(before, before = problem.ProductOf[job]);
                long end = 0;
                for (var machine = 0; machine < ends.Length; machine++)
                {
                    ends[machine] = end = Branchless.Max(end, heads[machine] + setup[machine]) + run[machine];
                }

                heads = ends;
            }

            var outOf = problem.Setups(before, after);
            long price = 0;
            for (var machine = 0; machine < ends.Length; machine++)
            {
                price = Branchless.Max(price, ends[machine] + outOf[machine] + tails[machine]);
            }

            return price;
        }
    }
}
