using FlowShop.Solver.Bounds;
using FlowShop.Solver.Paper;

namespace FlowShop.Solver.Tests;

public sealed class PaperTests
{
    private static readonly SolveOptions Construction = new() { Algorithm = Algorithm.NehtRb, LocalSearch = false, Iterations = 1, Threads = 1 };

    [Fact]
    public void Neht_rb_inserts_by_falling_work_at_the_earliest_best_place()
    {
        foreach (var instance in Instances(seed: 1, count: 200, mostJobs: 14))
        {
            var expected = Enumerable.Range(0, instance.Jobs).OrderByDescending(job => instance.Runs[job].Sum()).Aggregate(
                (int[])[], (placed, job) => Enumerable.Range(0, placed.Length + 1).Select(gap => (int[])[.. placed[..gap], job, .. placed[gap..]]).MinBy(instance.PartialMakespan)!);

            Assert.Equal(expected, Sequencer.Solve(instance.ToProblem(), Construction).Sequence);
        }
    }

    [Fact]
    public void Grasp_with_lambda_one_is_neht_rb()
    {
        foreach (var (seed, problem) in Instances(seed: 2, count: 100, mostJobs: 40).Select(instance => instance.ToProblem()).Index())
        {
            Assert.Equal(Sequencer.Solve(problem, Construction).Sequence, Grasp.Construct(problem, 1, 3, new SeededRandom(seed), Budget.OfIterations(1, default))!.Jobs);
        }
    }

    [Fact]
    public void Grasp_with_lambda_two_depends_on_its_seed_alone()
    {
        var problem = Instance.Random(new Random(3), 30, 5, 30, 99, 20).ToProblem();
        int[] Build(int seed) => Grasp.Construct(problem, 2, 5, new SeededRandom(seed), Budget.OfIterations(1, default))!.Jobs;

        Assert.Equal(Build(1), Build(1));
        Assert.NotEqual(Build(1), Build(2));
    }

    [Fact]
    public void The_bound_never_passes_the_optimum_and_often_meets_it()
    {
        var tight = 0;
        foreach (var instance in Instances(seed: 4, count: 400, mostJobs: 6))
        {
            var problem = instance.ToProblem();
            var (bound, optimum) = (LowerBound.Of(problem, [.. Enumerable.Range(0, instance.Jobs)], Budget.OfIterations(1, default)) * problem.Unit, instance.Optimum());
            Assert.InRange(bound, 0, optimum);
            tight += bound == optimum ? 1 : 0;
        }

        Assert.InRange(tight, 100, 400);
    }

    [Fact]
    public void Setup_finds_a_hidden_tour_without_changeovers()
    {
        int[] tour = [.. Enumerable.Range(0, 12).Select(step => step * 5 % 12)];
        int[][] matrix = [.. Enumerable.Range(0, 12).Select(from => Enumerable.Range(0, 12).Select(to => to != 0 && to == (from + 5) % 12 ? 0 : 50).ToArray())];
        var problem = new Instance([.. Enumerable.Repeat<int[]>([7], 12)], [matrix]).ToProblem();

        Assert.Equal(tour, Sequencer.Solve(problem, Construction with { Algorithm = Algorithm.Setup }).Sequence);
    }

    /// <summary>Half have tiny times, so that ties and zeros are common.</summary>
    private static IEnumerable<Instance> Instances(int seed, int count, int mostJobs)
    {
        var random = new Random(seed);
        return Enumerable.Range(0, count).Select(index => random.Next(1, mostJobs + 1) is var jobs
            ? Instance.Random(random, jobs, random.Next(1, 6), random.Next(1, jobs + 1), index % 2 == 0 ? 3 : 99, index % 3 == 0 ? 2 : 120)
            : null!);
    }
}
