namespace FlowShop.Contracts;

/// <summary>One version of a line's schedule. Durations are minutes.</summary>
public sealed record ScheduleUpdated
{
    /// <summary>The production line.</summary>
    public required string LineId { get; init; }

    /// <summary>Counts 1, 2, 3 without gaps.</summary>
    public required long Version { get; init; }

    /// <summary>Null for the first.</summary>
    public long? PreviousVersion { get; init; }

    /// <summary>The line's inputs that it was made from.</summary>
    public required long InputRevision { get; init; }

    /// <summary>When it was made.</summary>
    public required DateTimeOffset CreatedAt { get; init; }

    /// <summary>change, nightly or manual.</summary>
    public required string Cause { get; init; }

    /// <summary>Where the worker serves it. Null for a schedule that is not stored.</summary>
    public string? Href { get; init; }

    /// <summary>The later of then and the line's planFrom.</summary>
    public required DateTimeOffset StartsAt { get; init; }

    /// <summary>When the last order ends.</summary>
    public required DateTimeOffset EndsAt { get; init; }

    /// <summary>From the start to the end.</summary>
    public required double MakespanMinutes { get; init; }

    /// <summary>No order of the work that is free to move ends sooner.</summary>
    public required double LowerBoundMinutes { get; init; }

    /// <summary>Over all operations.</summary>
    public required double ChangeoverMinutes { get; init; }

    /// <summary>Over all orders.</summary>
    public required double LateMinutes { get; init; }

    /// <summary>The same, with each order's minutes times its priority.</summary>
    public double WeightedLateMinutes { get; init; }

    /// <summary>How many could not be avoided.</summary>
    public int ForbiddenChangeovers { get; init; }

    /// <summary>The order ids, first to last.</summary>
    public required IReadOnlyList<string> Sequence { get; init; }

    /// <summary>In sequence.</summary>
    public required IReadOnlyList<ScheduledOrder> Orders { get; init; }

    /// <summary>Null in an event that would pass 4 MiB; <see cref="Href"/> serves them.</summary>
    public IReadOnlyList<Operation>? Operations { get; init; }

    /// <summary>Orders that cannot be timed yet.</summary>
    public required IReadOnlyList<HeldOrder> Held { get; init; }

    /// <summary>What the planner should know.</summary>
    public required IReadOnlyList<string> Warnings { get; init; }

    /// <summary>Against the version before.</summary>
    public required ScheduleDiff Diff { get; init; }

    /// <summary>Whether the published order was kept, and what the other choice would have cost.</summary>
    public SequenceChoice? Choice { get; init; }

    /// <summary>What the solver's random choices began from.</summary>
    public long Seed { get; init; }

    /// <summary>What the solver ran.</summary>
    public required IReadOnlyList<SolverStage> Stages { get; init; }

    /// <summary>The head of the line's hash chain: it covers this version, all before it and their inputs.</summary>
    public string? Hash { get; init; }
}
