using System.Diagnostics;
using FlowShop.Benchmarks.Peers;
using FlowShop.Solver;
using FlowShop.Solver.Paper;
using FlowShop.Solver.Search;
using FlowShop.Solver.Vectors;

namespace FlowShop.Benchmarks.Solver;

/// <summary>(Job, place) pairs priced per second of a whole iterated greedy at 100 × 10, on one thread.</summary>
internal static class MoveRate
{
    public static void Run(Arguments arguments)
    {
        var (instance, time) = (PublicInstance.Named("SDST50_ta071").Generate(), TimeSpan.FromSeconds(3));
        var problem = instance.ToProblem();
        Table.Head("Solver", "Million moves a second");
        foreach (var bits in ((int[])[512, 256, 128]).Where(bits => bits <= Sequencer.VectorBits))
        {
            using var arena = new Arena();
            var localSearch = new LocalSearch(problem, new MoveKernels(problem, bits, new SolveOptions().MaxTableBytes, arena));
            var greedy = new IteratedGreedy(problem, localSearch, new SeededRandom(1), new Goal(_ => { }, () => { }));
            int[] start = [.. Enumerable.Range(0, problem.Jobs)];
            var watch = Stopwatch.StartNew();
            greedy.Run(new Candidate(start, problem.Makespan(start)), GreedyRounds.ShortWalk(problem, 0), Budget.OfTime(time, TimeProvider.System, default));
            Table.Row($"FlowShop, {bits} bits", $"{localSearch.MovesPriced / watch.Elapsed.TotalSeconds / 1e6:F0}");
        }

        if (arguments["emili"] is { } binary)
        {
            var (_, seconds, steps) = Emili.Solve(binary, instance, time);
            Table.Row("EMILI", $"{steps * (problem.Jobs - 1) / seconds / 1e6:F1}");
        }
    }
}
