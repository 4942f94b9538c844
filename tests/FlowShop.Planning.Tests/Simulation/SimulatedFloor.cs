using FlowShop.Contracts;

namespace FlowShop.Planning.Tests.Simulation;

/// <summary>A floor that mostly follows the plan: it runs early and late, sometimes takes another order, and repeats old reports.</summary>
internal sealed class SimulatedFloor(PlainPlant plant, Random random)
{
    private readonly (string OrderId, int EndsAt)?[] running = new (string, int)?[plant.Machines];

    public Dictionary<(string OrderId, int Machine, string Status), int> Facts { get; } = [];

    public int[] LastProduct { get; } = new int[plant.Machines];

    public int Finished { get; private set; }

    public void Step(int now, ScheduleUpdated? plan)
    {
        var reports = new List<(string OrderId, int Machine, string Status)>();
        for (var machine = 0; machine < plant.Machines; machine++)
        {
            if (running[machine] is var (orderId, endsAt) && (endsAt <= now || !plant.Orders.ContainsKey(orderId)))
            {
                running[machine] = null;
                reports.AddRange(plant.Orders.ContainsKey(orderId) ? [Note(orderId, machine, "finished")] : []);
                Finished += machine == plant.Machines - 1 && plant.Orders.Remove(orderId) ? 1 : 0;
            }

            var arrived = (plan?.Sequence ?? []).Where(id => plant.Orders.TryGetValue(id, out var order) && !Facts.ContainsKey((id, machine, "started"))
                && (machine == 0 ? order.Release <= now : Facts.ContainsKey((id, machine - 1, "finished"))));
            if (running[machine] is null && plant.IsOpen(machine, now) && arrived.Skip(random.Next(8) == 0 ? 1 : 0).FirstOrDefault() is { } next)
            {
                reports.Add(Note(next, machine, "started"));
                (running[machine], LastProduct[machine]) = ((next, plant.After(machine, now, plant.Orders[next].Minutes[machine] * random.Next(70, 140) / 100)), plant.Orders[next].Product);
            }
        }

        reports.AddRange(Facts.Count > 0 && random.Next(10) == 0 ? [Facts.Keys.ElementAt(random.Next(Facts.Count))] : []);
        reports.OrderBy(_ => random.Next()).ToList().ForEach(report => plant.Report(report.OrderId, report.Machine, report.Status, Facts[report]));

        (string, int, string) Note(string orderId, int machine, string status)
        {
            Facts[(orderId, machine, status)] = now;
            return (orderId, machine, status);
        }
    }
}
