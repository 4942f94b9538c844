using FlowShop.Contracts;
using FlowShop.Planning.Line;
using FlowShop.Planning.Timing;

namespace FlowShop.Planning.Sequencing;

/// <summary>Plans a line: what has started, then the pinned, then the frozen orders, then the rest as the solver finds best.</summary>
internal static class Planner
{
    /// <summary>Cancelling ends the search early; the plan is still whole.</summary>
    public static Plan Plan(PlanRequest request, CancellationToken cancellation = default)
    {
        var began = request.Search.Clock.GetTimestamp();
        var plant = new Plant(request.State, request.Now);
        var standing = Standing(request);
        var ahead = new Timetable(plant, plant.Floor.Started.Union(plant.JobsOf(request.State.Pinned)).Union(Frozen(plant, standing)));
        var model = new SolverModel(ahead, [.. plant.JobsOf(request.Published?.Sequence ?? []).Union(plant.Jobs.Values).Except(ahead.Sequence)]);

        // However long the preparation took, the search keeps half of the budget.
        var left = request.Search.Time - request.Search.Clock.GetElapsedTime(began);
        var search = request.Search with { Time = TimeSpan.FromTicks(Math.Max(left.Ticks, request.Search.Time.Ticks / 2)) };
        var choice = SequenceChooser.Choose(model, request with { Search = search }, cancellation);
        var schedule = ScheduleWriter.Write(choice.Timetable, request.Now, request.Published) with
        {
            Cause = Json.Word(request.Cause),
            Choice = choice.Record,
            Seed = request.Search.Seed,
            Stages = choice.Stages,
        };
        schedule = schedule with { LowerBoundMinutes = Math.Min(choice.LowerBoundMinutes, schedule.MakespanMinutes) };
        return new Plan(schedule, IsNews(schedule, request, standing));
    }

    /// <summary>Compiles the planner and the solver on a toy line, so that the first real plan is as quick as the others.</summary>
    public static void WarmUp()
    {
        Solver.Sequencer.WarmUp();
        var now = DateTimeOffset.UnixEpoch;
        var search = new Solver.SolveOptions { Iterations = 20, Threads = 2 };
        foreach (var orders in (int[])[4, 40])
        {
            var first = Plan(new PlanRequest(ToyLine.With(orders), now, search)).Schedule;
            var again = Json.Read<ScheduleUpdated>(Json.Write(first with { Sequence = [.. first.Sequence.Reverse()] }));
            Plan(new PlanRequest(ToyLine.With(orders + 2), now, search) { Published = again, PlannedState = ToyLine.With(orders) });
        }
    }

    /// <summary>The published sequence on the inputs that it was made for, timed from now.</summary>
    private static Timetable? Standing(PlanRequest request)
    {
        if (request is not { Published: { } published, PlannedState: { } planned })
        {
            return null;
        }

        // A plan that is taken as followed does not slip with the clock.
        var plant = new Plant(planned, planned.Settings?.Progress == ProgressMode.Assumed ? published.CreatedAt : request.Now);
        return new Timetable(plant, plant.JobsOf(published.Sequence)).WithinHorizon();
    }

    private static IEnumerable<Job> Frozen(Plant plant, Timetable? standing)
    {
        if (standing is null || plant.Settings.FreezeSeconds == 0)
        {
            return [];
        }

        var until = plant.StartsAt + plant.Settings.FreezeSeconds;
        var soon = standing.Sequence.Where((_, position) => standing.Slots[position][0].Start < until).Select(job => job.OrderId);

        // One whose release has been put off past the window would only keep the line waiting.
        return plant.JobsOf(soon).Where(job => !(job.ReleaseAt >= until));
    }

    /// <summary>Time passing alone is no news, except to the nightly run.</summary>
    private static bool IsNews(ScheduleUpdated schedule, PlanRequest request, Timetable? standing)
    {
        if (request.Published is not { } published)
        {
            return request.State.Orders.Count > 0;
        }

        var followsClock = request.Cause == Cause.Nightly || request.State.Settings?.Progress == ProgressMode.Assumed;
        return !Schedules.SayTheSame(schedule, published)
            && (followsClock || standing is null || !Schedules.SayTheSame(schedule, ScheduleWriter.Write(standing, request.Now, null)));
    }
}
