using System.Runtime.CompilerServices;

namespace FlowShop.Solver.Paper;

/// <summary>
/// NEHT-RB, from Ríos-Mercado and Bard, "Heurísticas para secuenciamiento de tareas en líneas de flujo": take the jobs
/// by falling total processing time and insert each where the partial makespan is least. O(mn²).
/// </summary>
internal sealed class NehtRb(Problem problem)
{
    private readonly PlaceFinder finder = new(problem);
    private readonly int[] order = LongestFirst(problem);

    /// <summary>Always finishes: without it there is no plan at all.</summary>
    [MethodImpl(Hot.Loop)]
    public void Build(JobSequence sequence)
    {
        sequence.Load([]);
        for (var index = 0; index < order.Length; index++)
        {
            finder.InsertAtBest(sequence, order.AsSpan(index, 1));
        }
    }

    /// <summary>Chooses at random among as many best places as <paramref name="places"/> holds. False if the budget ran out first.</summary>
    [MethodImpl(Hot.Loop)]
    public bool BuildAtRandom(JobSequence sequence, Span<Place> places, SeededRandom random, Budget budget)
    {
        sequence.Load([]);
        for (var index = 0; index < order.Length && !budget.IsOver; index++)
        {
            var job = order.AsSpan(index, 1);
            sequence.Insert(places[random.Next(finder.FindBest(sequence, job, places))].Gap, job);
        }

        return sequence.Count == order.Length;
    }

    private static int[] LongestFirst(Problem problem)
    {
        var totals = new long[problem.Jobs];
        for (var cell = 0; cell < problem.ProcessingTimes.Length; cell++)
        {
            totals[cell / problem.Machines] += problem.ProcessingTimes[cell];
        }

        return [.. Enumerable.Range(0, problem.Jobs).OrderByDescending(job => totals[job])];
    }
}
