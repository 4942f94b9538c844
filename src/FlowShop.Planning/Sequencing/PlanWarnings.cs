using FlowShop.Planning.Timing;

namespace FlowShop.Planning.Sequencing;

/// <summary>What a planner should know about a timetable. No warning holds a time, so none changes with the clock.</summary>
internal static class PlanWarnings
{
    /// <summary>Pairs that the plan avoids are looked for among this many products, as they grow by the square.</summary>
    private const int MostProductsCompared = 200;

    public static IReadOnlyList<string> For(Timetable times)
    {
        var (plant, remarks) = (times.Plant, new Remarks());
        var changeovers = times.Sequence.Zip(times.Slots).SelectMany(order => order.Second.Index()
            .Where(slot => slot.Item.Changeover.Forbidden || slot.Item.Changeover.Uncovered)
            .Select(slot => (From: slot.Item.FromProductId!, To: order.First.ProductId, slot.Item.Changeover.Forbidden, Machine: plant.Settings.Machines[slot.Index]))).ToList();
        foreach (var pair in changeovers.GroupBy(entry => (entry.From, entry.To, entry.Forbidden), entry => entry.Machine).OrderBy(pair => !pair.Key.Forbidden))
        {
            var (from, to, machines) = (pair.Key.From, pair.Key.To, string.Join(", ", pair.Distinct()));
            remarks.Warn(pair.Key.Forbidden
                ? $"The changeover from {from} to {to} on {machines} is forbidden, but no sequence was found that avoids it. It is charged the table's longest time."
                : $"No rule covers the changeover from {from} to {to} on {machines}. It is charged the table's longest time.");
        }

        var avoided = Uncovered(times).Except(changeovers.Select(entry => (entry.From, entry.To))).Take(4).Select(pair => $"{pair.From} to {pair.To}").ToList();
        if (avoided.Count > 0)
        {
            remarks.Warn($"No rule covers {string.Join(", ", avoided.Take(3))}{(avoided.Count > 3 ? " and other pairs" : "")}. The plan does without, taking the table's longest time for them.");
        }

        foreach (var table in plant.State.Tables.Where(table => plant.State.Settings is not null && table.Machine is { } machine && !plant.Settings.Machines.Contains(machine)))
        {
            remarks.Warn($"The changeovers for machine {table.Machine} are not used: the line has no such machine.");
        }

        plant.Floor.Warnings.ToList().ForEach(remarks.Warn);
        return remarks.Warnings;
    }

    private static IEnumerable<(string From, string To)> Uncovered(Timetable times)
    {
        string[] products = [.. times.Sequence.Select(job => job.ProductId).Distinct().Order(StringComparer.Ordinal).Take(MostProductsCompared)];
        foreach (var table in times.Plant.Changeovers.ByMachine.OfType<ChangeoverRules>().Distinct())
        {
            var labels = Array.ConvertAll(products, product => times.Plant.Changeovers.Find(table, product));
            for (var pair = 0; pair < products.Length * products.Length; pair++)
            {
                var (from, to) = Math.DivRem(pair, products.Length);
                if (table.Between(labels[from], labels[to], from == to).Uncovered)
                {
                    yield return (products[from], products[to]);
                }
            }
        }
    }
}
