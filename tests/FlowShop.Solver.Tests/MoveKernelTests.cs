using FlowShop.Solver.Paper;
using FlowShop.Solver.Vectors;

namespace FlowShop.Solver.Tests;

public sealed class MoveKernelTests
{
    public static TheoryData<int> Widths => [128, 256, 512];

    /// <summary>Job counts lie on both sides of each lane count, and times grow in small steps across both overflow limits.</summary>
    [Theory]
    [MemberData(nameof(Widths))]
    public void Every_width_and_lane_size_prices_moves_as_a_naive_evaluator_does(int bits)
    {
        var (random, laneSizes) = (new Random(bits), new HashSet<int>());
        foreach (var jobs in (int[])[1, 2, 3, 4, 7, 8, 9, 15, 16, 17, 31, 32, 33, 65])
        {
            foreach (var limit in (double[])[100, ushort.MaxValue, uint.MaxValue])
            {
                foreach (var share in jobs > 33 ? [1] : (double[])[0.5, 0.7, 0.85, 1, 1.3])
                {
                    var longest = (int)Math.Min(int.MaxValue, share * limit / (jobs + 6));
                    var instance = Instance.Random(random, jobs, random.Next(1, 5), random.Next(1, jobs + 1), longest, longest);
                    laneSizes.Add(Compare(instance, bits, random.Next(2) == 0 ? 0 : 1 << 24, random));
                }
            }
        }

        Assert.Equal([16, 32, 64], laneSizes.Order());
    }

    /// <summary>The present sequence is short, and every move of it costs three huge setups.</summary>
    [Theory]
    [MemberData(nameof(Widths))]
    public void A_move_far_worse_than_the_sequence_does_not_wrap_round(int bits)
    {
        foreach (var setup in (int[])[13_000, 13_107, 21_845, 21_846, 32_768, 65_535, 858_993_400, 1_431_655_766, int.MaxValue])
        {
            int[][] matrix = [.. Enumerable.Range(0, 9).Select(from => Enumerable.Range(0, 9).Select(to => to == from + 1 ? 0 : setup).ToArray())];
            Compare(new Instance([.. Enumerable.Repeat<int[]>([1, 2], 9)], [matrix, matrix]), bits, 1 << 24, null);
        }
    }

    [Fact]
    public void Local_search_ends_where_no_string_move_helps_and_allocates_nothing()
    {
        var instance = Instance.Random(new Random(5), 40, 4, 40, 99, 50);
        var problem = instance.ToProblem();
        using var arena = new Arena();
        var (search, sequence) = (new LocalSearch(problem, new MoveKernels(problem, 256, 1 << 24, arena)), new JobSequence(problem));
        int[] start = [.. Enumerable.Range(0, 40)];
        var allocated = 0L;
        for (var round = 0; round < 2; round++)
        {
            sequence.Load(start);
            allocated = GC.GetAllocatedBytesForCurrentThread();
            search.Improve(sequence, 3, Budget.OfIterations(1, default));
            allocated = GC.GetAllocatedBytesForCurrentThread() - allocated;
        }

        var jobs = sequence.Jobs.ToArray();
        Assert.Equal(0, allocated);
        Assert.All((int[])[1, 2, 3], length => Assert.All(Enumerable.Range(0, 41 - length), position => Assert.True(BestMove(instance, jobs, position, length) >= instance.Makespan(jobs))));
    }

    private static long? BestMove(Instance instance, int[] jobs, int position, int length)
    {
        int[] rest = position + length > jobs.Length ? [] : [.. jobs[..position], .. jobs[(position + length)..]];
        return Enumerable.Range(0, rest.Length + 1).Where(gap => gap != position && rest.Length > 0)
            .Min(gap => (long?)instance.PartialMakespan([.. rest[..gap], .. jobs[position..(position + length)], .. rest[gap..]]));
    }

    private static int Compare(Instance instance, int bits, long tableBytes, Random? random)
    {
        var problem = instance.ToProblem();
        int[] jobs = [.. Enumerable.Range(0, instance.Jobs)];
        random?.Shuffle(jobs);
        int[] positionOf = [.. Enumerable.Range(0, jobs.Length).Select(job => Array.IndexOf(jobs, job))];
        using var arena = new Arena();
        var (kernels, sequence, best) = (new MoveKernels(problem, bits, tableBytes, arena), new JobSequence(problem), new Place[MoveKernel.Batch]);
        sequence.Load(jobs);
        Assert.Equal(instance.Makespan(jobs), sequence.Makespan * problem.Unit);
        for (var length = 1; length <= MoveKernel.LongestString && length < jobs.Length; length++)
        {
            foreach (var batch in Enumerable.Range(0, jobs.Length).Chunk(MoveKernel.Batch))
            {
                kernels.For(sequence.Makespan).Price(sequence, positionOf, batch[0] / MoveKernel.Batch, length, best);
                Assert.Equal(
                    batch.Select(job => BestMove(instance, jobs, positionOf[job], length)),
                    best.Take(batch.Length).Select(move => move.Makespan == long.MaxValue ? null : (long?)move.Makespan * problem.Unit));
            }
        }

        return kernels.LaneBits(sequence.Makespan);
    }
}
