using FlowShop.Contracts;
using FlowShop.Planning.Line;
using FlowShop.Planning.Time;
using FlowShop.Planning.Timing;

namespace FlowShop.Planning.Insight;

internal sealed record Period(DateTimeOffset From, DateTimeOffset To);

internal sealed record BoardStop(string DowntimeId, string? Machine, DateTimeOffset From, DateTimeOffset To);

/// <summary>A machine's planned run and changeover time, as a share of the line's open time.</summary>
internal sealed record Bottleneck(string Machine, double BusyPercent);

/// <summary>The same orders as they came in, after those that have started.</summary>
internal sealed record FirstCome(DateTimeOffset EndsAt, double MakespanMinutes, double ChangeoverMinutes, double LateMinutes, int LateOrders, int ForbiddenChangeovers);

/// <summary>What a chart shows around a schedule. A pin or a start that changed no time made no version, so these come from the line.</summary>
internal sealed record Board(
    string TimeZone,
    IReadOnlyList<string> Machines,
    IReadOnlyList<Period> Closed,
    IReadOnlyList<BoardStop> Stops,
    IReadOnlyDictionary<string, string> Families,
    IReadOnlyList<string> Started,
    IReadOnlyList<string> Pinned,
    Bottleneck? Bottleneck,
    FirstCome FirstCome)
{
    private const int MostClosed = 2_000;

    /// <summary>A what-if may end later than the plan, and is drawn on the same board.</summary>
    private const long Beyond = 31 * PlantTime.Day;

    public static Board Of(LineState state, ScheduleUpdated schedule)
    {
        var plant = new Plant(state, schedule.CreatedAt);
        var zone = plant.Settings.Zone();
        var (from, to) = (schedule.Orders.Select(order => order.Start).Append(schedule.StartsAt).Min().ToUnixTimeSeconds() - PlantTime.Day, schedule.EndsAt.ToUnixTimeSeconds() + Beyond);
        var closed = new LineCalendar(plant.Settings, [], from, plant.StartsAt).Common.ClosedBetween(from, to).Take(MostClosed);
        var stops = state.Stops.Where(stop => stop.To.In(zone) > from).Select(stop => new BoardStop(stop.DowntimeId, stop.Machine, Seconds.AsInstant(stop.From.In(zone)), Seconds.AsInstant(stop.To.In(zone))));
        var firstCome = new Timetable(plant, plant.Floor.Started.Union(plant.JobsOf(plant.Jobs.Keys.Intersect(schedule.Sequence)))).WithinHorizon();
        var late = firstCome.Sequence.Zip(firstCome.Slots, (job, slots) => job.SecondsLate(slots[^1].End)).ToList();
        return new Board(
            plant.Settings.TimeZone,
            state.Settings?.Machines ?? [],
            [.. closed.Select(stretch => new Period(Seconds.AsInstant(stretch.From), Seconds.AsInstant(stretch.To)))],
            [.. stops],
            state.Products.Values.Where(product => product.Family is not null).ToDictionary(product => product.ProductId, product => product.Family!),
            [.. plant.Floor.Started.Select(job => job.OrderId)],
            [.. state.Pinned.Intersect(state.Orders.Select(order => order.OrderId))],
            Busiest(new Timetable(plant, plant.JobsOf(schedule.Sequence))),
            new FirstCome(
                Seconds.AsInstant(firstCome.EndsAt),
                Seconds.InMinutes(firstCome.Score.Makespan),
                Seconds.InMinutes(firstCome.Score.Changeover),
                Seconds.InMinutes(late.Sum()),
                late.Count(seconds => seconds > 0),
                firstCome.Score.Forbidden));
    }

    private static Bottleneck? Busiest(Timetable times)
    {
        var plant = times.Plant;
        var open = plant.Calendar.Common.WorkedBy(times.EndsAt) - plant.Calendar.Common.WorkedBy(plant.StartsAt);
        return open == 0 ? null : plant.Settings.Machines.Select((name, machine) => new Bottleneck(name, 100.0 * times.Slots.Sum(slots => Busy(machine, slots[machine])) / open)).MaxBy(load => load.BusyPercent);

        long Busy(int machine, Slot slot) => (slot.Status == SlotStatus.Planned ? slot.Changeover.Seconds : 0)
            + plant.Calendar.Machines[machine].WorkedBy(Math.Max(slot.End, plant.StartsAt)) - plant.Calendar.Machines[machine].WorkedBy(Math.Max(slot.Start, plant.StartsAt));
    }
}
