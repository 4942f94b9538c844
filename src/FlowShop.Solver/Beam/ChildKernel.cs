using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FlowShop.Solver.Vectors;

namespace FlowShop.Solver.Beam;

/// <summary>Scores every next job of every node of a level, and offers the good ones to the shortlist.</summary>
internal abstract class ChildKernel
{
    public static ChildKernel Create(BeamTable table, int vectorBits, Arena arena) => vectorBits switch
    {
        512 => new ChildKernel<Lanes512<ushort>, Vector512<ushort>>(table, arena),
        256 => new ChildKernel<Lanes256<ushort>, Vector256<ushort>>(table, arena),
        _ => new ChildKernel<Lanes128<ushort>, Vector128<ushort>>(table, arena),
    };

    public abstract void Expand(Level level, long leastScore, ReadOnlySpan<int> weights, ReadOnlySpan<int> prices, Shortlist shortlist);
}

/// <summary>
/// Lanes are next jobs. Times are kept as differences between machines, which is what lets them fit 16 bits. On
/// extreme data a score can still wrap; that misranks a child, the same way on every width, and mistimes nothing.
/// </summary>
internal sealed unsafe class ChildKernel<TLanes, TVector>(BeamTable table, Arena arena) : ChildKernel
    where TLanes : struct, IVectorLanes<TVector, ushort>
    where TVector : unmanaged
{
    private const int HighestToll = 12_000;

    // By machine: the weight of its waste, then the weight of its lack of queue.
    private readonly TVector* spread = arena.Allocate<TVector>(2 * table.Problem.Machines);
    private readonly ushort* tolls = arena.Allocate<ushort>(table.Blocks * BeamTable.Block);

    // A machine that finishes less than this after the one before it is likely to starve on the next job.
    private readonly long safeLag = (long)(2.2 * table.Problem.MeanProcessing * table.Scale);

    [MethodImpl(Hot.Loop)]
    public override void Expand(Level level, long leastScore, ReadOnlySpan<int> weights, ReadOnlySpan<int> prices, Shortlist shortlist)
    {
        Prepare(weights, prices);
        var (lanes, jobs) = (TLanes.Count, table.Blocks * BeamTable.Block);
        var scores = stackalloc TVector[1];
        unchecked
        {
            for (var parent = 0; parent < level.Count; parent++)
            {
                var node = level[parent];
                var behind = (int)Math.Min(node->Score - leastScore, int.MaxValue / 2);
                var setups = table.SetupsAfter(node->LastProduct);
                var unplaced = level.Unplaced(node);
                for (var job = 0; job < jobs && behind < shortlist.Limit; job += lanes)
                {
                    var open = (unplaced[job >> 5] >> (job & 31)) & (uint)((1L << lanes) - 1);
                    if (open == 0)
                    {
                        continue;
                    }

                    var score = *scores = Score(Level.Lags(node), setups + table.Offset(job), table.Runs + table.Offset(job), *(TVector*)(tolls + job), weights.Length);
                    for (open &= TLanes.Bits(TLanes.Less(score, TLanes.All(Math.Min(shortlist.Limit - behind, ushort.MaxValue)))); open != 0; open &= open - 1)
                    {
                        var lane = BitOperations.TrailingZeroCount(open);
                        shortlist.Offer(behind + ((ushort*)scores)[lane], parent, job + lane);
                    }
                }
            }
        }
    }

    [MethodImpl(Hot.Inline)]
    private TVector Score(uint* lags, byte* setups, byte* runs, TVector score, int machines)
    {
        unchecked
        {
            var (longest, safe) = (TLanes.All(BeamTable.LongestTime), TLanes.All(safeLag));
            var weight = spread;
            TVector later = default;
            for (var end = lags + machines; lags < end; lags++, weight += 2, setups += BeamTable.Block, runs += BeamTable.Block)
            {
                // The machine waits for the job or sets up, whichever takes longer, and then ends this much later than before.
                var lag = TLanes.Pairs(lags);
                var waste = TLanes.Max(TLanes.Excess(later, lag), TLanes.Widen(setups));
                var needed = TLanes.Add(later, safe);
                later = TLanes.Add(waste, TLanes.Widen(runs));
                var lack = TLanes.Excess(needed, TLanes.Add(later, lag));
                score = TLanes.Add(score, TLanes.Add(TLanes.Multiply(TLanes.Min(waste, longest), weight[0]), TLanes.Multiply(lack, weight[1])));
            }

            return score;
        }
    }

    /// <summary>A job's toll is its work at this level's prices, raised by a constant so that none is negative.</summary>
    [MethodImpl(Hot.Loop)]
    private void Prepare(ReadOnlySpan<int> weights, ReadOnlySpan<int> prices)
    {
        var rebate = 0;
        for (var machine = 0; machine < weights.Length; machine++)
        {
            spread[2 * machine] = TLanes.All(weights[machine]);
            spread[(2 * machine) + 1] = TLanes.All(machine == 0 ? 0 : (long)((0.6 * weights[machine]) + 0.5));
            rebate -= Math.Min(prices[machine], 0);
        }

        var raise = TLanes.All(Math.Min(rebate * (long)Math.Min((table.Problem.LongestProcessing * table.Scale) + 1, BeamTable.LongestTime), HighestToll));
        for (var job = 0; job < table.Blocks * BeamTable.Block; job += TLanes.Count)
        {
            var toll = raise;
            var runs = table.Runs + table.Offset(job);
            for (var machine = 0; machine < prices.Length; machine++, runs += BeamTable.Block)
            {
                toll = TLanes.Add(toll, TLanes.Multiply(TLanes.All(prices[machine]), TLanes.Widen(runs)));
            }

            *(TVector*)(tolls + job) = toll;
        }
    }
}
