using FlowShop.Contracts;
using FlowShop.Planning.Line;
using FlowShop.Planning.Sequencing;
using FlowShop.Planning.Time;
using FlowShop.Storage.History;

namespace FlowShop.Worker.Api;

/// <summary>A line's settings in the words of line-configured, how far its plan has caught up, and its latest figures.</summary>
internal sealed record LineView
{
    public LineView(LineOverview overview)
    {
        var (line, settings, latest) = overview;
        (LineId, InputRevision, PlannedRevision, Version, OpenOrders) = (line.LineId, line.InputRevision, line.PlannedRevision, line.LastVersion, line.OpenOrders);
        (Href, Optimizing, OptimizeAskedAt, Error, RetryAt) = (Publisher.Href(line.LineId), line.Optimize, line.OptimizeAskedAt, line.LastError, line.RetryAt);
        (PlannedAt, EndsAt, MakespanMinutes, ChangeoverMinutes, LateOrders, Held) = (latest?.CreatedAt, latest?.EndsAt, latest?.MakespanMinutes, latest?.ChangeoverMinutes, latest?.LateOrders ?? 0, latest?.Held ?? []);
        Settings = settings is null ? null : Describe(line.LineId, settings);
    }

    public string LineId { get; }

    public string Href { get; }

    /// <summary>Null until line-configured arrives.</summary>
    public LineConfigured? Settings { get; }

    public IReadOnlyList<string> Machines => Settings?.Machines ?? [];

    public string? TimeZone => Settings?.TimeZone;

    public long InputRevision { get; }

    public long PlannedRevision { get; }

    /// <summary>0 before the first.</summary>
    public long Version { get; }

    public int OpenOrders { get; }

    public DateTimeOffset? PlannedAt { get; }

    public DateTimeOffset? EndsAt { get; }

    public double? MakespanMinutes { get; }

    public double? ChangeoverMinutes { get; }

    public int LateOrders { get; }

    public IReadOnlyList<HeldOrder> Held { get; }

    public Cause? Optimizing { get; }

    public DateTimeOffset? OptimizeAskedAt { get; }

    /// <summary>Why the last solve failed, if it did.</summary>
    public string? Error { get; }

    public DateTimeOffset? RetryAt { get; }

    private static LineConfigured Describe(string lineId, LineSettings settings) => new()
    {
        LineId = lineId,
        Machines = settings.Machines,
        TimeZone = settings.TimeZone,
        PlanFrom = settings.PlanFrom is { } from ? Seconds.AsInstant(from.In(settings.Zone())) : null,
        LastProductId = settings.LastProductId,
        Shifts = settings.Shifts?.Select(shift => new Shift { Days = [.. shift.Days.Select(day => Planning.Json.Word(day)[..3])], From = Clock(shift.FromSecond), To = Clock(shift.ToSecond) }).ToList(),
        Holidays = settings.Holidays,
        Objective = Planning.Json.Word(settings.Objective),
        Progress = Planning.Json.Word(settings.Progress),
        FreezeMinutes = Seconds.InMinutes(settings.FreezeSeconds),
        ReshuffleGainPercent = settings.ReshuffleGainPercent,
        Revision = settings.Revision,
    };

    private static string Clock(int second) => $"{second / 3600:00}:{second / 60 % 60:00}{(second % 60 == 0 ? "" : $":{second % 60:00}")}";
}
