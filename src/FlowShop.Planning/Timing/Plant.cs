using FlowShop.Contracts;
using FlowShop.Planning.Line;
using FlowShop.Planning.Time;

namespace FlowShop.Planning.Timing;

/// <summary>A line at one moment, ready to be timed: its jobs, calendar, changeovers and floor. For one thread.</summary>
internal sealed class Plant
{
    private readonly OrderedDictionary<string, Job> jobs = [];
    private readonly List<HeldOrder> held = [];

    public Plant(LineState state, DateTimeOffset now)
    {
        // A line without settings has nothing to time, but goes the same way so that its orders show as held.
        (State, Settings, Now) = (state, state.Settings ?? new LineSettings([""]), Seconds.NotBefore(now));
        var zone = Settings.Zone();
        StartsAt = Math.Max(Now, Settings.PlanFrom?.In(zone) ?? Now);
        var progress = Progress.Of(state, Settings);
        var earliest = progress.Where(order => order.Order.IsOpen()).SelectMany(order => order.ByMachine).Min(facts => facts.ChangeoverAt < facts.Start ? facts.ChangeoverAt : facts.Start ?? facts.ChangeoverAt);
        Calendar = new LineCalendar(Settings, state.Stops, Math.Min(StartsAt, earliest ?? StartsAt), StartsAt);
        Changeovers = new LineChangeovers(state, Settings);
        foreach (var order in state.Orders)
        {
            var (job, reason) = state.Settings is null
                ? (null, $"Line {state.LineId} has no settings yet: send line-configured, or check the lineId.")
                : Job.From(order, state.Products.GetValueOrDefault(order.Terms!.ProductId), Settings.Machines, zone);
            if (job is null || job.ReleaseAt > Calendar.Horizon)
            {
                held.Add(new HeldOrder(order.OrderId, reason ?? BeyondHorizon));
            }
            else
            {
                jobs.Add(order.OrderId, job);
            }
        }

        Floor = new Floor(this, progress);
    }

    public static string BeyondHorizon => $"It would not end within {LineCalendar.HorizonYears} years. Check its release date, and the line's stops and shifts.";

    public LineState State { get; }

    public LineSettings Settings { get; }

    public long Now { get; }

    /// <summary>Nothing is planned before this.</summary>
    public long StartsAt { get; }

    public LineCalendar Calendar { get; }

    public LineChangeovers Changeovers { get; }

    public Floor Floor { get; }

    /// <summary>By order id, first come first.</summary>
    public IReadOnlyDictionary<string, Job> Jobs => jobs;

    public IReadOnlyList<HeldOrder> Held => held;

    /// <summary>Those of the orders that can be timed, in the same order.</summary>
    public IEnumerable<Job> JobsOf(IEnumerable<string> orderIds) => orderIds.Select(jobs.GetValueOrDefault).OfType<Job>();
}
