namespace FlowShop.Contracts;

/// <summary>An order's way through the line.</summary>
/// <param name="OrderId">The order.</param>
/// <param name="ProductId">What it makes.</param>
/// <param name="Start">On the first machine.</param>
/// <param name="End">On the last machine.</param>
/// <param name="DueAt">Null if it has no due date.</param>
/// <param name="LateMinutes">0 unless it ends after that.</param>
public sealed record ScheduledOrder(string OrderId, string ProductId, DateTimeOffset Start, DateTimeOffset End, DateTimeOffset? DueAt, double LateMinutes);

/// <summary>One order on one machine. Work pauses in closed time, so an end may lie further off than the minutes say.</summary>
/// <param name="OrderId">The order.</param>
/// <param name="Machine">The machine.</param>
/// <param name="ChangeoverStart">When the change to this order begins; its start if there is none.</param>
/// <param name="ChangeoverMinutes">The working time of that change.</param>
/// <param name="Start">When the run begins.</param>
/// <param name="End">When it ends.</param>
/// <param name="Status">When the version was made: planned, changeover, started, finished, or implied where only other reports show that it is done.</param>
public sealed record Operation(string OrderId, string Machine, DateTimeOffset ChangeoverStart, double ChangeoverMinutes, DateTimeOffset Start, DateTimeOffset End, string Status);

/// <summary>An order that is kept but not planned.</summary>
/// <param name="OrderId">The order.</param>
/// <param name="Reason">What it waits for.</param>
public sealed record HeldOrder(string OrderId, string Reason);

/// <summary>How one sequence differs from an earlier one.</summary>
/// <param name="Added">Orders that are new in it.</param>
/// <param name="Removed">Orders that have left it.</param>
/// <param name="Moved">A smallest set of orders whose removal leaves both in the same order.</param>
public sealed record ScheduleDiff(IReadOnlyList<string> Added, IReadOnlyList<string> Removed, IReadOnlyList<string> Moved);

/// <summary>One step of the solver.</summary>
/// <param name="Name">Such as neht-rb, local-search or grasp.</param>
/// <param name="MakespanMinutes">Of the sequence that this step arrived at.</param>
/// <param name="ElapsedMs">How long the step took.</param>
public sealed record SolverStage(string Name, double MakespanMinutes, double ElapsedMs);

/// <summary>The choice between keeping the published order and reshuffling.</summary>
/// <param name="Made">kept or reshuffled.</param>
/// <param name="Kept">The published order with the change worked in.</param>
/// <param name="Reshuffled">The reshuffle that was made, or the best one that was turned down.</param>
public sealed record SequenceChoice(string Made, PlanCost Kept, PlanCost Reshuffled);

/// <summary>The figures that plans are compared by, the weightiest first.</summary>
/// <param name="ForbiddenChangeovers">How many it holds.</param>
/// <param name="WeightedLateMinutes">The sum of priority × minutes late.</param>
/// <param name="MakespanMinutes">From its start to its end.</param>
/// <param name="ChangeoverMinutes">Over all operations.</param>
/// <param name="OrdersMoved">Against the published sequence.</param>
public sealed record PlanCost(int ForbiddenChangeovers, double WeightedLateMinutes, double MakespanMinutes, double ChangeoverMinutes, int OrdersMoved);
