using ScottPlot;
using ScottPlot.TickGenerators;

namespace FlowShop.Benchmarks.Solver;

/// <summary>Quality against time on the sample's 100 × 10 instances, the largest that CP-SAT's model holds comfortably.</summary>
internal static class QualityCurve
{
    public static void Run(Arguments arguments)
    {
        var file = arguments.Required("plot");
        double[] budgets = [0.01, 0.03, 0.1, 0.3, 1, 3, 10];
        var instances = PublicInstance.All.Where(known => known is { IsInSample: true, Jobs: 100, Machines: 10 }).Select(known => (known, instance: known.Generate())).ToList();
        using var plot = new Plot();
        Table.Head(["Solver", .. budgets.Select(seconds => $"{seconds} s")]);
        foreach (var contender in Contender.From(arguments, withCpSat: true))
        {
            double[] percents = [.. budgets.Select(seconds => instances.Average(entry =>
                entry.known.PercentAboveBest(entry.instance.Makespan(contender.Solve(entry.instance, TimeSpan.FromSeconds(seconds)).Sequence))))];
            Table.Row([contender.Name, .. percents.Select(Table.Signed)]);
            var line = plot.Add.Scatter(Array.ConvertAll(budgets, Math.Log10), percents);
            (line.LegendText, line.LineWidth, line.MarkerSize) = (contender.Name, 2, 7);
        }

        plot.Add.HorizontalLine(0, 1, Colors.Gray, LinePattern.Dashed).LegendText = "Best known (2021)";
        plot.Axes.Bottom.TickGenerator = new NumericManual(Array.ConvertAll(budgets, Math.Log10), Array.ConvertAll(budgets, seconds => $"{seconds} s"));
        plot.XLabel("Time on one thread");
        plot.YLabel("Makespan, % above best known");
        plot.ShowLegend(Edge.Right);
        plot.SaveSvg(file, 760, 400);
    }
}
