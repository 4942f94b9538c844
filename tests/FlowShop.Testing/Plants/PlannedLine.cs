using FlowShop.Contracts;
using FlowShop.Planning;
using FlowShop.Planning.Line;
using FlowShop.Planning.Reading;
using FlowShop.Planning.Sequencing;
using FlowShop.Planning.Timing;
using FlowShop.Solver;

namespace FlowShop.Testing;

/// <summary>A line that is planned as the worker plans it, without a store, and on a clock that the test sets.</summary>
internal sealed class PlannedLine
{
    private readonly LineBook book = new("L");
    private LineState? plannedState;

    /// <summary>A Monday.</summary>
    public static DateTimeOffset Start { get; } = new(2035, 1, 1, 0, 0, 0, TimeSpan.Zero);

    public DateTimeOffset Now { get; set; } = Start;

    public SolveOptions Search { get; set; } = new() { Iterations = 30, Threads = 1 };

    public ScheduleUpdated? Published { get; private set; }

    public LineState State => book.State();

    /// <summary>Returns its warnings.</summary>
    public IReadOnlyList<string> Send(string name, object body)
    {
        var read = MessageReader.Read(name, Body.Of(body), "L");
        book.Apply(read.Accepted());
        return read.Remarks.Warnings;
    }

    public PlannedLine With(IEnumerable<(string Name, object Body)> messages)
    {
        messages.ToList().ForEach(message => Send(message.Name, message.Body));
        return this;
    }

    /// <summary>Returns what is published afterwards, which is the old version if the plan is no news.</summary>
    public ScheduleUpdated Plan(Cause cause = Cause.Change, IReadOnlyList<string>? proposal = null)
    {
        if (Published is not null && AssumedProgress.Until(Now, State, Published) is { } reports)
        {
            Send("progress-reported", reports);
        }

        var plan = Planner.Plan(new PlanRequest(State, Now, Search) { Cause = cause, Published = Published, PlannedState = plannedState, Proposal = proposal });
        (plannedState, Published) = (State, plan.IsNews ? Json.Read<ScheduleUpdated>(Json.Write(plan.Schedule)) : Published);
        return Published ?? plan.Schedule;
    }
}
