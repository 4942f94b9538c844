using FlowShop.Solver.Dated;
using FlowShop.Solver.Search;
using FlowShop.Solver.Vectors;

namespace FlowShop.Solver.Calm;

/// <summary>Sequences that stay close to a published one: the change worked in, or a reshuffle with the fewest moves.</summary>
internal sealed class CalmSearch : IDisposable
{
    private readonly Dates dates;
    private readonly int[] published;
    private readonly int[] added;
    private readonly int[] rankOf;
    private readonly Arena arena = new();
    private readonly DatedWalk walk;
    private readonly DatedSequence sequence;

    /// <param name="dates">The problem.</param>
    /// <param name="published">The jobs that were in the published sequence, in its order.</param>
    /// <param name="options">For the seed and the vector width.</param>
    public CalmSearch(Dates dates, int[] published, SolveOptions options)
    {
        (this.dates, this.published) = (dates, published);
        added = [.. Dispatch.EarliestDue(dates).Except(published)];
        rankOf = [.. Enumerable.Repeat(-1, dates.Problem.Jobs)];
        for (var rank = 0; rank < published.Length; rank++)
        {
            rankOf[published[rank]] = rank;
        }

        walk = new DatedWalk(dates, new SeededRandom(options.Seed), options.VectorBits, arena);
        sequence = walk.Sequence;
    }

    public void Dispose() => arena.Dispose();

    public int CountMoved(ReadOnlySpan<int> jobs) => Moved(jobs).AsSpan().Count(true);

    public Scored Judge(ReadOnlySpan<int> jobs) => sequence.Judge(jobs);

    /// <summary>The published order, with each new job at its best place.</summary>
    public Scored WorkIn(Budget budget)
    {
        sequence.Load(published);
        for (var index = 0; index < added.Length; index++)
        {
            // A rush order must find its place whatever the budget. A flood is left to the main search.
            var first = index < 8 || !budget.IsOver ? 0 : sequence.Count;
            walk.Placer.InsertAtBest(sequence, added.AsSpan(index, 1), first, sequence.Count);
        }

        var found = sequence.Keep();
        return added.Length > 1 && dates.Problem.Jobs > Exhaustive.MostJobs ? walk.Run(found, found.Score with { Changeover = 0 }, budget, added) : found;
    }

    /// <summary>The best sequence that moves nothing, given a first one and the best of all to learn from.</summary>
    public Scored Unmoved(Scored workedIn, Scored best)
    {
        var next = 0;
        var found = workedIn.OrBetter(Judge([.. best.Jobs.Select(job => rankOf[job] < 0 ? job : published[next++])]));
        if (dates.Problem.Jobs <= Exhaustive.MostJobs && best.Score.Beats(found.Score))
        {
            Exhaustive.Visit(dates, score => score.Beats(found.Score), whole => found = CountMoved(whole.Jobs) == 0 ? whole.Keep() : found);
        }

        return found;
    }

    /// <summary>
    /// A sequence with as few moves as can be found that gains enough over <paramref name="unmoved"/>, and leaves too
    /// little for <paramref name="best"/> to gain over it.
    /// </summary>
    public Scored FewestMoves(Scored unmoved, Scored best, double gain, Budget budget)
    {
        var found = best;
        if (dates.Problem.Jobs <= Exhaustive.MostJobs)
        {
            var fewest = CountMoved(best.Jobs);
            Exhaustive.Visit(dates, score => score.Beats(unmoved.Score), whole =>
            {
                if (Suffices(whole.Score) && CountMoved(whole.Jobs) is var moves && (moves < fewest || (moves == fewest && whole.Score.Beats(found.Score))))
                {
                    (found, fewest) = (whole.Keep(), moves);
                }
            });
            return found;
        }

        var few = MoveOneByOne(unmoved, Suffices, CountMoved(best.Jobs), budget.Share(0.6));
        return PutBack(few is not null && CountMoved(few.Jobs) < CountMoved(best.Jobs) ? few : best, Suffices, budget);

        bool Suffices(Score score) => score.IsWorthLeaving(unmoved.Score, gain) && !best.Score.IsWorthLeaving(score, gain);
    }

    /// <summary>Takes the best move of one job or one campaign, again and again. Null if that does not get there.</summary>
    private Scored? MoveOneByOne(Scored from, Func<Score, bool> suffices, int mostMoves, Budget budget)
    {
        var block = new int[from.Jobs.Length];
        for (var moves = 0; moves < mostMoves && !suffices(from.Score); moves++)
        {
            var step = from;
            foreach (var (position, length) in Strings(from.Jobs).TakeWhile(_ => !budget.IsOver))
            {
                sequence.Load(from.Jobs);
                sequence.Remove(position, block.AsSpan(0, length));
                walk.Placer.InsertAtBest(sequence, block.AsSpan(0, length));
                step = sequence.Score.Beats(step.Score) ? sequence.Keep() : step;

                // Single jobs come first, and one that is enough beats any campaign.
                if (length == 1 && position == from.Jobs.Length - 1 && suffices(step.Score))
                {
                    break;
                }
            }

            if (ReferenceEquals(step, from))
            {
                break;
            }

            from = step;
        }

        return suffices(from.Score) ? from : null;
    }

    private IEnumerable<(int Position, int Length)> Strings(int[] jobs)
    {
        var productOf = dates.Problem.ProductOf;
        int[] cuts = [.. Enumerable.Range(0, jobs.Length + 1).Where(gap => gap == 0 || gap == jobs.Length || productOf[jobs[gap - 1]] != productOf[jobs[gap]])];
        return Enumerable.Range(0, jobs.Length).Select(position => (position, 1))
            .Concat(cuts.Zip(cuts.Skip(1), (from, to) => (from, Length: to - from)).Where(campaign => campaign.Length > 1));
    }

    /// <summary>Returns moved jobs to their published places wherever the gain survives it.</summary>
    private Scored PutBack(Scored found, Func<Score, bool> suffices, Budget budget)
    {
        for (var again = true; again;)
        {
            again = false;
            var moved = Moved(found.Jobs);
            var stayed = found.Jobs.Where((job, position) => !moved[position] && rankOf[job] >= 0).ToHashSet();
            foreach (var job in found.Jobs.Where((_, position) => moved[position]).ToArray().TakeWhile(_ => !budget.IsOver))
            {
                var one = job;
                sequence.Load(found.Jobs);
                sequence.Remove(Array.IndexOf(found.Jobs, job), new Span<int>(ref one));
                var (first, last) = PublishedGaps(rankOf[job], stayed);
                walk.Placer.InsertAtBest(sequence, new ReadOnlySpan<int>(in one), first, last);
                if (suffices(sequence.Score))
                {
                    (found, again) = (sequence.Keep(), stayed.Add(job));
                }
            }
        }

        return found;
    }

    /// <summary>The gaps between the jobs that stayed just before and just after this rank.</summary>
    private (int First, int Last) PublishedGaps(int rank, HashSet<int> stayed)
    {
        var first = 0;
        for (var position = 0; position < sequence.Count; position++)
        {
            if (stayed.Contains(sequence.Jobs[position]))
            {
                if (rankOf[sequence.Jobs[position]] > rank)
                {
                    return (first, position);
                }

                first = position + 1;
            }
        }

        return (first, sequence.Count);
    }

    private bool[] Moved(ReadOnlySpan<int> jobs) => Moves.Moved([.. jobs.ToArray().Select(job => rankOf[job])]);
}
