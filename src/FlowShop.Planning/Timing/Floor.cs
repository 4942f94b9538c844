namespace FlowShop.Planning.Timing;

/// <summary>How a machine stands.</summary>
/// <param name="FreeAt">When it can take up work that it has not begun.</param>
/// <param name="LastProductId">What it changes over from.</param>
/// <param name="Preparing">The order that it is being changed over to, and since when.</param>
internal sealed record MachineState(long FreeAt, string? LastProductId, (Job Job, long Since)? Preparing);

/// <summary>What has happened, as the reports tell it. The timetable plans on from here and changes none of it.</summary>
internal sealed class Floor
{
    private readonly Plant plant;
    private readonly Dictionary<Progress, Slot[]> slots;
    private readonly Dictionary<Job, Slot[]> begun;
    private readonly MachineState[] machines;
    private readonly List<string> warnings = [];

    public Floor(Plant plant, List<Progress> progress)
    {
        (this.plant, machines) = (plant, new MachineState[plant.Settings.Machines.Count]);
        slots = progress.ToDictionary(order => order, order => new Slot[order.Furthest + 1]);
        var aheadFirst = progress.OrderByDescending(order => order.Furthest).ThenBy(order => order.Furthest < 0 ? default : RunOrder.Time(order.ByMachine[order.Furthest])).ToList();

        // From the last machine back, as an unreported operation is done by when the next one starts.
        for (var machine = machines.Length - 1; machine >= 0; machine--)
        {
            machines[machine] = Settle(machine, RunOrder.On(machine, aheadFirst, order => Deadline(order, machine)), progress);
        }

        begun = aheadFirst.Where(order => JobOf(order) is not null).ToDictionary(order => JobOf(order)!, order => slots[order]);
        Started =
        [
            .. aheadFirst.Select(JobOf).OfType<Job>()
                .Where(job => begun[job].Length > 0 || machines.Any(machine => machine.Preparing?.Job == job))
                .OrderByDescending(job => (begun[job].Length, machines.ElementAtOrDefault(begun[job].Length)?.Preparing?.Job == job)),
        ];
    }

    /// <summary>The orders that keep their place at the head of the sequence, the furthest along first.</summary>
    public IReadOnlyList<Job> Started { get; }

    public IReadOnlyList<MachineState> Machines => machines;

    public IReadOnlyList<string> Warnings => warnings;

    /// <summary>The job's operations that are done or running, from the first machine on.</summary>
    public ReadOnlySpan<Slot> Begun(Job job) => begun.GetValueOrDefault(job);

    private Job? JobOf(Progress order) => plant.Jobs.GetValueOrDefault(order.Order.OrderId);

    private long Deadline(Progress order, int machine) => machine < order.Furthest ? slots[order][machine + 1].Start : long.MaxValue;

    private MachineState Settle(int machine, List<Progress> ran, List<Progress> progress)
    {
        var preparing = Preparing(machine, ran, progress);
        var (freeAt, limit) = (plant.StartsAt, preparing?.Since ?? long.MaxValue);
        for (var index = ran.Count - 1; index >= 0; index--)
        {
            var slot = slots[ran[index]][machine] = Time(machine, ran[index], index > 0 ? ran[index - 1] : null, limit);
            (freeAt, limit) = (Math.Max(freeAt, slot.End), Math.Min(limit, slot.ChangeoverStart));
        }

        return new MachineState(freeAt, ran.Count > 0 ? ran[^1].Order.Terms!.ProductId : plant.Settings.LastProductId, preparing);
    }

    /// <summary>The latest changeover that was reported, unless another order has been run since.</summary>
    private (Job Job, long Since)? Preparing(int machine, List<Progress> ran, List<Progress> progress)
    {
        var lastBegan = ran.Max(order => order.ByMachine[machine].Start ?? order.ByMachine[machine].Finish - (JobOf(order)?.RunSeconds[machine] ?? 1));
        var latest = progress.Where(order => order.Furthest < machine && order.ByMachine[machine].ChangeoverAt is not null).MaxBy(order => order.ByMachine[machine].ChangeoverAt);
        return latest?.ByMachine[machine].ChangeoverAt is { } since && !(since < lastBegan) && JobOf(latest) is { } job ? (job, since) : null;
    }

    /// <summary>Reported times stand. The others are estimated, to end by <paramref name="limit"/>, when the machine went on to other work.</summary>
    private Slot Time(int machine, Progress order, Progress? before, long limit)
    {
        var (facts, job) = (order.ByMachine[machine], JobOf(order));
        var endBy = Math.Min(limit, Deadline(order, machine));
        var running = facts.Finish is null && endBy == long.MaxValue;

        // A cancelled order has no end to wait for, so its machine is free.
        var expected = facts.Start is { } since ? job is null ? since : ExpectedEnd(job, machine, since, facts) : endBy;
        var end = facts.Finish ?? Math.Max(facts.Start ?? long.MinValue, running ? job is null ? expected : Math.Max(expected, plant.Now) : Math.Min(expected, endBy));
        var notBefore = order.ByMachine[..machine].Select(earlier => earlier.Latest).Append(before?.ByMachine[machine].Latest).Append(facts.ChangeoverAt).Max();
        var start = facts.Start ?? Math.Min(end, Math.Max(end - (job?.RunSeconds[machine] ?? 0), notBefore ?? long.MinValue));
        if (job is not null && facts.Finish is null && !running && machine == machines.Length - 1)
        {
            warnings.Add($"Order {job.OrderId} stays on the plan until it is reported finished on {plant.Settings.Machines[machine]}, which has gone on to other work.");
        }

        var changeoverStart = Math.Min(facts.ChangeoverAt ?? start, start);
        var rule = plant.Changeovers.Between(machine, before?.Order.Terms!.ProductId ?? plant.Settings.LastProductId, order.Order.Terms!.ProductId);
        var status = facts.Finish is not null ? SlotStatus.Finished : running ? SlotStatus.Started : SlotStatus.Implied;
        return new Slot(changeoverStart, new Changeover((int)Math.Min(rule.Seconds, start - changeoverStart)), start, end, status, null);
    }

    private long ExpectedEnd(Job job, int machine, long start, Facts facts)
    {
        var calendar = plant.Calendar.Machines[machine];
        return facts.Done is var (quantity, at) && job.SecondsLeft(machine, quantity) is { } left ? calendar.After(at, left) : calendar.After(start, job.RunSeconds[machine]);
    }
}
