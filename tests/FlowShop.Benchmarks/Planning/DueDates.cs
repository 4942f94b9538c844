using FlowShop.Benchmarks.Peers;
using FlowShop.Solver;

namespace FlowShop.Benchmarks.Planning;

/// <summary>Weighted lateness at 100 × 10: the planner in 200 ms, CP-SAT from earliest-due-date order, and two dispatch rules.</summary>
internal static class DueDates
{
    public static void Run(Arguments arguments)
    {
        var seconds = arguments.Get("cp-sat-seconds", 60);
        Table.Head("Workload", "Due dates, share of makespan", "FlowShop, 200 ms", $"CP-SAT, {seconds} s", "Earliest due date", "First come");
        foreach (var (name, instance) in ((string, Instance)[])[("SDST50_ta071", PublicInstance.Named("SDST50_ta071").Generate()), ("30 products", PlantWorkload.Generate(100, 10, 30, 1))])
        {
            var makespan = Sequencer.Solve(instance.ToProblem(), new SolveOptions { Algorithm = Algorithm.NehtRb, Iterations = 1 }).Makespan;
            foreach (var (earliest, latest) in ((double, double)[])[(0.1, 0.7), (0.2, 1.1)])
            {
                var (random, jobs) = (new Random(1), Enumerable.Range(0, instance.Jobs).ToArray());
                var (due, weights) = (Array.ConvertAll(jobs, _ => (long)(makespan * (earliest + ((latest - earliest) * random.NextDouble())))), Array.ConvertAll(jobs, _ => random.Next(1, 6)));
                var line = new PlannedLine { Search = new() }.With(instance.ToMessages("L").SkipLast(1));
                line.Send("orders-released", new { orders = jobs.Select(job => instance.Order(job, PlannedLine.Start.AddMinutes(due[job]), weights[job])) });
                int[] ours = [.. line.Plan().Sequence.Select(int.Parse)], byDueDate = [.. jobs.OrderBy(job => due[job])];
                var theirs = new CpSat(instance, byDueDate).MinimiseLateness(due, weights, TimeSpan.FromSeconds(seconds), Environment.ProcessorCount);
                Table.Row(name, $"{earliest} to {latest}", Lateness(ours), Lateness(theirs), Lateness(byDueDate), Lateness(jobs));

                string Lateness(int[] sequence) => $"{sequence.Index().Sum(entry => weights[entry.Item] * Math.Max(0, instance.PartialMakespan(sequence[..(entry.Index + 1)]) - due[entry.Item])):N0}";
            }
        }
    }
}
