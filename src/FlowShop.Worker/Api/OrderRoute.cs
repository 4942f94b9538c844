using FlowShop.Contracts;
using FlowShop.Planning;
using FlowShop.Planning.Insight;
using FlowShop.Planning.Line;
using FlowShop.Planning.Time;
using FlowShop.Planning.Timing;
using FlowShop.Storage.Engines;
using FlowShop.Storage.History;

namespace FlowShop.Worker.Api;

/// <summary>An order and its story.</summary>
internal sealed record OrderView
{
    public required string LineId { get; init; }

    public required string OrderId { get; init; }

    /// <summary>planned, started, held, finished, cancelled, waiting (for the next solve) or unreleased (only reported).</summary>
    public required string Status { get; init; }

    public required long Revision { get; init; }

    public string? ProductId { get; init; }

    public double? Quantity { get; init; }

    public IReadOnlyDictionary<string, double>? Minutes { get; init; }

    public DateTimeOffset? ReleaseAt { get; init; }

    public DateTimeOffset? DueAt { get; init; }

    public double? Priority { get; init; }

    public DateTimeOffset? Start { get; init; }

    public DateTimeOffset? End { get; init; }

    public double LateMinutes { get; init; }

    public string? HeldReason { get; init; }

    /// <summary>For a late order.</summary>
    public HoldUp? HoldUp { get; init; }

    public required IReadOnlyList<ProgressReport> Reports { get; init; }

    /// <summary>Newest first.</summary>
    public required IReadOnlyList<PromiseChange> Changes { get; init; }
}

internal static class OrderRoute
{
    public static void Map(RouteGroupBuilder api) => api.MapGet("/lines/{id}/orders/{orderId}", GetAsync);

    private static async Task<OrderView> GetAsync(Id id, Id orderId, Store store, LineHistory history, OrderStory story, CancellationToken cancellation)
    {
        var snapshot = await LineSnapshot.LoadAsync(store, id, cancellation) ?? throw Problems.NoLine(id);
        var row = (await history.RecordsAsync(id, [RecordKey.Order(orderId)], cancellation)).SingleOrDefault()
            ?? throw Problems.NotFound($"Line {Remarks.Quote(id)} has never heard of order {Remarks.Quote(orderId)}.");
        var (order, zone) = ((Order)row.Read(), LineSettings.ZoneOf(snapshot.State.Settings));
        var planned = order.IsOpen() ? snapshot.Published?.Orders.FirstOrDefault(other => other.OrderId == order.OrderId) : null;
        var held = order.IsOpen() ? snapshot.Published?.Held.FirstOrDefault(other => other.OrderId == order.OrderId) : null;
        return new OrderView
        {
            LineId = id,
            OrderId = order.OrderId,
            Status = order.Finished ? "finished" : order.Cancelled ? "cancelled" : order.Terms is null ? "unreleased" : held is not null ? "held"
                : planned is null ? "waiting" : order.Reports.Count > 0 ? "started" : "planned",
            Revision = order.Revision,
            ProductId = order.Terms?.ProductId,
            Quantity = order.Terms?.Quantity,
            Minutes = order.Terms?.RunSeconds.ToDictionary(run => run.Key, run => Seconds.InMinutes(run.Value)),
            ReleaseAt = Instant(order.Terms?.ReleaseAt),
            DueAt = Instant(order.Terms?.DueAt),
            Priority = order.Terms?.Priority,
            Start = planned?.Start,
            End = planned?.End,
            LateMinutes = planned?.LateMinutes ?? 0,
            HeldReason = held?.Reason,
            HoldUp = planned?.LateMinutes > 0 ? WhatHoldsUp(snapshot, order.OrderId) : null,
            Reports = [.. order.Reports.Select(report => new ProgressReport
            {
                OrderId = order.OrderId, Machine = report.Machine, Status = Json.Word(report.Status), At = Instant(report.At)!.Value, DoneQuantity = report.DoneQuantity,
            }).OrderBy(report => report.At)],
            Changes = await story.ChangesAsync(row, snapshot.State.Settings, cancellation),
        };

        DateTimeOffset? Instant(PlantTime? time) => time is { } known ? Seconds.AsInstant(known.In(zone)) : null;
    }

    private static HoldUp? WhatHoldsUp(LineSnapshot snapshot, string orderId)
    {
        var plant = new Plant(snapshot.PlannedState, snapshot.Published!.CreatedAt);
        var times = new Timetable(plant, plant.JobsOf(snapshot.Published.Sequence));
        return times.Sequence.ToList().FindIndex(job => job.OrderId == orderId) is >= 0 and var position ? HoldUp.Of(times, position) : null;
    }
}
