namespace FlowShop.Planning.Tests.Simulation;

public sealed class BruteForceTests
{
    /// <summary>Shifts, a holiday, stops, forbidden pairs, releases, due dates, priorities, a running order, a pin and the freeze.</summary>
    [Fact]
    public void With_every_rule_on_the_plan_is_the_optimum_and_the_bound_never_passes_the_shortest()
    {
        for (var seed = 0; seed < 120; seed++)
        {
            var random = new Random(seed);
            var (freeze, dates) = (random.Next(2) * 60, random.Next(4) > 0);
            var plant = new PlainPlant(random, $"'reshuffleGainPercent': 0, 'freezeMinutes': {freeze}, 'objective': '{(dates ? "due-dates" : "makespan")}'");
            Array.ForEach(["o0", "o1", "o2", "o3"], id => plant.Release(id, 0));
            plant.BreakDown(0);
            var frozen = plant.Line.Plan().Orders.Where(order => PlainPlant.Minute(order.Start) < freeze).Select(order => order.OrderId);

            Array.ForEach(["o4", "o5"], id => plant.Release(id, 0));
            plant.BreakDown(0);
            string[] started = random.Next(2) == 0 ? ["o4"] : [], pinned = random.Next(3) == 0 ? ["o2"] : [];
            Array.ForEach(started, id => plant.Report(id, 0, "started", 0));
            var plan = plant.Line.Pin(pinned).Plan();

            string[] ahead = [.. started.Union(pinned).Union(frozen)];
            var costs = Instance.Permutations([.. plant.Orders.Keys.Except(ahead)]).Select(rest => Cost(plant, [.. ahead, .. rest], started, dates)).ToList();
            Assert.Equal(ahead, plan.Sequence.Take(ahead.Length));
            Assert.Equal((seed, costs.Min()), (seed, (plan.ForbiddenChangeovers, dates ? plan.WeightedLateMinutes : 0, plan.MakespanMinutes, plan.ChangeoverMinutes)));
            Assert.InRange(plan.LowerBoundMinutes, 1, costs.Min(cost => cost.Makespan));
        }
    }

    private static (int Forbidden, double Lateness, double Makespan, double Changeover) Cost(PlainPlant plant, string[] sequence, string[] started, bool dates)
    {
        var (free, last, forbidden, lateness, changeovers) = (new int[plant.Machines], 0, 0, 0, 0);
        foreach (var order in sequence.Select(id => plant.Orders[id]))
        {
            var arrival = order.Release;
            for (var machine = 0; machine < plant.Machines; machine++)
            {
                var running = machine == 0 && started.Contains(order.Id);
                var changeover = running ? 0 : plant.Changeover(machine, last, order.Product);
                (forbidden, changeovers) = (forbidden + (!running && plant.IsForbidden(machine, last, order.Product) ? 1 : 0), changeovers + changeover);
                arrival = free[machine] = plant.After(machine, running ? 0 : Math.Max(arrival, plant.After(machine, free[machine], changeover)), order.Minutes[machine]);
            }

            (last, lateness) = (order.Product, lateness + (order.Priority * Math.Max(0, arrival - order.Due)));
        }

        return (forbidden, dates ? lateness : 0, free[^1], changeovers);
    }
}
