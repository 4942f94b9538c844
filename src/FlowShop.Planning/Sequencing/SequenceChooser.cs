using FlowShop.Contracts;
using FlowShop.Planning.Time;
using FlowShop.Planning.Timing;
using FlowShop.Solver;
using FlowShop.Solver.Calm;
using FlowShop.Solver.Dated;

namespace FlowShop.Planning.Sequencing;

/// <summary><paramref name="Record"/> is null where there was no published order to keep.</summary>
internal sealed record Choice(Timetable Timetable, SequenceChoice? Record, IReadOnlyList<SolverStage> Stages, double LowerBoundMinutes);

/// <summary>Keeps the published order and works the change in, unless a reshuffle gains enough.</summary>
internal static class SequenceChooser
{
    public static Choice Choose(SolverModel model, PlanRequest request, CancellationToken cancellation)
    {
        var (options, budget) = (request.Search, Budget.Of(request.Search, cancellation));
        var published = model.Numbers(request.Published?.Sequence ?? []);
        using var calm = new CalmSearch(model.Dates, published, options);
        var began = options.Clock.GetTimestamp();
        var workedIn = published.Length == 0 ? calm.Judge([.. Enumerable.Range(0, model.Jobs.Count)]) : calm.WorkIn(budget.Share(0.1));
        var proposed = request.Proposal is null ? null : WorkIn(model, request.Proposal, options, budget.Share(0.1));
        var workingIn = options.Clock.GetElapsedTime(began);

        // A little time is kept back for undoing needless moves.
        var time = TimeSpan.FromSeconds(budget.SecondsLeft - (published.Length == 0 ? 0 : Math.Min(budget.SecondsLeft * 0.12, 2)));
        var solution = DatedSearch.Solve(model.Dates, options with { Time = time, Starts = [workedIn.Jobs, (proposed ?? workedIn).Jobs] }, cancellation);
        var stages = solution.Stages.Select(stage => Stage(stage.Name, stage.Makespan, stage.Elapsed)).ToList();
        var lowerBound = Seconds.InMinutes(solution.LowerBound);
        if (published.Length == 0)
        {
            // A first plan has nothing to stay calm about, so it is the one that a what-if showed, unless much is to be gained.
            var first = proposed is not null && request.Cause == Cause.Change && !solution.Best.Score.IsWorthLeaving(proposed.Score, Gain(request)) ? proposed : solution.Best;
            return new Choice(model.Time(first.Jobs).WithinHorizon(), null, stages, lowerBound);
        }

        stages.Add(Stage("work-in", workedIn.Score.Makespan, workingIn));
        var (kept, other) = (calm.Unmoved(workedIn, solution.Best), solution.Best);
        if (request.Cause == Cause.Change && proposed is not null && !other.Score.IsWorthLeaving(proposed.Score, Gain(request)))
        {
            (kept, other) = calm.CountMoved(proposed.Jobs) == 0 ? (proposed, other) : (kept, proposed);
        }
        else if (other.Score.IsWorthLeaving(kept.Score, Gain(request)))
        {
            began = options.Clock.GetTimestamp();
            other = calm.FewestMoves(kept, other, Gain(request), budget);
            stages.Add(Stage("fewest-moves", other.Score.Makespan, options.Clock.GetElapsedTime(began)));
        }

        var (keptTimes, otherTimes) = (model.Time(kept.Jobs), model.Time(other.Jobs));
        var reshuffles = otherTimes.Score.IsWorthLeaving(keptTimes.Score, Gain(request));
        var record = new SequenceChoice(reshuffles ? "reshuffled" : "kept", Cost(keptTimes, request), Cost(otherTimes, request));
        return new Choice((reshuffles ? otherTimes : keptTimes).WithinHorizon(), record, stages, lowerBound);
    }

    /// <summary>The nightly run takes any gain.</summary>
    private static double Gain(PlanRequest request) => request.Cause == Cause.Change ? (request.State.Settings?.ReshuffleGainPercent ?? 0) / 100 : 0;

    private static Scored WorkIn(SolverModel model, IReadOnlyList<string> orderIds, SolveOptions options, Budget budget)
    {
        using var calm = new CalmSearch(model.Dates, model.Numbers(orderIds.Distinct()), options);
        return calm.WorkIn(budget);
    }

    private static SolverStage Stage(string name, long makespan, TimeSpan elapsed) => new(name, Seconds.InMinutes(makespan), Math.Round(elapsed.TotalMilliseconds, 2));

    private static PlanCost Cost(Timetable times, PlanRequest request) => new(
        times.Score.Forbidden,
        Seconds.InMinutes(times.WeightedLateness),
        Seconds.InMinutes(times.Score.Makespan),
        Seconds.InMinutes(times.Score.Changeover),
        Schedules.Diff(request.Published!.Sequence, [.. times.Sequence.Select(job => job.OrderId)]).Moved.Count);
}
