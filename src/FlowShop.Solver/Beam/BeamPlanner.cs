using FlowShop.Solver.Vectors;

namespace FlowShop.Solver.Beam;

/// <summary>Spends a budget on beams: ever wider ones that teach the guide, then the widest that the rest affords.</summary>
internal static class BeamPlanner
{
    private const long MostTableBytes = 48 << 20;
    private const long MostNodeBytes = 64 << 20;

    // A beam one node wide costs about this fraction of a step of iterated greedy.
    private const int WidthPerIteration = 10;

    public static bool Suits(Problem problem) => problem.Jobs <= ushort.MaxValue && BeamTable.BytesFor(problem) <= MostTableBytes;

    /// <summary>The more jobs, the less a walk can add to what the beam builds.</summary>
    public static double ShareOfBudget(Problem problem) => Math.Clamp(0.33 * Math.Log2(problem.Jobs / 25.0), 0.05, 0.88);

    /// <summary>Odd threads build from the back. Null if cancelled before the first beam ended.</summary>
    public static Candidate? Search(Problem problem, Searcher searcher, int vectorBits, Goal goal, Budget budget)
    {
        using var arena = new Arena();
        var table = new BeamTable(problem, backward: searcher.Number % 2 == 1, arena);
        var widest = BeamSearch.WidthWithin(table, MostNodeBytes);
        var beam = new BeamSearch(table, widest, vectorBits, arena);
        var guide = new Guide(table);
        var (teaching, affordable) = (budget.Share(0.4), budget.Iterations * WidthPerIteration);
        Candidate? best = null;
        for (var (used, last) = (0L, false); !last && !budget.IsOver && !(best?.Makespan <= goal.LowerBound);)
        {
            // Threads that share a direction differ in their widths, and so in what they learn.
            var width = Math.Max(6 + (searcher.Number / 2), used / 12);
            var rest = affordable - used ?? (long)(used * Math.Min(budget.SecondsLeft / Math.Max(teaching.SecondsSpent, 1e-6), 1e3));
            var taught = used > 0 && teaching.Spent(used / WidthPerIteration) >= 1;
            last = taught && rest <= widest;
            width = Math.Clamp(taught ? rest : width, 1, widest);
            if (beam.Run(guide, (int)width, paced: last && affordable is null, budget) is { } found)
            {
                guide.Learn(found);
                best = best?.OrBetter(found) ?? found;
                goal.Report(best.Makespan);
            }

            used += width;
        }

        return best;
    }
}
