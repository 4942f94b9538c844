using FlowShop.Planning.Line;

namespace FlowShop.Planning.Timing;

/// <summary>What the reports say of one order on one machine: the first start and changeover, the last finish and count.</summary>
internal readonly record struct Facts(long? ChangeoverAt, long? Start, long? Finish, (double Quantity, long At)? Done)
{
    public bool Begun => (Start ?? Finish) is not null;

    public long? Latest => Finish ?? Start;
}

/// <summary>An order's reports, settled into facts for each machine of the route.</summary>
internal sealed class Progress
{
    private Progress(Order order, Facts[] byMachine) => (Order, ByMachine, Furthest) = (order, byMachine, Array.FindLastIndex(byMachine, facts => facts.Begun));

    public Order Order { get; }

    public Facts[] ByMachine { get; }

    /// <summary>The last machine that has begun the order, or -1. Those before it are done, reported or not.</summary>
    public int Furthest { get; }

    /// <summary>For every open or trailing order that has reports.</summary>
    public static List<Progress> Of(LineState state, LineSettings settings)
    {
        var (zone, route) = (settings.Zone(), settings.Machines.Index().ToDictionary(machine => machine.Item, machine => machine.Index));
        var orders = state.Trail.Concat(state.Orders).Where(order => order.Reports.Count > 0).Select(order => (order, reports: Place(order))).ToList();
        var real = orders.SelectMany(entry => entry.reports.Where(report => !report.Assumed && report.Status != ReportStatus.Changeover), (entry, report) => (entry.order, report))
            .ToLookup(pair => pair.report.Machine);
        return [.. orders.Select(entry =>
        {
            var byMachine = WithoutBelied(entry.order, entry.reports, real).ToLookup(report => report.Machine);
            return new Progress(entry.order, [.. Enumerable.Range(0, route.Count).Select(machine => Settle([.. byMachine[machine]]))]);
        })];

        List<Placed> Place(Order order) =>
            [.. order.Reports.Where(report => route.ContainsKey(report.Machine)).Select(report => new Placed(route[report.Machine], report.Status, report.At.In(zone), report.DoneQuantity, report.Assumed))];
    }

    /// <summary>Drops what was assumed where the floor says otherwise: the order was later, or its machine was busy with another.</summary>
    private static IEnumerable<Placed> WithoutBelied(Order order, List<Placed> reports, ILookup<int, (Order Order, Placed Report)> real)
    {
        var displacedFrom = reports.Where(start => start is { Assumed: true, Status: ReportStatus.Started })
            .Where(start => real[start.Machine].Any(other => other.Order != order && Overlaps(start, other.Report)))
            .Select(start => start.Machine).DefaultIfEmpty(int.MaxValue).Min();
        var own = reports.FindAll(report => !report.Assumed);
        return reports.Where(report => !report.Assumed || (report.Machine < displacedFrom && !own.Exists(fact => Belies(fact, report))));

        bool Overlaps(Placed start, Placed other) => (other.At > start.At || (other.At == start.At && other.Status == ReportStatus.Started))
            && !reports.Exists(finish => finish.Machine == start.Machine && finish.Status == ReportStatus.Finished && finish.At <= other.At);

        static bool Belies(Placed fact, Placed assumed) => (fact.Machine, fact.Status).CompareTo((assumed.Machine, assumed.Status)) switch
        {
            0 => true,
            < 0 => assumed.At < fact.At,
            _ => assumed.At > fact.At,
        };
    }

    private static Facts Settle(Placed[] reports)
    {
        var (start, finish) = (Times(ReportStatus.Started).Min(), Times(ReportStatus.Finished).Max());
        var done = reports.Where(report => report is { Status: ReportStatus.Started, DoneQuantity: not null }).MaxBy(report => (report.At, report.DoneQuantity));
        return new Facts(Times(ReportStatus.Changeover).Min(), start > finish ? finish : start, finish, done is null ? null : (done.DoneQuantity!.Value, done.At));

        IEnumerable<long?> Times(ReportStatus status) => reports.Where(report => report.Status == status).Select(report => (long?)report.At);
    }

    private sealed record Placed(int Machine, ReportStatus Status, long At, double? DoneQuantity, bool Assumed);
}
