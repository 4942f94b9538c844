using FlowShop.Solver.Beam;
using FlowShop.Solver.Bounds;
using FlowShop.Solver.Dated;
using FlowShop.Solver.Paper;
using FlowShop.Solver.Search;
using FlowShop.Solver.Vectors;

namespace FlowShop.Solver;

/// <summary>One solve: which stages run, in what order, on what share of the budget.</summary>
internal sealed class SolveRun : IDisposable
{
    private readonly Problem problem;
    private readonly SolveOptions options;
    private readonly CancellationTokenSource stop;
    private readonly Goal goal;
    private readonly Arena arena = new();
    private readonly Searcher[] crew;
    private readonly List<Stage> stages = [];
    private readonly long started;
    private Budget budget;
    private Candidate best = new([], long.MaxValue);

    public SolveRun(Problem problem, SolveOptions options, CancellationToken cancellation)
    {
        (this.problem, this.options, started) = (problem, options, options.Clock.GetTimestamp());
        stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        budget = Budget.Of(options, stop.Token);

        // Counted iterations must not depend on which thread is first at the optimum.
        goal = new Goal(makespan => options.Improved?.Invoke(makespan * problem.Unit), options.Iterations is null ? stop.Cancel : () => { });
        var seeds = new SeededRandom(options.Seed);
        crew = [.. Enumerable.Range(0, options.Threads).Select(number => new Searcher(number, problem, options, seeds.Fork(), goal, arena))];
    }

    private bool GoesOn => best.Makespan > goal.LowerBound && !budget.IsOver;

    private bool SearchesFurther => options is { Algorithm: Algorithm.Auto or Algorithm.Grasp, LocalSearch: true, PaperOnly: false };

    /// <param name="shareToGoOn">Sees the paper's result, and says how much of the remaining budget the other stages may use.</param>
    public Solution Solve(Func<Candidate, double>? shareToGoOn = null)
    {
        foreach (var start in options.Starts)
        {
            problem.RequirePermutation(start);
            best = best.OrBetter(crew[0].Timed([.. start]));
        }

        var built = options.Algorithm == Algorithm.Setup ? Run("setup", () => crew[0].Timed(SetupTour.Build(problem))) : Run("neht-rb", BuildNehtRb);
        if (options.LocalSearch)
        {
            // On a large problem a full descent would take the time in which the beam gains far more.
            Run("local-search", () => crew[0].Improve(built, budget.Share(SearchesFurther ? 0.04 : options.Algorithm == Algorithm.Grasp ? 0.3 : 0.9)));
        }

        goal.LowerBound = LowerBound.Of(problem, best.Jobs, budget.Share(SearchesFurther ? 0.02 : 0.1));
        budget = budget.Share(shareToGoOn?.Invoke(best) ?? 1);
        if (options.Algorithm == Algorithm.Grasp)
        {
            Run("grasp", RunGrasp);
        }

        if (SearchesFurther && GoesOn)
        {
            SearchFurther();
        }

        return new Solution(best.Jobs, best.Makespan * problem.Unit, goal.LowerBound * problem.Unit, stages, options.Clock.GetElapsedTime(started));
    }

    public void Dispose()
    {
        arena.Dispose();
        stop.Dispose();
    }

    private Candidate BuildNehtRb()
    {
        var sequence = new JobSequence(problem);
        new NehtRb(problem).Build(sequence);
        return Candidate.Of(sequence);
    }

    private Candidate RunGrasp()
    {
        var share = budget.Share(SearchesFurther ? 0.03 : 1);
        return BestOfCrew(searcher =>
        {
            var built = Grasp.Construct(problem, options.Lambda, options.Constructions, searcher.Random, share.Share(options.LocalSearch ? 0.6 : 1)) ?? best;
            return options.LocalSearch ? searcher.Improve(built, share) : built;
        });
    }

    private void SearchFurther()
    {
        if (problem.Jobs <= Exhaustive.MostJobs)
        {
            var dates = new Dates(problem);
            goal.LowerBound = Run("exhaustive", () => crew[0].Timed(Exhaustive.Improve(dates, new DatedSequence(dates).Judge(best.Jobs)).Jobs)).Makespan;
            return;
        }

        var campaigns = CampaignCuts.Suit(problem);
        if (!campaigns && BeamPlanner.Suits(problem))
        {
            var share = budget.Share(BeamPlanner.ShareOfBudget(problem));
            Run("beam-search", () => BestOfCrew(searcher => BeamPlanner.Search(problem, searcher, options.VectorBits, goal, share) ?? best));
        }

        if (GoesOn)
        {
            Run(campaigns ? "campaign-moves" : "iterated-greedy", () => GreedyRounds.Run(problem, crew, best, campaigns, goal, budget));
        }
    }

    private Candidate BestOfCrew(Func<Searcher, Candidate> work) => Crew.Run(crew, work).Aggregate((a, b) => a.OrBetter(b));

    private Candidate Run(string name, Func<Candidate> stage)
    {
        var began = options.Clock.GetTimestamp();
        var found = stage();
        stages.Add(new Stage(name, found.Jobs, found.Makespan * problem.Unit, options.Clock.GetElapsedTime(began)));
        best = best.OrBetter(found);
        goal.Report(best.Makespan);
        return found;
    }
}
