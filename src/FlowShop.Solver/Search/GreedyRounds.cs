namespace FlowShop.Solver.Search;

/// <summary>Iterated greedy on every thread, in rounds. Each round reheats the best that any thread has found.</summary>
internal static class GreedyRounds
{
    public static Candidate Run(Problem problem, Searcher[] crew, Candidate best, bool campaigns, Goal goal, Budget budget)
    {
        // A walk settles after steps in proportion to jobs², and a step takes about jobs² × machines × 2 ns.
        var size = (double)problem.Jobs * problem.Jobs;
        var steps = budget.Iterations ?? budget.SecondsLeft / (size * problem.Machines * 2e-9);
        var rounds = (int)Math.Clamp(steps / (8 * size), campaigns ? 3 : 1, 30);
        for (var round = 0; round < rounds && best.Makespan > goal.LowerBound && !budget.IsOver; round++)
        {
            var (start, walk) = (best, campaigns ? CampaignWalk(problem) : ShortWalk(problem, round));
            var share = budget.Share(1.0 / (budget.Iterations is null ? rounds - round : rounds));
            best = Crew.Run(crew, searcher => searcher.Greedy.Run(start, walk, share)).Aggregate(best, (a, b) => a.OrBetter(b));
        }

        return best;
    }

    /// <summary>Hot enough to pay for a whole extra changeover, which is what regrouping campaigns passes through.</summary>
    private static Walk CampaignWalk(Problem problem)
    {
        var setup = Math.Max(problem.MeanSetup, 0.1 * problem.MeanProcessing);
        return new Walk(new CampaignCuts(problem, 50), 0.7 * setup, 0.05 * setup, 4 * Math.Max(problem.MeanProcessing, setup));
    }

    /// <summary>Every other round is hot enough to leave the valley that the best lies in.</summary>
    public static Walk ShortWalk(Problem problem, int round)
    {
        var scale = (problem.MeanProcessing + (0.7 * problem.MeanSetup)) / 10;
        return new Walk(new ShortCuts(), (round % 2 == 0 ? 0.5 : 1.5) * scale, 0.2 * scale, double.PositiveInfinity);
    }
}
