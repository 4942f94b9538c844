using FlowShop.Contracts;
using FlowShop.Planning.Time;
using FlowShop.Planning.Timing;

namespace FlowShop.Planning.Sequencing;

/// <summary>Puts a timetable into the contract's form.</summary>
internal static class ScheduleWriter
{
    private static readonly string[] Statuses = [.. Enum.GetValues<SlotStatus>().Select(Json.Word)];

    /// <summary>As the version after <paramref name="previous"/>, with nothing yet about the solve that found it.</summary>
    public static ScheduleUpdated Write(Timetable times, DateTimeOffset now, ScheduleUpdated? previous)
    {
        var plant = times.Plant;
        List<string> sequence = [.. times.Sequence.Select(job => job.OrderId)];
        return new ScheduleUpdated
        {
            LineId = plant.State.LineId,
            Version = (previous?.Version ?? 0) + 1,
            PreviousVersion = previous?.Version,
            InputRevision = plant.State.InputRevision,
            CreatedAt = now,
            Cause = Json.Word(Cause.Change),
            StartsAt = Seconds.AsInstant(plant.StartsAt),
            EndsAt = Seconds.AsInstant(times.EndsAt),
            MakespanMinutes = Seconds.InMinutes(times.Score.Makespan),
            LowerBoundMinutes = 0,
            ChangeoverMinutes = Seconds.InMinutes(times.Score.Changeover),
            LateMinutes = Seconds.InMinutes(times.Sequence.Zip(times.Slots, (job, slots) => job.SecondsLate(slots[^1].End)).Sum()),
            WeightedLateMinutes = Seconds.InMinutes(times.WeightedLateness),
            ForbiddenChangeovers = times.Score.Forbidden,
            Sequence = sequence,
            Orders = [.. times.Sequence.Zip(times.Slots, Order)],
            Operations = [.. times.Sequence.Zip(times.Slots, (job, slots) => slots.Zip(plant.Settings.Machines, (slot, machine) => Operation(job, machine, slot))).SelectMany(order => order)],
            Held = [.. plant.Held, .. plant.Jobs.Keys.Except(sequence).Select(orderId => new HeldOrder(orderId, Plant.BeyondHorizon))],
            Warnings = PlanWarnings.For(times),
            Diff = Schedules.Diff(previous?.Sequence ?? [], sequence),
            Stages = [],
        };
    }

    /// <summary>Version 0: what a line shows that has never had an order, and so has no version.</summary>
    public static ScheduleUpdated Nothing(Line.LineState state, DateTimeOffset now) => Write(new Timetable(new Plant(state, now), []), now, null) with { Version = 0 };

    private static ScheduledOrder Order(Job job, Slot[] slots) => new(
        job.OrderId,
        job.ProductId,
        Seconds.AsInstant(slots[0].Start),
        Seconds.AsInstant(slots[^1].End),
        job.DueAt is { } due ? Seconds.AsInstant(due) : null,
        Seconds.InMinutes(job.SecondsLate(slots[^1].End)));

    private static Operation Operation(Job job, string machine, Slot slot) => new(
        job.OrderId,
        machine,
        Seconds.AsInstant(slot.ChangeoverStart),
        Seconds.InMinutes(slot.Changeover.Seconds),
        Seconds.AsInstant(slot.Start),
        Seconds.AsInstant(slot.End),
        Statuses[(int)slot.Status]);
}
