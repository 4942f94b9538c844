namespace FlowShop.Solver.Paper;

/// <summary>The paper's GRASP: NEHT-RB with a random choice among the λ best places, built N times. λ = 1 is NEHT-RB.</summary>
internal static class Grasp
{
    /// <summary>The best of the sequences built, or null if the budget held none.</summary>
    public static Candidate? Construct(Problem problem, int lambda, int constructions, SeededRandom random, Budget budget)
    {
        var builder = new NehtRb(problem);
        var sequence = new JobSequence(problem);
        var places = new Place[Math.Min(lambda, problem.Jobs + 1)];
        Candidate? best = null;
        for (var built = 0; built < constructions && builder.BuildAtRandom(sequence, places, random, budget); built++)
        {
            if (best is null || sequence.Makespan < best.Makespan)
            {
                best = Candidate.Of(sequence);
            }
        }

        return best;
    }
}
