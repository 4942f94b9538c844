using System.Numerics;
using System.Runtime.CompilerServices;
using FlowShop.Solver.Vectors;

namespace FlowShop.Solver.Beam;

/// <summary>
/// Builds many sequences at once, job by job, and keeps those with the least weighted idle and setup time.
/// Of those that hold the same jobs and end in the same product, only the best is kept.
/// </summary>
internal sealed unsafe class BeamSearch
{
    private const int EntriesPerNode = 24;
    private const int Finalists = 16;

    private readonly BeamTable table;
    private readonly Problem problem;
    private readonly ChildKernel kernel;
    private readonly Shortlist shortlist;
    private readonly Ancestry ancestry;
    private readonly JobSequence timed;
    private readonly ulong[] jobKeys;
    private readonly ulong* seen;
    private readonly int[] weights;
    private readonly int[] traced;
    private readonly int maxWidth;
    private readonly int[] prices;
    private Level level;
    private Level next;

    public BeamSearch(BeamTable table, int maxWidth, int vectorBits, Arena arena)
    {
        (this.table, problem, this.maxWidth) = (table, table.Problem, maxWidth);
        kernel = ChildKernel.Create(table, vectorBits, arena);
        shortlist = new Shortlist(ChildrenFor(maxWidth), arena);
        ancestry = new Ancestry((EntriesPerNode * maxWidth) + (64 * problem.Jobs), arena);
        (level, next) = (new Level(table, maxWidth, arena), new Level(table, maxWidth, arena));
        seen = arena.Allocate<ulong>(SlotsFor(maxWidth));
        prices = new int[problem.Machines];
        (timed, weights, traced) = (new JobSequence(problem), new int[problem.Machines], new int[problem.Jobs]);
        var random = new SeededRandom(0);
        jobKeys = [.. Enumerable.Range(0, problem.Jobs).Select(_ => random.NextBits())];
    }

    /// <summary>The widest beam that fits this much memory.</summary>
    public static int WidthWithin(BeamTable table, long bytes) => (int)(bytes / ((2 * Level.NodeBytes(table)) + (EntriesPerNode * 10) + 128));

    /// <summary>Null if cut short. With <paramref name="paced"/>, the width follows the clock so that the beam ends with the budget.</summary>
    [MethodImpl(Hot.Loop)]
    public Candidate? Run(Guide guide, int width, bool paced, Budget budget)
    {
        Begin();
        var pace = new Pace(budget);
        var leastScore = 0L;
        guide.Weigh(0, new ReadOnlySpan<int>(level.Waste(level[0]), weights.Length), weights);
        guide.Price(0, prices);
        for (var placed = 0; placed < problem.Jobs; placed++)
        {
            // A paced beam narrows to one node instead, and still ends.
            if (paced ? budget.IsCancelled : budget.IsOver)
            {
                return null;
            }

            if (ancestry.Free < Math.Min(width, maxWidth) + problem.Jobs)
            {
                ancestry.Collect(level.Count);
            }

            // One entry is kept back for every later level.
            var room = Math.Clamp(Math.Min(width, ancestry.Free - problem.Jobs), 1, maxWidth);
            shortlist.Begin(ChildrenFor(room));
            kernel.Expand(level, leastScore, weights, prices, shortlist);
            guide.Weigh(placed + 1, new ReadOnlySpan<int>(level.Waste(level[0]), weights.Length), weights);
            guide.Price(placed + 1, prices);
            leastScore = Grow(shortlist.Finish(), room);
            width = paced ? pace.Width(width, level.Count, problem.Jobs - placed - 1) : width;
            (level, next) = (next, level);
        }

        return BestFinalist();
    }

    // Some children turn out to be duplicates.
    private static int ChildrenFor(int width) => width + (width / 8);

    private static int SlotsFor(int width) => (int)BitOperations.RoundUpToPowerOf2((uint)width * 3);

