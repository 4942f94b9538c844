using FlowShop.Solver.Calm;

namespace FlowShop.Solver.Tests;

public sealed class SequencerTests
{
    private static readonly SolveOptions Counted = new() { Iterations = 60, Threads = 2, Seed = 7 };

    [Theory]
    [InlineData(0, 3)]
    [InlineData(1, 3)]
    [InlineData(1, 1)]
    [InlineData(12, 1)]
    [InlineData(40, 60)]
    public void Every_algorithm_solves_the_odd_shapes(int jobs, int machines)
    {
        var instance = Instance.Random(new Random(jobs), jobs, machines, Math.Max(jobs, 1), 99, 30);
        foreach (var algorithm in Enum.GetValues<Algorithm>())
        {
            var solution = Sequencer.Solve(instance.ToProblem(), Counted with { Algorithm = algorithm });
            Assert.Equal(instance.Makespan(solution.Sequence), solution.Makespan);
            Assert.InRange(solution.LowerBound, 0, solution.Makespan);
        }
    }

    [Theory]
    [InlineData(70, 70, 99, "beam-search")]
    [InlineData(70, 70, 500_000, "iterated-greedy")]
    [InlineData(40, 40, int.MaxValue, "iterated-greedy")]
    [InlineData(90, 8, 99, "campaign-moves")]
    public void Counted_iterations_give_the_same_result_on_every_vector_width(int jobs, int products, int longest, string stage)
    {
        var instance = products == jobs ? Instance.Random(new Random(1), jobs, 6, products, longest, longest) : PlantWorkload.Generate(jobs, 6, products, 1);
        var solutions = Array.ConvertAll([128, 256, 512, 512], bits => Sequencer.Solve(instance.ToProblem(), Counted with { VectorBits = bits }));

        Assert.All(solutions, solution => Assert.Equal(solutions[0].Sequence, solution.Sequence));
        Assert.All(solutions[0].Stages, each => Assert.Equal(instance.Makespan(each.Sequence), each.Makespan));
        Assert.Equal(["neht-rb", "local-search"], solutions[0].Stages.Take(2).Select(each => each.Name));
        Assert.Contains(solutions[0].Stages, each => each.Name == stage);
        Assert.True(solutions[0].Makespan < solutions[0].Stages[1].Makespan);
    }

    [Fact]
    public void A_small_problem_is_solved_exactly_and_proven()
    {
        var random = new Random(2);
        foreach (var instance in Enumerable.Range(0, 30).Select(_ => Instance.Random(random, 7, 3, random.Next(1, 8), 99, 99)))
        {
            var solution = Sequencer.Solve(instance.ToProblem(), Counted);
            Assert.Equal((instance.Optimum(), solution.Makespan), (solution.Makespan, solution.LowerBound));
        }
    }

    [Fact]
    public async Task A_proven_optimum_ends_a_search_that_has_a_day()
    {
        var problem = Instance.Random(new Random(3), 50, 1, 50, 99, 0).ToProblem();
        var solution = await Task.Run(() => Sequencer.Solve(problem, new SolveOptions { Time = TimeSpan.FromDays(1) })).WaitAsync(Wait.Limit);

        Assert.Equal(solution.LowerBound, solution.Makespan);
    }

    [Fact]
    public async Task Cancelling_returns_the_best_so_far()
    {
        var (instance, reported) = (PublicInstance.Named("SDST50_ta042").Generate(), new List<long>());
        using var cancellation = new CancellationTokenSource(100);
        var solution = await Task.Run(() => Sequencer.Solve(instance.ToProblem(), new SolveOptions { Time = TimeSpan.FromDays(1), Improved = reported.Add }, cancellation.Token)).WaitAsync(Wait.Limit);

        Assert.Equal(instance.Makespan(solution.Sequence), reported[^1]);
        Assert.Equal(reported.OrderDescending(), reported);
    }

    [Fact]
    public void Without_time_it_still_finishes_neht_rb_and_keeps_a_better_start()
    {
        var problem = PublicInstance.Named("SDST50_ta042").Generate().ToProblem();
        var (hurried, good) = (Sequencer.Solve(problem, new SolveOptions { Time = TimeSpan.Zero }), Sequencer.Solve(problem, Counted));

        Assert.Equal(good.Stages[0].Sequence, hurried.Stages[0].Sequence);
        Assert.Equal(good.Makespan, Sequencer.Solve(problem, new SolveOptions { Time = TimeSpan.Zero, Starts = [good.Sequence] }).Makespan);
    }

    [Fact]
    public void One_option_runs_the_papers_algorithms_alone() => Assert.Equal(
        ["neht-rb", "local-search", "grasp"],
        Sequencer.Solve(PublicInstance.Named("SDST50_ta042").Generate().ToProblem(), Counted with { Algorithm = Algorithm.Grasp, PaperOnly = true }).Stages.Select(stage => stage.Name));

    [Fact]
    public void Bad_arguments_are_refused()
    {
        var builder = new ProblemBuilder(3, 2);

        Assert.Throws<ArgumentOutOfRangeException>(() => builder.SetProcessing(3, 0, 1));
        Assert.Throws<ArgumentOutOfRangeException>(() => builder.SetSetup(0, 1, 0, -1));
        Assert.ThrowsAny<ArgumentException>(() => Sequencer.Solve(builder.Build(), new SolveOptions { Starts = [[0, 0, 1]] }));
        Assert.Throws<InvalidOperationException>(() => builder.SetProcessing(0, 0, 1));
    }

    [Fact]
    public void The_moved_orders_are_a_smallest_set()
    {
        foreach (var ranks in Instance.Permutations([0, 1, 2, 3, 4, 5]))
        {
            bool InOrderWithout(Func<int, bool> gone) => ranks.Where((_, position) => !gone(position)).ToList() is var rest && rest.SequenceEqual(rest.Order());
            var moved = Moves.Moved(ranks);

            Assert.True(InOrderWithout(position => moved[position]));
            Assert.Equal(Enumerable.Range(0, 64).Where(set => InOrderWithout(position => (set >> position & 1) == 1)).Min(int.PopCount), moved.Count(flag => flag));
        }
    }
}
