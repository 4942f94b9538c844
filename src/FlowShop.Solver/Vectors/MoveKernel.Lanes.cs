using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShop.Solver.Vectors;

/// <summary>
/// Lanes are jobs, by index and not by position, so their setups from and to any neighbour are one load. Each lane
/// keeps the heads and tails of the sequence without its string: it skips the string's positions and takes the
/// bridging setup beside them. A backward sweep stores tails; a forward sweep advances heads and prices each gap.
/// </summary>
internal sealed unsafe class MoveKernel<TLanes, TVector, T> : MoveKernel
    where TLanes : struct, ILanes<TVector, T>
    where TVector : unmanaged
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    private readonly Problem problem;
    private readonly LaneTable<T> into;
    private readonly LaneTable<T>[] outOf;
    private readonly TVector* tails;
    private readonly Column* columns;
    private readonly TVector* positions;

    public MoveKernel(Problem problem, long maxTableBytes, Arena arena)
    {
        this.problem = problem;
        into = new LaneTable<T>(problem, into: true, TLanes.Count, maxTableBytes, arena);
        outOf = [.. Enumerable.Range(0, LongestString).Select(_ => new LaneTable<T>(problem, into: false, TLanes.Count, maxTableBytes, arena))];
        tails = arena.Allocate<TVector>((problem.Jobs + 1L) * problem.Machines);
        columns = arena.Allocate<Column>(problem.Machines);
        positions = arena.Allocate<TVector>(1);
    }

    // The string's length as a type, so that the JIT leaves the unused steps out of the inner loop.
    private interface ILength
    {
        static abstract int Value { get; }
    }

    [MethodImpl(Hot.Loop)]
    public override void Price(JobSequence sequence, ReadOnlySpan<int> positionOf, int batch, int length, Span<Place> best)
    {
        best.Fill(new Place(0, long.MaxValue));
        Span<int> firsts = stackalloc int[TLanes.Count];
        Span<int> lasts = stackalloc int[TLanes.Count];
        var found = stackalloc TVector[2];
        for (var job = batch * Batch; job < Math.Min((batch + 1) * Batch, problem.Jobs); job += TLanes.Count)
        {
            var live = Gather(sequence, positionOf, job, length, firsts, lasts);
            var intoLanes = (TVector*)into.For(job / TLanes.Count, firsts);
            var outOfLanes = (TVector*)outOf[length - 1].For(job / TLanes.Count, lasts);
            SweepBackward(sequence, length);
            switch (length)
            {
                case 1: SweepForward<One>(sequence, intoLanes, outOfLanes, found); break;
                case 2: SweepForward<Two>(sequence, intoLanes, outOfLanes, found); break;
                default: SweepForward<Three>(sequence, intoLanes, outOfLanes, found); break;
            }

            for (var lane = 0; lane < TLanes.Count; lane++)
            {
                var makespan = ((T*)found)[lane];
                if ((live >> lane & 1) != 0 && makespan != T.MaxValue)
                {
                    best[(job % Batch) + lane] = new Place(int.CreateTruncating(((T*)(found + 1))[lane]), long.CreateTruncating(makespan));
                }
            }
        }
    }

    [MethodImpl(Hot.Inline)]
    private static TVector Within(TVector value, TVector from, int count) =>
        TLanes.Select(TLanes.Less(value, from), default, TLanes.Less(value, TLanes.Add(from, TLanes.All(count))));

    /// <summary>Loads each lane's own times. Returns a bit for each lane that has a string.</summary>
    [MethodImpl(Hot.Loop)]
    private uint Gather(JobSequence sequence, ReadOnlySpan<int> positionOf, int firstJob, int length, Span<int> firsts, Span<int> lasts)
    {
        var live = 0u;
        for (var lane = 0; lane < TLanes.Count; lane++)
        {
            var job = Math.Min(firstJob + lane, problem.Jobs - 1);
            var position = positionOf[job];
            firsts[lane] = problem.ProductOf[job];
            lasts[lane] = sequence.ProductAt(position + length - 1);
            ((T*)positions)[lane] = T.CreateTruncating(position);
            if (job != firstJob + lane || position + length > sequence.Count)
            {
                continue;
            }

            live |= 1u << lane;
            Scatter(problem.Setups(sequence.ProductAt(position - 1), sequence.ProductAt(position + length)), &columns->Bridge, lane);
            Scatter(problem.Processing(job), &columns->Run1, lane);
            for (var step = 1; step < length; step++)
            {
                Scatter(problem.Setups(sequence.ProductAt(position + step - 1), sequence.ProductAt(position + step)), step == 1 ? &columns->Setup2 : &columns->Setup3, lane);
                Scatter(problem.Processing(sequence.Jobs[position + step]), step == 1 ? &columns->Run2 : &columns->Run3, lane);
            }
        }

        return live;
    }

    [MethodImpl(Hot.Inline)]
    private static void Scatter(ReadOnlySpan<int> byMachine, TVector* field, int lane)
    {
        unchecked
        {
            var cell = (byte*)((T*)field + lane);
            foreach (var time in byMachine)
            {
                *(T*)cell = T.CreateTruncating(time);
                cell += sizeof(Column);
            }
        }
    }

    [MethodImpl(Hot.Loop)]
    private void SweepBackward(JobSequence sequence, int length)
    {
        var jobs = sequence.Jobs;
        nint machines = problem.Machines;
        var own = *positions;
        fixed (int* processing = problem.ProcessingTimes, setups = problem.SetupTimes)
        {
            unchecked
            {
                var after = tails + (jobs.Length * machines);
                new Span<TVector>(after, (int)machines).Clear();
                for (var position = jobs.Length - 1; position >= 0; position--, after -= machines)
                {
                    var run = processing + (jobs[position] * machines);
                    var setup = setups + problem.SetupIndex(sequence.ProductAt(position), sequence.ProductAt(position + 1));
                    var skips = Within(TLanes.All(position), own, length);
                    var bridges = TLanes.Equal(TLanes.All(position + 1), own);
                    var here = after - machines;
                    var column = columns + machines - 1;
                    TVector rest = default;
                    for (var machine = machines - 1; machine >= 0; machine--, column--)
                    {
                        var next = after[machine];
                        var ready = TLanes.Add(next, TLanes.Select(bridges, column->Bridge, TLanes.All(setup[machine])));
                        rest = TLanes.Add(TLanes.Max(rest, ready), TLanes.All(run[machine]));
                        here[machine] = TLanes.Select(skips, next, rest);
                    }
                }
            }
        }
    }

    /// <summary>Leaves each lane's least makespan, and then its gap, in <paramref name="found"/>.</summary>
    [MethodImpl(Hot.Loop)]
    private void SweepForward<TLength>(JobSequence sequence, TVector* intoLanes, TVector* outOfLanes, TVector* found)
        where TLength : struct, ILength
    {
        var jobs = sequence.Jobs;
        nint machines = problem.Machines;
        var own = *positions;
        var best = TLanes.All(long.CreateTruncating(T.MaxValue));
        TVector bestGap = default;
        for (var machine = 0; machine < machines; machine++)
        {
            columns[machine].Head = TLanes.All(problem.MachineFree[machine]);
        }

        fixed (int* processing = problem.ProcessingTimes, setups = problem.SetupTimes)
        {
            unchecked
            {
                var tail = tails;
                for (var gap = 0; gap <= jobs.Length; gap++, tail += machines)
                {
                    var (before, after) = (sequence.ProductAt(gap - 1), sequence.ProductAt(gap));
                    var run = processing + (jobs[Math.Min(gap, jobs.Length - 1)] * machines);
                    var setup = setups + problem.SetupIndex(before, after);
                    var setupIn = intoLanes + (before * machines);
                    var setupOut = outOfLanes + (after * machines);
                    var here = TLanes.All(gap);
                    var skips = Within(here, own, TLength.Value);
                    var bridges = TLanes.Equal(here, TLanes.Add(own, TLanes.All(TLength.Value)));
                    TVector end1 = default, end2 = default, end3 = default, price = default, advanced = default;
                    var column = columns;
                    for (nint machine = 0; machine < machines; machine++, column++)
                    {
                        var head = column->Head;
                        var end = end1 = TLanes.Add(TLanes.Max(end1, TLanes.Add(head, setupIn[machine])), column->Run1);
                        if (TLength.Value > 1)
                        {
                            end = end2 = TLanes.Add(TLanes.Max(end2, TLanes.Add(end, column->Setup2)), column->Run2);
                        }

                        if (TLength.Value > 2)
                        {
                            end = end3 = TLanes.Add(TLanes.Max(end3, TLanes.Add(end, column->Setup3)), column->Run3);
                        }

                        price = TLanes.Max(price, TLanes.Add(end, TLanes.Add(setupOut[machine], tail[machine])));
                        var ready = TLanes.Add(head, TLanes.Select(bridges, column->Bridge, TLanes.All(setup[machine])));
                        advanced = TLanes.Add(TLanes.Max(advanced, ready), TLanes.All(run[machine]));
                        column->Head = TLanes.Select(skips, head, advanced);
                    }

                    // The gaps that touch a lane's own string are no move.
                    price = TLanes.Select(skips, best, TLanes.Select(bridges, best, price));
                    bestGap = TLanes.Select(TLanes.Less(price, best), here, bestGap);
                    best = TLanes.Min(price, best);
                }
            }
        }

        found[0] = best;
        found[1] = bestGap;
    }

    /// <summary>What the lanes hold for one machine.</summary>
    private struct Column
    {
        public TVector Head, Bridge, Run1, Setup2, Run2, Setup3, Run3;
    }

    private readonly struct One : ILength
    {
        public static int Value => 1;
    }

    private readonly struct Two : ILength
    {
        public static int Value => 2;
    }

    private readonly struct Three : ILength
    {
        public static int Value => 3;
    }
}
