using FlowShop.Contracts;

namespace FlowShop.Storage.History;

/// <summary>A version without its times, as lists show it. Stored, so its fields may be added to but not renamed.</summary>
internal sealed record VersionSummary(
    string LineId,
    long Version,
    long? PreviousVersion,
    long InputRevision,
    DateTimeOffset CreatedAt,
    string Cause,
    string? Href,
    DateTimeOffset StartsAt,
    DateTimeOffset EndsAt,
    double MakespanMinutes,
    double LowerBoundMinutes,
    double ChangeoverMinutes,
    double LateMinutes,
    int LateOrders,
    IReadOnlyList<string> Sequence,
    IReadOnlyList<HeldOrder> Held,
    IReadOnlyList<string> Warnings,
    ScheduleDiff Diff,
    SequenceChoice? Choice,
    long Seed,
    IReadOnlyList<SolverStage> Stages,
    string? Hash)
{
    public static VersionSummary Of(ScheduleUpdated s) => new(
        s.LineId, s.Version, s.PreviousVersion, s.InputRevision, s.CreatedAt, s.Cause, s.Href, s.StartsAt, s.EndsAt,
        s.MakespanMinutes, s.LowerBoundMinutes, s.ChangeoverMinutes, s.LateMinutes, s.Orders.Count(order => order.LateMinutes > 0),
        s.Sequence, s.Held, s.Warnings, s.Diff, s.Choice, s.Seed, s.Stages, s.Hash);
}
