using System.Runtime.CompilerServices;
using FlowShop.Solver.Paper;

namespace FlowShop.Solver.Search;

/// <summary>How a walk takes a sequence apart, and how much worse it lets it get.</summary>
/// <param name="Cuts">What a step takes out.</param>
/// <param name="Hot">The temperature at first.</param>
/// <param name="Cold">The temperature at last.</param>
/// <param name="Hope">A rebuilt sequence that misses by more than this is not worth a descent.</param>
internal readonly record struct Walk(ICuts Cuts, double Hot, double Cold, double Hope);

/// <summary>
/// Ruiz and Stützle's iterated greedy: take some strings out, put each back at its best place, descend, and keep the
/// result by the Metropolis rule.
/// </summary>
internal sealed class IteratedGreedy(Problem problem, LocalSearch localSearch, SeededRandom random, Goal goal)
{
    private readonly JobSequence sequence = new(problem);
    private readonly PlaceFinder finder = new(problem);
    private readonly int[] taken = new int[problem.Jobs];
    private readonly int[] current = new int[problem.Jobs];

    [MethodImpl(Hot.Loop)]
    public Candidate Run(Candidate start, Walk walk, Budget budget)
    {
        int[] best = [.. start.Jobs];
        start.Jobs.CopyTo(current, 0);
        var (least, makespan) = (start.Makespan, start.Makespan);
        sequence.Load(current);
        for (var step = 0L; least > goal.LowerBound && budget.Spent(step) is var spent and < 1; step++)
        {
            var tolerance = random.NextTolerance(walk.Hot + ((walk.Cold - walk.Hot) * spent));
            Rebuild(walk.Cuts);
            var reached = sequence.Makespan;
            if (reached <= makespan + tolerance + walk.Hope && !sequence.Jobs.SequenceEqual(current))
            {
                reached = localSearch.Improve(sequence, 1, budget);
            }

            if (reached > makespan + tolerance)
            {
                sequence.Load(current);
                continue;
            }

            sequence.Jobs.CopyTo(current);
            makespan = reached;
            if (makespan < least)
            {
                current.CopyTo(best, 0);
                goal.Report(least = makespan);
            }
        }

        return new Candidate(best, least);
    }

    [MethodImpl(Hot.Loop)]
    private void Rebuild(ICuts cuts)
    {
        Span<int> ends = stackalloc int[ICuts.MostStrings + 1];
        var (strings, wanted) = (0, cuts.Count(random));
        for (; strings < wanted && sequence.Count > 1; strings++)
        {
            var (position, length) = cuts.Next(sequence.Jobs, random);
            sequence.Remove(position, taken.AsSpan(ends[strings], length));
            ends[strings + 1] = ends[strings] + length;
        }

        for (var index = 0; index < strings; index++)
        {
            finder.InsertAtBest(sequence, taken.AsSpan(ends[index]..ends[index + 1]));
        }
    }
}
