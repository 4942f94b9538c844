using System.Runtime.CompilerServices;
using FlowShop.Solver.Search;
using FlowShop.Solver.Vectors;

namespace FlowShop.Solver.Dated;

/// <summary>
/// Simulated annealing by the whole score, on one thread. A step takes a few strings out and puts each back at its
/// best place, mostly near where it was, since a due date ties an order to a stretch of the plan.
/// </summary>
internal sealed class DatedWalk(Dates dates, SeededRandom random, int vectorBits, Arena arena)
{
    private const int Window = 32;

    /// <summary>While lateness may rise and fall, the rest of the score drifts. From this share of the budget on it may only fall.</summary>
    private const double Settling = 0.9;

    private readonly Problem problem = dates.Problem;
    private readonly CampaignCuts? campaigns = CampaignCuts.Suit(dates.Problem) ? new CampaignCuts(dates.Problem, 15) : null;
    private readonly int[] taken = new int[dates.Problem.Jobs];
    private readonly int[] current = new int[dates.Problem.Jobs];

    public DatedSequence Sequence { get; } = new(dates);

    public DatedPlacer Placer { get; } = new(dates, vectorBits, arena);

    /// <param name="start">Where the walk begins.</param>
    /// <param name="ideal">Once nothing but changeover time can be gained, the walk stops when it has gained none for a while.</param>
    /// <param name="budget">How long to walk.</param>
    /// <param name="movable">The only jobs that may move, or empty for all.</param>
    [MethodImpl(Hot.Loop)]
    public Scored Run(Scored start, Score ideal, Budget budget, ReadOnlySpan<int> movable = default)
    {
        int[] best = [.. start.Jobs];
        best.CopyTo(current, 0);
        Sequence.Load(current);
        var (least, score, lastGain, settles) = (start.Score, start.Score, 0L, false);
        var time = (problem.MeanProcessing + problem.MeanSetup) * problem.Unit;
        var weight = dates.Weight.DefaultIfEmpty().Average();
        for (var step = 0L; problem.Jobs > 1 && budget.Spent(step) is var spent and < 1; step++)
        {
            if (step - lastGain > 20 * problem.Jobs && !ideal.Beats(least with { Changeover = 0 }))
            {
                break;
            }

            if (!settles && spent >= Settling)
            {
                best.CopyTo(current, 0);
                Sequence.Load(current);
                (score, settles) = (least, true);
            }

            var tolerance = random.NextTolerance(time * Math.Pow(0.08, spent));
            Rebuild(movable);
            var reached = Sequence.Score;
            if (!Accepts(reached, score, settles ? 0 : 2 * weight * tolerance, 0.02 * tolerance))
            {
                Sequence.Load(current);
                continue;
            }

            Sequence.Jobs.CopyTo(current);
            score = reached;
            if (score.Beats(least))
            {
                current.CopyTo(best, 0);
                (least, lastGain) = (score, step);
            }
        }

        return new Scored(best, least);
    }

    [MethodImpl(Hot.Inline)]
    private static bool Accepts(Score reached, Score score, double later, double longer) =>
        reached.Forbidden != score.Forbidden ? reached.Forbidden < score.Forbidden
        : !reached.IsAsLateAs(score) ? reached.Lateness <= score.Lateness + (score.Lateness > 0 ? later : 0)
        : reached.Makespan != score.Makespan ? reached.Makespan <= score.Makespan + longer
        : reached.Changeover <= score.Changeover + longer;

    [MethodImpl(Hot.Loop)]
    private void Rebuild(ReadOnlySpan<int> movable)
    {
        Span<int> ends = stackalloc int[ICuts.MostStrings + 1];
        Span<int> origins = stackalloc int[ICuts.MostStrings];
        var (count, wanted) = (0, 1 + random.Next(3));
        for (; count < wanted && Sequence.Count > 1; count++)
        {
            var (position, length) = !movable.IsEmpty ? (Sequence.Jobs.IndexOf(movable[random.Next(movable.Length)]), 1)
                : campaigns is not null && random.Next(2) == 0 ? campaigns.Next(Sequence.Jobs, random)
                : ShortCuts.Anywhere(Sequence.Count, random);
            if (position < 0)
            {
                break;
            }

            // Strings from one stretch can trade places.
            if (count > 0 && movable.IsEmpty && random.Next(2) == 0)
            {
                position = Math.Clamp(origins[0] - (Window / 4) + random.Next(Window / 2), 0, Sequence.Count - length);
            }

            Sequence.Remove(origins[count] = position, taken.AsSpan(ends[count], length));
            ends[count + 1] = ends[count] + length;
        }

        for (var index = 0; index < count; index++)
        {
            var centre = random.Next(6) == 0 ? random.Next(Sequence.Count + 1) : origins[index];
            var first = Math.Max(0, Math.Min(centre - (Window / 2), Sequence.Count + 1 - Window));
            Placer.InsertAtBest(Sequence, taken.AsSpan(ends[index]..ends[index + 1]), first, Math.Min(Sequence.Count, first + Window - 1));
        }
    }
}
