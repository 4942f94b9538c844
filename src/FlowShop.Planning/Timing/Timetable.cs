using FlowShop.Planning.Line;
using FlowShop.Solver.Dated;

namespace FlowShop.Planning.Timing;

internal enum SlotStatus
{
    Planned,
    Changeover,
    Started,
    Finished,
    Implied,
}

/// <summary>One order on one machine. <paramref name="FromProductId"/> is what a planned changeover starts from.</summary>
internal readonly record struct Slot(long ChangeoverStart, Changeover Changeover, long Start, long End, SlotStatus Status, string? FromProductId);

/// <summary>Turns a sequence into times, with every rule of the plant. The solver's kernels propose; this judges.</summary>
internal sealed class Timetable
{
    private readonly Slot[][] slots;
    private readonly MachineState[] after;

    public Timetable(Plant plant, IEnumerable<Job> sequence)
    {
        (Plant, Sequence, after) = (plant, [.. sequence], [.. plant.Floor.Machines]);
        slots = [.. Sequence.Select(_ => new Slot[after.Length])];
        for (var machine = 0; machine < after.Length; machine++)
        {
            // The floor may have prepared a machine for an order that is not next in the sequence.
            var prepared = after[machine].Preparing?.Job;
            foreach (var position in Enumerable.Range(0, slots.Length).OrderBy(position => Sequence[position] != prepared))
            {
                var begun = plant.Floor.Begun(Sequence[position]);
                slots[position][machine] = machine < begun.Length ? begun[machine] : Plan(Sequence[position], machine, ArrivalAt(position, machine));
            }
        }

        EndsAt = slots.Select(order => order[^1].End).Append(plant.StartsAt).Max();
        WeightedLateness = Sequence.Select((job, position) => job.Terms.Priority * job.SecondsLate(slots[position][^1].End)).Sum();
        var all = slots.SelectMany(order => order);
        Score = new Score(
            all.Count(slot => slot.Changeover.Forbidden),
            plant.Settings.Objective == Objective.DueDates ? WeightedLateness : 0,
            EndsAt - plant.StartsAt,
            all.Sum(slot => (long)slot.Changeover.Seconds));
    }

    public Plant Plant { get; }

    public IReadOnlyList<Job> Sequence { get; }

    /// <summary>By position, then by machine.</summary>
    public IReadOnlyList<Slot[]> Slots => slots;

    /// <summary>How the machines stand when the sequence is through.</summary>
    public IReadOnlyList<MachineState> After => after;

    public long EndsAt { get; }

    /// <summary>Priority × seconds late, whether or not the line's objective counts it.</summary>
    public double WeightedLateness { get; }

    public Score Score { get; }

    /// <summary>The same without the orders that would end beyond the horizon.</summary>
    public Timetable WithinHorizon() =>
        EndsAt <= Plant.Calendar.Horizon ? this : new Timetable(Plant, Sequence.Where((_, position) => slots[position][^1].End <= Plant.Calendar.Horizon)).WithinHorizon();

    /// <summary>An order that has begun needs no release any more.</summary>
    public long ArrivalAt(int position, int machine) => machine > 0 ? slots[position][machine - 1].End : Sequence[position].ReleaseAt ?? long.MinValue;

    private Slot Plan(Job job, int machine, long arrival)
    {
        var (state, calendar) = (after[machine], Plant.Calendar.Machines[machine]);
        var changeover = Plant.Changeovers.Between(machine, state.LastProductId, job.ProductId);

        // A changeover does not wait for its order to arrive.
        long? reported = state.Preparing?.Job == job ? state.Preparing.Value.Since : null;
        var ready = Math.Max(Math.Max(calendar.After(reported ?? state.FreeAt, changeover.Seconds), state.FreeAt), arrival);
        var start = job.RunSeconds[machine] > 0 ? calendar.NextOpen(ready) : ready;
        var end = calendar.After(start, job.RunSeconds[machine]);
        after[machine] = new MachineState(end, job.ProductId, null);
        var changeoverStart = reported ?? (changeover.Seconds > 0 ? calendar.NextOpen(state.FreeAt) : start);
        return new Slot(changeoverStart, changeover, start, end, reported is null ? SlotStatus.Planned : SlotStatus.Changeover, state.LastProductId);
    }
}
