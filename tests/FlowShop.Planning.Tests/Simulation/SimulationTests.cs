using FlowShop.Contracts;
using FlowShop.Planning.Sequencing;
using static FlowShop.Planning.Tests.Simulation.PlainPlant;

namespace FlowShop.Planning.Tests.Simulation;

public sealed class SimulationTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    [InlineData(6)]
    public void Over_three_weeks_every_version_can_really_be_run(int seed)
    {
        var random = new Random(seed);
        var plant = new PlainPlant(random, $"'freezeMinutes': {random.Next(3) * 45}");
        var (floor, line, released) = (new SimulatedFloor(plant, random), plant.Line, 0);
        line.Search = line.Search with { Iterations = 5 };
        for (var now = 0; now < 21 * 1440; now += 15)
        {
            var (revision, version, some) = (line.State.InputRevision, line.Published?.Version, plant.Orders.Keys.ElementAtOrDefault(random.Next(plant.Orders.Count)));
            floor.Step(now, line.Published);
            switch (random.Next(100))
            {
                case < 12 when plant.Orders.Count < 14: plant.Release($"o{released++}", now); break;
                case 12 or 13 when some is not null && plant.Orders.ContainsKey(some): plant.Release(some, now); break;
                case 14 when some is not null && plant.Orders.Remove(some): line.Cancel(some); break;
                case 15: plant.BreakDown(now); break;
                case 16 when some is not null: line.Pin(some); break;
            }

            line.Now = Origin.AddMinutes(now);
            if ((line.State.InputRevision > revision || now % 1440 == 0) && line.Plan(now % 1440 == 0 ? Cause.Nightly : Cause.Change) is var plan)
            {
                Assert.Equal(plant.Orders.Keys.Order(), plan.Sequence.Order());
                Assert.All(Enumerable.Range(0, plan.Version == version ? 0 : plant.Machines), machine => Check(plant, floor, plan, machine, now));
            }
        }

        Assert.True(floor.Finished > 30 && line.Published!.Version > 150, $"Only {floor.Finished} orders finished, in {line.Published!.Version} versions.");
    }

    private static void Check(PlainPlant plant, SimulatedFloor floor, ScheduleUpdated plan, int machine, int now)
    {
        var (free, last) = (0, floor.LastProduct[machine]);
        foreach (var operation in plan.Operations!.Where(operation => operation.Machine == Name(machine)).OrderBy(operation => operation.Start))
        {
            var (order, from, start, end) = (plant.Orders[operation.OrderId], Minute(operation.ChangeoverStart), Minute(operation.Start), Minute(operation.End));
            var place = $"version {plan.Version} at minute {now}: {operation}";
            Assert.True(from >= free, $"Overlap in {place}");
            if (floor.Facts.TryGetValue((order.Id, machine, "started"), out var began))
            {
                Assert.True(start == began && (floor.Facts.TryGetValue((order.Id, machine, "finished"), out var finished) ? end == finished : end >= now), $"A fact moved in {place}");
            }
            else
            {
                var (changeover, arrival) = (plant.Changeover(machine, last, order.Product), machine == 0 ? order.Release : Minute(plan.Of(order.Id, Name(machine - 1)).End));
                Assert.True(from >= now && start >= arrival, $"Too early in {place}");
                Assert.True(operation.ChangeoverMinutes == changeover && plant.After(machine, from, changeover) <= start, $"A changeover of {changeover} is missing in {place}");
                Assert.True(plant.IsOpen(machine, from) && plant.IsOpen(machine, start) && plant.After(machine, start, order.Minutes[machine]) == end, $"Work in closed time in {place}");
                last = order.Product;
            }

            free = end;
        }
    }
}
