using FlowShop.Contracts;
using FlowShop.Planning.Line;
using FlowShop.Solver;

namespace FlowShop.Planning.Sequencing;

internal enum Cause
{
    Change,
    Nightly,
    Manual,
}

/// <summary>All that a plan depends on. The worker, what-if and the command line share it.</summary>
internal sealed record PlanRequest(LineState State, DateTimeOffset Now, SolveOptions Search)
{
    public Cause Cause { get; init; }

    public ScheduleUpdated? Published { get; init; }

    /// <summary>The line as it was when last planned, which the published schedule still stands for.</summary>
    public LineState? PlannedState { get; init; }

    /// <summary>Order ids from a what-if or a nightly search, which compete with what this solve finds.</summary>
    public IReadOnlyList<string>? Proposal { get; init; }
}

/// <summary>The schedule as the next version, and whether it says anything that the published one does not.</summary>
internal sealed record Plan(ScheduleUpdated Schedule, bool IsNews);
