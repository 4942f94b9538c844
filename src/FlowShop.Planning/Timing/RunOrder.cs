namespace FlowShop.Planning.Timing;

/// <summary>Works out in which order a machine ran what it has begun, when only some of that was reported there.</summary>
internal static class RunOrder
{
    public static (long Began, long Ended) Time(Facts facts) => ((facts.Start ?? facts.Finish)!.Value, facts.Finish ?? long.MaxValue);

    /// <param name="machine">The machine.</param>
    /// <param name="aheadFirst">All orders with reports, the furthest along first.</param>
    /// <param name="deadline">When an order began on the next machine.</param>
    public static List<Progress> On(int machine, List<Progress> aheadFirst, Func<Progress, long> deadline)
    {
        var ran = aheadFirst.Where(order => order.ByMachine[machine].Begun).OrderBy(order => Time(order.ByMachine[machine])).ToList();
        var rank = aheadFirst.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        foreach (var order in aheadFirst.Where(order => order.Furthest > machine && !order.ByMachine[machine].Begun).OrderBy(order => order.Order.Cancelled))
        {
            var (arrived, left) = (order.ByMachine[..machine].Max(facts => facts.Latest), deadline(order));
            var place = ran.FindIndex(other => other.ByMachine[machine] is { Begun: true } facts
                ? facts.Latest > left || (Time(facts).Began >= (arrived ?? long.MinValue) && IsBehind(other, order))
                : order.Order.Cancelled || other.Order.Cancelled ? deadline(other) > left : IsBehind(other, order));
            ran.Insert(place < 0 ? ran.Count : place, order);
        }

        return ran;

        // Orders are taken not to overtake unless a report says so. A cancelled one stopped where it was, so others pass it.
        bool IsBehind(Progress other, Progress order) => !other.Order.Cancelled && rank[other] > rank[order];
    }
}
