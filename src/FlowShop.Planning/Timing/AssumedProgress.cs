using FlowShop.Contracts;
using FlowShop.Planning.Line;

namespace FlowShop.Planning.Timing;

/// <summary>
/// For a plant without feedback: the reports that the floor would have sent had it followed the published plan.
/// They go in as an ordinary message, so they are stored, replayed and audited like any other.
/// </summary>
internal static class AssumedProgress
{
    /// <summary>The body of a progress-reported message, or null if the clock has passed nothing new.</summary>
    public static byte[]? Until(DateTimeOffset now, LineState state, ScheduleUpdated published)
    {
        if (state.Settings is not { Progress: ProgressMode.Assumed } settings)
        {
            return null;
        }

        var known = Progress.Of(state, settings).ToDictionary(order => order.Order.OrderId);
        var route = settings.Machines.Index().ToDictionary(machine => machine.Item, machine => machine.Index);
        var operations = published.Operations!.Where(operation => route.ContainsKey(operation.Machine)).ToList();
        var strayed = operations.Where(Strayed).GroupBy(operation => operation.Machine).ToDictionary(machine => machine.Key, machine => machine.Min(Since));
        var open = state.Orders.Select(order => order.OrderId).ToHashSet();
        var reports = new List<object>();
        foreach (var order in operations.Where(operation => open.Contains(operation.OrderId)).GroupBy(operation => operation.OrderId))
        {
            // Where the floor did report otherwise, the plan was not followed from then on.
            var followed = order.TakeWhile(operation => FactsOf(operation).Finish is not null || !strayed.TryGetValue(operation.Machine, out var since) || operation.End <= since).ToList();
            var retired = followed.Count > 0 && followed[^1].Machine == settings.Machines[^1] && followed[^1].End <= now;
            foreach (var operation in retired ? followed[^1..] : followed.Where(operation => operation.Status != Json.Word(SlotStatus.Implied)))
            {
                var facts = FactsOf(operation);
                Add(operation.ChangeoverMinutes > 0 && operation.ChangeoverStart < now && facts is { ChangeoverAt: null, Begun: false }, operation, ReportStatus.Changeover, operation.ChangeoverStart);
                Add(operation.Start < now && !facts.Begun, operation, ReportStatus.Started, operation.Start);
                Add(operation.End <= now && facts.Finish is null, operation, ReportStatus.Finished, operation.End);
            }
        }

        return reports.Count == 0 ? null : Json.Write(new { state.LineId, reports });

        Facts FactsOf(Operation operation) => known.GetValueOrDefault(operation.OrderId)?.ByMachine[route[operation.Machine]] ?? default;

        bool Strayed(Operation operation) => FactsOf(operation) is var facts
            && ((facts.Start ?? operation.Start.ToUnixTimeSeconds()) != operation.Start.ToUnixTimeSeconds()
                || (facts.Finish ?? operation.End.ToUnixTimeSeconds()) != operation.End.ToUnixTimeSeconds()
                || facts.Done?.At > published.CreatedAt.ToUnixTimeSeconds());

        DateTimeOffset Since(Operation operation) => DateTimeOffset.FromUnixTimeSeconds(Math.Min(operation.Start.ToUnixTimeSeconds(), RunOrder.Time(FactsOf(operation)).Began));

        void Add(bool passed, Operation operation, ReportStatus status, DateTimeOffset at)
        {
            if (passed)
            {
                reports.Add(new { operation.OrderId, operation.Machine, status, at, assumed = true });
            }
        }
    }

    /// <summary>When the next order retires, on a line that assumes its progress.</summary>
    public static DateTimeOffset? NextRetirement(DateTimeOffset after, LineState state, ScheduleUpdated? published) =>
        state.Settings?.Progress == ProgressMode.Assumed ? published?.Orders.Where(order => order.End > after).Min(order => (DateTimeOffset?)order.End) : null;
}
