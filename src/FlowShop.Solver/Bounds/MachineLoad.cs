using System.Runtime.CompilerServices;

namespace FlowShop.Solver.Bounds;

/// <summary>One machine seen alone.</summary>
/// <param name="Index">Its place in the route.</param>
/// <param name="Work">All its processing.</param>
/// <param name="Starts">By job: when it would start here if it ran first.</param>
/// <param name="Tails">By job: its processing on the later machines.</param>
internal sealed record MachineLoad(int Index, long Work, long[] Starts, long[] Tails)
{
    [MethodImpl(Hot.Loop)]
    public static MachineLoad[] All(Problem problem)
    {
        var loads = new MachineLoad[problem.Machines];
        var arrivals = new long[problem.Jobs];
        var tails = new long[problem.Jobs];
        for (var cell = 0; cell < problem.ProcessingTimes.Length; cell++)
        {
            tails[cell / problem.Machines] += problem.ProcessingTimes[cell];
        }

        for (var machine = 0; machine < loads.Length; machine++)
        {
            var (work, starts) = (0L, new long[problem.Jobs]);
            for (var job = 0; job < problem.Jobs; job++)
            {
                var run = problem.Processing(job)[machine];
                starts[job] = Math.Max(arrivals[job], problem.MachineFree[machine] + problem.Setups(problem.Edge, problem.ProductOf[job])[machine]);
                arrivals[job] = starts[job] + run;
                tails[job] -= run;
                work += run;
            }

            loads[machine] = new MachineLoad(machine, work, starts, [.. tails]);
        }

        return loads;
    }
}
