using System.CommandLine;
using FlowShop.Planning;
using FlowShop.Solver;

namespace FlowShop.Worker.Cli;

/// <summary>The options that say how long and how a command searches.</summary>
internal sealed class SearchOptions(int defaultMilliseconds)
{
    private readonly Option<long?> time = CommandLine.Count("--time-ms", $"How long to search. [default: {defaultMilliseconds}]", 0, int.MaxValue);
    private readonly Option<long?> iterations = CommandLine.Count("--iterations", "Search steps instead of time, which makes the result repeatable.", 0, int.MaxValue);
    private readonly Option<long?> threads = CommandLine.Count("--threads", "[default: all cores]", 1, 256);
    private readonly Option<long?> seed = CommandLine.Count("--seed", "[default: 1]", long.MinValue, long.MaxValue);

    public void AddTo(Command command) => Array.ForEach([time, iterations, threads, seed], command.Add);

    public SolveOptions Read(ParseResult parsed) => parsed.GetValue(time) is not null && parsed.GetValue(iterations) is not null
        ? throw new BadInputException("--iterations", "Give either --time-ms or --iterations, not both.")
        : new SolveOptions
        {
            Time = TimeSpan.FromMilliseconds(parsed.GetValue(time) ?? defaultMilliseconds),
            Iterations = parsed.GetValue(iterations),
            Threads = (int)(parsed.GetValue(threads) ?? Environment.ProcessorCount),
            Seed = parsed.GetValue(seed) ?? 1,
        };
}
