using System.Text.Json.Nodes;
using FlowShop.Solver;

namespace FlowShop.Benchmarks.Worker;

/// <summary>The worker's first plan of plant-shaped work at its default budget, against the best of three 10 s searches.</summary>
internal static class PlantQuality
{
    private const int Runs = 10;

    public static async Task RunAsync(Arguments arguments)
    {
        await using var worker = await WorkerProcess.StartAsync();
        Table.Head("Workload", "Best", $"Mean of {Runs}", "% above");
        if (arguments["messages"] is { } file)
        {
            var messages = JsonNode.Parse(await File.ReadAllTextAsync(file))!.AsArray();
            await MeasureAsync(worker, Path.GetFileName(file), arguments.Get("best", double.NaN), lineId => messages.Select(message =>
            {
                message!["body"]!["lineId"] = lineId;
                return ((string)message["name"]!, (object)message["body"]!);
            }));
            return;
        }

        foreach (var (orders, machines, products) in ((int, int, int)[])[(50, 4, 15), (100, 6, 30), (200, 10, 40), (400, 5, 60)])
        {
            var instance = PlantWorkload.Generate(orders, machines, products, seed: 1);
            var best = Enumerable.Range(1, 3).Min(seed => instance.Makespan(Sequencer.Solve(instance.ToProblem(), new SolveOptions { Time = TimeSpan.FromSeconds(10), Seed = seed }).Sequence));
            await MeasureAsync(worker, $"{orders} × {machines}, {products} products", best, instance.ToMessages);
        }
    }

    private static async Task MeasureAsync(WorkerProcess worker, string name, double best, Func<string, IEnumerable<(string, object)>> messages)
    {
        var total = 0.0;
        for (var run = 0; run < Runs; run++)
        {
            await worker.SendAsync(messages($"{name} {run}"));

            // Asking meanwhile would take from the solve's cores.
            await Task.Delay(400);
            total += (await worker.PlannedAsync($"{name} {run}")).MakespanMinutes;
        }

        Table.Row(name, best, $"{total / Runs:F0}", Table.Signed(100 * ((total / Runs / best) - 1)));
    }
}
