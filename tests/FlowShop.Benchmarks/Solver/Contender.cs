using System.Diagnostics;
using FlowShop.Benchmarks.Peers;
using FlowShop.Solver;

namespace FlowShop.Benchmarks.Solver;

/// <summary>A solver under test. Whatever sequence it returns is timed by the independent evaluator.</summary>
internal sealed record Contender(string Name, Func<Instance, TimeSpan, (IReadOnlyList<int> Sequence, double Seconds)> Solve)
{
    public static IReadOnlyList<Contender> From(Arguments arguments, bool withCpSat)
    {
        var threads = arguments.Get("threads", 1);
        List<Contender> contenders = [new("FlowShop", (instance, time) => Ours(instance, new SolveOptions { Time = time, Threads = threads, Algorithm = arguments.Get("algorithm", Algorithm.Auto) }))];
        if (arguments["emili"] is { } binary)
        {
            contenders.Add(new("EMILI", (instance, time) => Emili.Solve(binary, instance, time) is var (sequence, seconds, _) ? (sequence, seconds) : default));
        }

        if (withCpSat)
        {
            contenders.Add(new("CP-SAT", (instance, time) =>
            {
                var model = new CpSat(instance, Ours(instance, new SolveOptions { Algorithm = Algorithm.NehtRb, LocalSearch = false }).Sequence);
                var watch = Stopwatch.StartNew();
                return (model.MinimiseMakespan(time, threads), watch.Elapsed.TotalSeconds);
            }));
        }

        return contenders;
    }

    private static (IReadOnlyList<int> Sequence, double Seconds) Ours(Instance instance, SolveOptions options)
    {
        var problem = instance.ToProblem();

        // The generator's garbage is not the solver's to collect.
        GC.Collect();
        var watch = Stopwatch.StartNew();
        var solution = Sequencer.Solve(problem, options);
        var seconds = watch.Elapsed.TotalSeconds;
        return instance.Makespan(solution.Sequence) == solution.Makespan && solution.LowerBound <= solution.Makespan
            ? (solution.Sequence, seconds)
            : throw new InvalidDataException("The solver's makespan or bound disagrees with the independent evaluator.");
    }
}
