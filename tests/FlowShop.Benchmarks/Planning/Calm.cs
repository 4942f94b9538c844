namespace FlowShop.Benchmarks.Planning;

/// <summary>How many orders change place over 200 single arrivals, at the default threshold and at none.</summary>
internal static class Calm
{
    private const int FirstOrders = 50, Arrivals = 200;

    public static void Run()
    {
        Table.Head("Workload", "Moved, threshold 0", "Moved, default", "Fewer", "Mean makespan, % longer", "Worst version, % longer");
        var unlike = Instance.Random(new Random(1), FirstOrders + Arrivals, 10, FirstOrders + Arrivals, 99, 49);
        foreach (var (name, instance) in ((string, Instance)[])[("30 products on 6 machines", PlantWorkload.Generate(FirstOrders + Arrivals, 6, 30, 1)), ("All orders unlike, 10 machines", unlike)])
        {
            var (eager, calm) = (Play(instance, 0), Play(instance, null));
            var (movedEager, movedCalm, longer) = (eager.Sum(step => step.Moved), calm.Sum(step => step.Moved), calm.Zip(eager, (a, b) => 100 * ((a.Makespan / b.Makespan) - 1)).ToList());
            Table.Row(name, movedEager, movedCalm, $"{100 - (100.0 * movedCalm / movedEager):F0}%", Table.Signed(longer.Average()), Table.Signed(longer.Max()));
        }
    }

    /// <summary>No order leaves, so that both runs plan the same orders at every step.</summary>
    private static List<(int Moved, double Makespan)> Play(Instance instance, double? reshuffleGainPercent)
    {
        var line = new PlannedLine { Search = new() }.With(instance.ToMessages("L").SkipLast(1));
        line.Send("line-configured", new { machines = instance.MachineNames, reshuffleGainPercent });
        line.With([("orders-released", new { orders = Enumerable.Range(0, FirstOrders).Select(job => instance.Order(job)) })]).Plan();
        return
        [
            .. Enumerable.Range(FirstOrders, Arrivals).Select(job => line.With([("orders-released", new { orders = new[] { instance.Order(job) } })]).Plan())
                .Select(plan => (plan.Diff.Moved.Count, plan.MakespanMinutes)),
        ];
    }
}
