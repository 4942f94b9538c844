using System.Runtime.CompilerServices;
using FlowShop.Solver.Vectors;

namespace FlowShop.Solver.Beam;

/// <summary>A partial sequence's possible next job. The score is counted from the level's best parent.</summary>
internal readonly record struct Child(int Parent, ushort Job, ushort Bucket);

/// <summary>
/// The best children of one level. Scores fall into buckets, and the worst bucket is dropped as soon as the others
/// hold enough, so the limit tightens in constant time a child and the kernel can reject most lanes in one compare.
/// </summary>
internal sealed unsafe class Shortlist
{
    private const int Buckets = 1 << 14;

    private readonly Child* offered;
    private readonly Child* sorted;
    private readonly int* counts;
    private readonly int capacity;
    private int wanted;
    private int shift;
    private int stored;
    private int live;
    private int best;
    private int worst;

    public Shortlist(int mostWanted, Arena arena)
    {
        capacity = (4 * mostWanted) + 256;
        offered = arena.Allocate<Child>(capacity);
        sorted = arena.Allocate<Child>(capacity);
        counts = arena.Allocate<int>(Buckets);
        new Span<int>(counts, Buckets).Clear();
    }

    /// <summary>A child must score below this.</summary>
    public int Limit { get; private set; }

    public void Begin(int children)
    {
        // Few children need few buckets, and walking over empty ones would cost more than pricing them.
        shift = children switch { < 32 => 6, < 512 => 5, < 8192 => 4, _ => 3 };
        (wanted, stored, live, best, worst, Limit) = (children, 0, 0, Buckets, 0, Buckets << shift);
    }

    [MethodImpl(Hot.Inline)]
    public void Offer(int score, int parent, int job)
    {
        unchecked
        {
            if (score >= Limit)
            {
                return;
            }

            var bucket = score >> shift;
            offered[stored++] = new Child(parent, (ushort)job, (ushort)bucket);
            counts[bucket]++;
            (best, worst) = (Math.Min(best, bucket), Math.Max(worst, bucket));
            if (++live >= wanted)
            {
                while (live - counts[worst] >= wanted)
                {
                    live -= counts[worst];
                    counts[worst--] = 0;
                }

                Limit = worst << shift;
                if (stored == capacity)
                {
                    Compact();
                }
            }
        }
    }

    /// <summary>The children kept, best first.</summary>
    [MethodImpl(Hot.Loop)]
    public ReadOnlySpan<Child> Finish()
    {
        unchecked
        {
            for (var (bucket, place) = (best, 0); bucket <= worst; bucket++)
            {
                (counts[bucket], place) = (place, place + counts[bucket]);
            }

            Compact();
            for (var index = 0; index < stored; index++)
            {
                sorted[counts[offered[index].Bucket]++] = offered[index];
            }

            new Span<int>(counts + best, Math.Max(0, worst - best + 1)).Clear();
            return new ReadOnlySpan<Child>(sorted, stored);
        }
    }

    [MethodImpl(Hot.Loop)]
    private void Compact()
    {
        var kept = 0;
        for (var index = 0; index < stored; index++)
        {
            offered[kept] = offered[index];
            kept = unchecked(kept + (offered[index].Bucket <= worst ? 1 : 0));
        }

        stored = kept;
    }
}
