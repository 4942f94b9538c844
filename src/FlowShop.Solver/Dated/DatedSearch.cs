using FlowShop.Solver.Search;
using FlowShop.Solver.Vectors;

namespace FlowShop.Solver.Dated;

/// <summary>The best sequence by the whole score, a bound on any makespan, and what ran. Makespans are by the clock.</summary>
internal sealed record DatedSolution(Scored Best, long LowerBound, IReadOnlyList<Stage> Stages);

/// <summary>
/// Solves a problem with its dates. The makespan search runs first and ignores them; it keeps nearly all the budget
/// where they cost its result nothing. The rest goes to a walk by the whole score.
/// </summary>
internal sealed class DatedSearch : IDisposable
{
    private readonly Dates dates;
    private readonly SolveOptions options;
    private readonly CancellationToken cancellation;
    private readonly Budget budget;
    private readonly Arena arena = new();
    private readonly DatedSequence judge;
    private readonly List<Stage> stages = [];
    private Scored best = new([], new Score(int.MaxValue, 0, 0, 0));

    private DatedSearch(Dates dates, SolveOptions options, CancellationToken cancellation) =>
        (this.dates, this.options, this.cancellation, budget, judge) = (dates, options, cancellation, Budget.Of(options, cancellation), new DatedSequence(dates));

    public static DatedSolution Solve(Dates dates, SolveOptions options, CancellationToken cancellation)
    {
        using var search = new DatedSearch(dates, options, cancellation);
        return search.Solve();
    }

    public void Dispose() => arena.Dispose();

    private DatedSolution Solve()
    {
        // The starts come first, so that a tie leaves them standing.
        foreach (var start in options.Starts)
        {
            best = best.OrBetter(judge.Judge([.. start]));
        }

        var undated = SolveUndated();
        foreach (var stage in undated.Stages)
        {
            Record(stage.Name, judge.Judge([.. stage.Sequence]), stage.Elapsed);
        }

        var bound = Math.Max(dates.OnClock(Math.Max(undated.LowerBound, ReleaseBound())), dates.Ahead.Makespan);
        if (options.PaperOnly)
        {
            return new DatedSolution(best, bound, stages);
        }

        if (dates.Problem.Jobs <= Exhaustive.MostJobs)
        {
            Run("exhaustive", () => Exhaustive.Improve(dates, best));
        }
        else
        {
            Walk(dates.Ahead with { Makespan = bound, Changeover = 0 });
        }

        return new DatedSolution(best, bound, stages);
    }

    private Solution SolveUndated()
    {
        // The few jobs that the exhaustive search is about to order need no other.
        var few = dates.Problem.Jobs <= Exhaustive.MostJobs;
        using var run = new SolveRun(dates.Problem, options with { PaperOnly = options.PaperOnly || few }, cancellation);
        return run.Solve(found =>
        {
            var score = judge.Judge(found.Jobs).Score;
            var costsNothing = dates.Ahead with { Makespan = dates.OnClock(found.Makespan * dates.Problem.Unit), Changeover = score.Changeover };
            return !costsNothing.Beats(score) ? 0.94 : score.IsAsLateAs(dates.Ahead) ? 0.5 : 0.1;
        });
    }

    private void Walk(Score ideal)
    {
        if (dates.AnyDates())
        {
            Run("dispatch", BestDispatch);
        }

        if (best.Score.Forbidden > ideal.Forbidden && !budget.IsOver)
        {
            var share = budget.Share(0.3);
            var tour = options with { Algorithm = Algorithm.Auto, Starts = [best.Jobs], Time = TimeSpan.FromSeconds(share.SecondsLeft), Iterations = share.Iterations };
            Run("forbidden-tour", () => judge.Judge(Dispatch.AroundForbidden(dates, tour, cancellation)));
        }

        if (!budget.IsOver)
        {
            var seeds = new SeededRandom(~options.Seed);
            var walks = Enumerable.Range(0, options.Threads).Select(_ => new DatedWalk(dates, seeds.Fork(), options.VectorBits, arena)).ToArray();
            Run("plant-rules", () => Crew.Run(walks, walk => walk.Run(best, ideal, budget)).Aggregate((a, b) => a.OrBetter(b)));
        }
    }

    private Scored BestDispatch()
    {
        var (found, share) = (judge.Judge(Dispatch.EarliestDue(dates)), budget.Share(0.25));
        foreach (var (slack, setup) in ((double, double)[])[(4, 0.3), (1.5, 1), (10, 0.1), (4, 1), (10, 0.5), (30, 0.2), (1.5, 0.3)])
        {
            found = found.OrBetter(judge.Judge(Dispatch.ByUrgency(dates, slack, setup)));
            if (share.IsOver)
            {
                break;
            }
        }

        return found;
    }

    /// <summary>No job ends before its release plus its own work.</summary>
    private long ReleaseBound() => Enumerable.Range(0, dates.Problem.Jobs)
        .Select(job => dates.Release[job] + (dates.Problem.Processing(job).ToArray().Sum(run => (long)run) * dates.Problem.Unit))
        .DefaultIfEmpty().Max();

    private void Run(string name, Func<Scored> stage)
    {
        var began = options.Clock.GetTimestamp();
        Record(name, stage(), options.Clock.GetElapsedTime(began));
    }

    private void Record(string name, Scored found, TimeSpan elapsed)
    {
        stages.Add(new Stage(name, found.Jobs, found.Score.Makespan, elapsed));
        best = best.OrBetter(found);
    }
}
