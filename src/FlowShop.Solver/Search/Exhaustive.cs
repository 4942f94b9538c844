using System.Runtime.CompilerServices;
using FlowShop.Solver.Dated;

namespace FlowShop.Solver.Search;

/// <summary>Tries every order of a few jobs, which takes milliseconds and proves the optimum.</summary>
internal static class Exhaustive
{
    public const int MostJobs = 8;

    /// <summary>An optimal sequence: <paramref name="known"/> itself if that is one.</summary>
    public static Scored Improve(Dates dates, Scored known)
    {
        Visit(dates, score => score.Beats(known.Score), sequence => known = sequence.Keep());
        return known;
    }

    /// <summary>Visits every whole sequence whose score, and that of each beginning of it, is promising. Scores only grow.</summary>
    public static void Visit(Dates dates, Func<Score, bool> promising, Action<DatedSequence> visit) =>
        Extend(new DatedSequence(dates), (1 << dates.Problem.Jobs) - 1, promising, visit);

    [MethodImpl(Hot.Loop)]
    private static void Extend(DatedSequence sequence, int left, Func<Score, bool> promising, Action<DatedSequence> visit)
    {
        if (!promising(sequence.Score))
        {
            return;
        }

        if (left == 0)
        {
            visit(sequence);
        }

        for (var job = 0; left >> job != 0; job++)
        {
            if ((left >> job & 1) != 0)
            {
                sequence.Insert(sequence.Count, new ReadOnlySpan<int>(in job));
                Extend(sequence, left ^ (1 << job), promising, visit);
                sequence.Remove(sequence.Count - 1, new Span<int>(ref job));
            }
        }
    }
}
