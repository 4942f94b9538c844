using System.Runtime.CompilerServices;

namespace FlowShop.Solver.Dated;

/// <summary>Quick sequences that mind the dates, for the walk to start from.</summary>
internal static class Dispatch
{
    /// <summary>How many of the most urgent jobs are weighed for each place.</summary>
    private const int Lookahead = 200;

    public static int[] EarliestDue(Dates dates) =>
        [.. Enumerable.Range(0, dates.Problem.Jobs).OrderBy(job => Math.Max(dates.Due[job], dates.OnClock(dates.Release[job]))).ThenBy(job => dates.Release[job])];

    /// <summary>
    /// Apparent tardiness cost with setups: next comes the job with the most weight for its work, discounted by its
    /// slack and by the setup or wait before it. The two scales say how many mean jobs, and mean setups, discount by e.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public static int[] ByUrgency(Dates dates, double slackScale, double setupScale)
    {
        var problem = dates.Problem;
        var jobs = EarliestDue(dates);
        var sequence = new DatedSequence(dates);
        var perSlack = 1 / (1 + (slackScale * (problem.MeanProcessing + problem.MeanSetup) * problem.Unit));
        var perSetup = 1 / (1 + (setupScale * (problem.MeanSetup + (0.05 * problem.MeanProcessing)) * problem.Unit));
        double[] worth = [.. Enumerable.Range(0, jobs.Length).Select(job => Math.Log(dates.Weight[job] / (1 + MeanWork(problem, job) + problem.MeanSetup)))];
        for (var placed = 0; placed < jobs.Length; placed++)
        {
            var front = sequence.Front(placed);
            var (now, last) = (dates.OnClock(front[^1]), problem.ProductAt(sequence.Jobs, placed - 1));
            var (chosen, most) = (placed, double.NegativeInfinity);
            for (var index = placed; index < Math.Min(jobs.Length, placed + Lookahead); index++)
            {
                var (job, pair) = (jobs[index], problem.Pair(last, problem.ProductOf[jobs[index]]));
                var delay = Math.Max(problem.SetupTotals[pair] * (double)problem.Unit / problem.Machines, dates.Release[job] - front[0]);
                var urgency = worth[job] - Math.Min(Math.Max(0, dates.Due[job] - now) * perSlack, 50) - (delay * perSetup) - (dates.Forbidden[pair] * 1e12);
                (chosen, most) = urgency > most ? (index, urgency) : (chosen, most);
            }

            var next = jobs[chosen];
            Array.Copy(jobs, placed, jobs, placed + 1, chosen - placed);
            jobs[placed] = next;
            sequence.Insert(placed, jobs.AsSpan(placed, 1));
        }

        return jobs;
    }

    /// <summary>A tour of the products with few forbidden changeovers, found as a one-machine problem of its own.</summary>
    public static int[] AroundForbidden(Dates dates, SolveOptions options, CancellationToken cancellation)
    {
        const int Forbidden = 1000;
        var problem = dates.Problem;
        var tour = new ProblemBuilder(problem.ProductOf, 1);
        var longest = 1.0 + problem.SetupTotals.Max();
        for (var to = 0; to < problem.Products; to++)
        {
            tour.SetFirstSetup(to, 0, Cost(problem.Pair(problem.Edge, to)));
            for (var from = 0; from < problem.Products; from++)
            {
                tour.SetSetup(from, to, 0, Cost(problem.Pair(from, to)));
            }
        }

        return [.. Sequencer.Solve(tour.Build(), options, cancellation).Sequence];

        int Cost(int pair) => (dates.Forbidden[pair] * Forbidden) + (int)(problem.SetupTotals[pair] / longest * Forbidden / 20);
    }

    private static double MeanWork(Problem problem, int job)
    {
        var work = 0.0;
        foreach (var run in problem.Processing(job))
        {
            work += run;
        }

        return work / problem.Machines;
    }
}
