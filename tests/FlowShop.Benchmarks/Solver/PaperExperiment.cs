using FlowShop.Solver;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace FlowShop.Benchmarks.Solver;

/// <summary>Ríos-Mercado and Bard's experiment: three heuristics with local search, on 20 instances of each size.</summary>
internal static class PaperExperiment
{
    private static readonly (string Name, Algorithm Algorithm)[] Heuristics = [("SETUP", Algorithm.Setup), ("NEHT-RB", Algorithm.NehtRb), ("GRASP", Algorithm.Grasp)];

    // The paper's figures: times best, mean gap in percent, mean seconds on a SPARCstation 10, and Wilcoxon's winner.
    private static readonly (int Machines, int Jobs, string Best, string Gap, string Seconds, string Winner)[] Published =
    [
        (2, 20, "0 / 3 / 17", "2.6 / 2.1 / 1.4", "0.1 / 0.1 / 2.5", "GRASP"),
        (2, 50, "5 / 2 / 14", "1.2 / 1.4 / 1.1", "1.9 / 1.2 / 18.4", "GRASP"),
        (2, 100, "14 / 3 / 5", "0.8 / 1.2 / 1.0", "12.6 / 8.9 / 114.3", "SETUP"),
        (4, 20, "0 / 2 / 18", "9.1 / 7.0 / 6.1", "0.4 / 0.2 / 4.1", "GRASP"),
        (4, 50, "1 / 3 / 16", "4.3 / 3.7 / 3.2", "4.2 / 2.6 / 33.3", "GRASP"),
        (4, 100, "1 / 1 / 18", "3.5 / 3.2 / 2.7", "23.6 / 18.9 / 219.0", "GRASP"),
        (6, 20, "1 / 4 / 15", "17.7 / 14.1 / 13.2", "0.5 / 0.3 / 6.0", "GRASP"),
        (6, 50, "0 / 2 / 18", "8.4 / 6.8 / 6.1", "7.0 / 3.6 / 49.5", "GRASP"),
        (6, 100, "0 / 2 / 18", "6.2 / 5.1 / 4.7", "43.1 / 30.2 / 328.8", "GRASP"),
    ];

    public static void Run()
    {
        Table.Head("m × n", "Times best", "Paper", "Mean gap %", "Paper", "Mean ms", "Paper, seconds", "Friedman p", "Wilcoxon winner", "Paper");
        foreach (var cell in Published)
        {
            var random = new Random((1000 * cell.Machines) + cell.Jobs);
            var runs = Enumerable.Range(0, 20).Select(_ => Solve(Generate(random, cell.Jobs, cell.Machines))).ToList();
            Table.Row(
                $"{cell.Machines} × {cell.Jobs}",
                Each(index => $"{runs.Count(run => run[index].Makespan == run.Min(result => result.Makespan))}"),
                cell.Best,
                Each(index => $"{runs.Average(run => 100.0 * (run[index].Makespan - run[index].Bound) / run[index].Bound):F1}"),
                cell.Gap,
                Each(index => $"{runs.Average(run => run[index].Milliseconds):F2}"),
                cell.Seconds,
                $"{Friedman(runs):0.000}",
                Winner(runs),
                cell.Winner);
        }

        static string Each(Func<int, string> figure) => string.Join(" / ", Enumerable.Range(0, Heuristics.Length).Select(figure));
    }

    private static Instance Generate(Random random, int jobs, int machines)
    {
        return new Instance(Grid(machines, 99), [.. Enumerable.Range(0, machines).Select(_ => Grid(jobs, 10))]);

        int[][] Grid(int columns, int highest) => [.. Enumerable.Range(0, jobs).Select(_ => Enumerable.Range(0, columns).Select(_ => random.Next(1, highest + 1)).ToArray())];
    }

    private static Result[] Solve(Instance instance) => Array.ConvertAll(Heuristics, heuristic =>
    {
        // Counting iterations instead of time lets every stage finish. GRASP's own stage is the paper's GRASP.
        var solution = Sequencer.Solve(instance.ToProblem(), new SolveOptions { Algorithm = heuristic.Algorithm, PaperOnly = true, Iterations = 1, Threads = 1 });
        var own = heuristic.Algorithm == Algorithm.Grasp ? solution.Stages.TakeLast(1) : solution.Stages;
        return new Result(instance.Makespan(solution.Stages[^1].Sequence), solution.LowerBound, own.Sum(stage => stage.Elapsed.TotalMilliseconds));
    });

    /// <summary>The chance of ranks this unequal if the heuristics were alike, corrected for ties.</summary>
    private static double Friedman(List<Result[]> runs)
    {
        var ranks = runs.ConvertAll(run => run.Select(result => (double)result.Makespan).Ranks());
        var middle = (Heuristics.Length + 1) / 2.0;
        var between = Enumerable.Range(0, Heuristics.Length).Sum(index => Math.Pow(ranks.Sum(rank => rank[index] - middle), 2));
        var within = ranks.Sum(rank => rank.Sum(value => Math.Pow(value - middle, 2)));
        return within == 0 ? 1 : 1 - ChiSquared.CDF(Heuristics.Length - 1, (Heuristics.Length - 1) * between / within);
    }

    /// <summary>The one that beats both others at the 5% level, or else those that none beats.</summary>
    private static string Winner(List<Result[]> runs)
    {
        var all = Enumerable.Range(0, Heuristics.Length);
        var unbeaten = all.Where(index => !all.Any(other => other != index && Wilcoxon(runs, other, index) < 0.05));
        return string.Join(" = ", unbeaten.Select(index => Heuristics[index].Name));
    }

    /// <summary>One-sided signed-rank test, by the normal approximation, that the first gives shorter makespans.</summary>
    private static double Wilcoxon(List<Result[]> runs, int first, int second)
    {
        double[] differences = [.. runs.Select(run => (double)(run[first].Makespan - run[second].Makespan)).Where(difference => difference != 0)];
        var ranks = differences.Select(Math.Abs).Ranks();
        return ranks.Length == 0 ? 1 : Normal.CDF(0, 1, differences.Zip(ranks, (difference, rank) => Math.Sign(difference) * rank).Sum() / Math.Sqrt(ranks.Sum(rank => rank * rank)));
    }

    private sealed record Result(long Makespan, long Bound, double Milliseconds);
}
