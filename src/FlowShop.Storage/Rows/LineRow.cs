using FlowShop.Planning.Sequencing;

namespace FlowShop.Storage.Rows;

/// <summary>A line's counters and the work that is due on it. All its writers lock this row's line first.</summary>
internal sealed class LineRow
{
    public required string LineId { get; init; }

    public long InputRevision { get; set; }

    /// <summary>The line is due for a solve while this is behind, which a crash cannot undo.</summary>
    public long PlannedRevision { get; set; }

    public int OpenOrders { get; set; }

    public long LastMessage { get; set; }

    public long LastVersion { get; set; }

    public long LastRun { get; set; }

    public string InputHash { get; set; } = "";

    public string VersionHash { get; set; } = "";

    /// <summary>When an order retires by the clock.</summary>
    public DateTimeOffset? WakeAt { get; set; }

    /// <summary>Order ids as JSON, from an applied what-if, for the solve of <see cref="ProposalRevision"/>.</summary>
    public byte[]? Proposal { get; set; }

    public long ProposalRevision { get; set; }

    /// <summary>The W3C trace context of the latest change, which its solve continues.</summary>
    public string? Trace { get; set; }

    /// <summary>When the oldest change that is not planned yet came in.</summary>
    public DateTimeOffset? DueSince { get; set; }

    /// <summary>Set while a long optimisation is asked for.</summary>
    public Cause? Optimize { get; set; }

    public DateTimeOffset? OptimizeAskedAt { get; set; }

    /// <summary>The latest night that a run was asked for; at first, when the line appeared.</summary>
    public DateTimeOffset Night { get; set; }

    /// <summary>At first, when the line appeared.</summary>
    public DateTimeOffset NightlyDoneAt { get; set; }

    /// <summary>Solves that have thrown since the last good one.</summary>
    public int Failures { get; set; }

    public string? LastError { get; set; }

    public DateTimeOffset? RetryAt { get; set; }
}
