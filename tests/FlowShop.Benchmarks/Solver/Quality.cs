namespace FlowShop.Benchmarks.Solver;

/// <summary>Mean distance from the best-known makespans, on the sample or on all 480 instances.</summary>
internal static class Quality
{
    public static void Run(Arguments arguments)
    {
        var contenders = Contender.From(arguments, arguments.Get("cp-sat", false));
        var sets = arguments["sets"]?.Split(',');
        var results = new List<Result>();
        foreach (var known in PublicInstance.All.Where(known => (known.IsInSample || arguments.Get("all", false)) && sets?.Contains($"{known.Set}") != false))
        {
            var instance = known.Generate();
            var time = TimeSpan.FromMilliseconds(arguments["ms"] == "standard" ? 15 * known.Jobs * known.Machines : arguments.Get("ms", 200));
            foreach (var contender in contenders)
            {
                var (sequence, seconds) = contender.Solve(instance, time);
                results.Add(new Result(contender.Name, known, known.PercentAboveBest(instance.Makespan(sequence)), seconds / time.TotalSeconds));
                Console.Error.WriteLine($"{known.Name} {contender.Name} {instance.Makespan(sequence)} {results[^1].Percent:F4}% {seconds:F3} s");
            }
        }

        var ours = results.Where(result => result.Solver == contenders[0].Name).ToDictionary(result => result.Instance);
        Table.Head("Solver", "Instances", "Mean % from best known", "At or below it", "Ahead of FlowShop", "Longest run / budget");
        foreach (var solver in results.GroupBy(result => result.Solver))
        {
            Table.Row(solver.Key, solver.Count(), Table.Signed(solver.Average(result => result.Percent)), solver.Count(result => result.Percent <= 0),
                solver.Count(result => result.Percent < ours[result.Instance].Percent), $"{solver.Max(result => result.ShareOfBudget):F2}");
        }

        Table.Head(["Jobs × machines", .. ours.Keys.Select(known => $"SDST{known.Set}").Distinct(), "All"]);
        foreach (var size in ours.Values.GroupBy(result => $"{result.Instance.Jobs} × {result.Instance.Machines}").Concat(ours.Values.GroupBy(_ => "All")))
        {
            Table.Row([size.Key, .. size.GroupBy(result => result.Instance.Set).Select(set => Table.Signed(set.Average(result => result.Percent))), Table.Signed(size.Average(result => result.Percent))]);
        }
    }

    private sealed record Result(string Solver, PublicInstance Instance, double Percent, double ShareOfBudget);
}