    private void Begin()
    {
        ancestry.Clear();
        level.Count = 1;
        var root = level[0];
        *root = new Level.Node { LastProduct = problem.Edge };
        var free = 0L;
        for (var machine = 0; machine < problem.Machines; machine++)
        {
            var lag = table.Backward ? 0 : Math.Max(0, problem.MachineFree[machine] - free);
            free += lag;
            Level.Lags(root)[machine] = Level.Lag((long)(lag * table.Scale));
            level.Waste(root)[machine] = level.Work(root)[machine] = 0;
        }

        for (var block = 0; block < table.Blocks; block++)
        {
            level.Unplaced(root)[block] = (uint)((1L << Math.Min(BeamTable.Block, problem.Jobs - (block * BeamTable.Block))) - 1);
        }
    }

    /// <summary>Makes the next level from the best distinct children, and returns its least score.</summary>
    [MethodImpl(Hot.Loop)]
    private long Grow(ReadOnlySpan<Child> children, int width)
    {
        var slots = SlotsFor(width);
        new Span<ulong>(seen, slots).Clear();
        var (firstParent, count, least) = (ancestry.FirstOfNewest(level.Count), 0, long.MaxValue);
        unchecked
        {
            for (var index = 0; index < children.Length && count < width; index++)
            {
                var child = children[index];
                var parent = level[child.Parent];
                var (setKey, product) = (parent->SetKey ^ jobKeys[child.Job], problem.ProductOf[child.Job]);
                var key = (setKey + ((ulong)product * 0x9E3779B97F4A7C15)) | 1;
                var slot = (int)(key >> 33) & (slots - 1);
                while (seen[slot] != 0 && seen[slot] != key)
                {
                    slot = (slot + 1) & (slots - 1);
                }

                if (seen[slot] == 0)
                {
                    seen[slot] = key;
                    var node = next[count++];
                    (node->SetKey, node->LastProduct) = (setKey, product);
                    node->Score = Place(parent, child.Job, node);
                    least = Math.Min(least, node->Score);
                    ancestry.Add(firstParent + child.Parent, child.Job);
                }
            }
        }

        next.Count = count;
        return least;
    }

    /// <summary>Times the job after its parent, and returns its score.</summary>
    [MethodImpl(Hot.Loop)]
    private long Place(Level.Node* parent, int job, Level.Node* node)
    {
        unchecked
        {
            var setup = table.SetupsAfter(parent->LastProduct) + table.Offset(job);
            var run = table.Runs + table.Offset(job);
            uint* lags = Level.Lags(parent), newLags = Level.Lags(node);
            int* wasted = level.Waste(parent), newWasted = level.Waste(node);
            int* worked = level.Work(parent), newWorked = level.Work(node);
            long later = 0, score = 0;
            var (weight, price) = (weights, prices);
            for (var machine = 0; machine < weight.Length; machine++, setup += BeamTable.Block, run += BeamTable.Block)
            {
                var early = later - (ushort)lags[machine];
                var waste = Branchless.Max(early, *setup);
                later = waste + *run;
                newLags[machine] = Level.Lag(later - early);
                score += (long)weight[machine] * (newWasted[machine] = wasted[machine] + (int)waste);
                score += (long)price[machine] * (newWorked[machine] = worked[machine] + *run);
            }

            // The first machine waits for no other.
            newLags[0] = 0;
            uint* unplaced = level.Unplaced(parent), newUnplaced = level.Unplaced(node);
            for (var (block, blocks) = (0, table.Blocks); block < blocks; block++)
            {
                newUnplaced[block] = unplaced[block];
            }

            newUnplaced[job >> 5] ^= 1u << job;
            return score;
        }
    }

    /// <summary>Times exactly the few sequences that waste least on the last machine.</summary>
    [MethodImpl(Hot.Loop)]
    private Candidate? BestFinalist()
    {
        Candidate? best = null;
        for (var round = 0; round < Math.Min(Finalists, 1 + (level.Count / 64)); round++)
        {
            var chosen = 0;
            for (var index = 1; index < level.Count; index++)
            {
                chosen = level.Waste(level[index])[problem.Machines - 1] < level.Waste(level[chosen])[problem.Machines - 1] ? index : chosen;
            }

            level.Waste(level[chosen])[problem.Machines - 1] = int.MaxValue;
            ancestry.Trace(ancestry.FirstOfNewest(level.Count) + chosen, traced);
            if (table.Backward)
            {
                Array.Reverse(traced);
            }

            timed.Load(traced);
            best = best is null || timed.Makespan < best.Makespan ? Candidate.Of(timed) : best;
        }

        return best;
    }
}
