using FlowShop.Solver.Paper;
using FlowShop.Solver.Search;
using FlowShop.Solver.Vectors;

namespace FlowShop.Solver;

/// <summary>What one thread searches with. It shares nothing that changes, so threads never wait for each other.</summary>
internal sealed class Searcher
{
    private readonly LocalSearch localSearch;
    private readonly JobSequence sequence;

    public Searcher(int number, Problem problem, SolveOptions options, SeededRandom random, Goal goal, Arena arena)
    {
        (Number, Random) = (number, random);
        sequence = new JobSequence(problem);
        localSearch = new LocalSearch(problem, new MoveKernels(problem, options.VectorBits, options.MaxTableBytes, arena));
        Greedy = new IteratedGreedy(problem, localSearch, random, goal);
    }

    public int Number { get; }

    public SeededRandom Random { get; }

    public IteratedGreedy Greedy { get; }

    public Candidate Timed(ReadOnlySpan<int> jobs)
    {
        sequence.Load(jobs);
        return Candidate.Of(sequence);
    }

    /// <summary>The paper's local search.</summary>
    public Candidate Improve(Candidate start, Budget budget)
    {
        sequence.Load(start.Jobs);
        localSearch.Improve(sequence, MoveKernel.LongestString, budget);
        return Candidate.Of(sequence);
    }
}
