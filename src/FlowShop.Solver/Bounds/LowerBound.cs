using System.Runtime.CompilerServices;

namespace FlowShop.Solver.Bounds;

/// <summary>
/// For one machine, every makespan holds the wait for its first job, all its processing, its setups, and the last
/// job's way to the end. The bound is the largest over the machines. It is valid whenever the budget cuts it short.
/// </summary>
internal static class LowerBound
{
    /// <summary>Past this many jobs an assignment takes long and, where products repeat, proves little.</summary>
    private const int MostAssignedJobs = 600;

    /// <param name="problem">The problem to bound.</param>
    /// <param name="known">Any whole sequence. A machine that it gets through within the bound cannot raise the bound.</param>
    /// <param name="budget">How long to spend on setups.</param>
    public static long Of(Problem problem, int[] known, Budget budget)
    {
        if (problem.Jobs == 0)
        {
            return 0;
        }

        var machines = MachineLoad.All(problem);
        var bound = machines.Max(machine => machine.Work + machine.Starts.Min() + machine.Tails.Min());
        foreach (var machine in machines.OrderByDescending(machine => machine.Work))
        {
            if (budget.IsOver || Along(problem, machine, known) <= bound)
            {
                continue;
            }

            if (problem.Products < problem.Jobs || problem.Jobs > MostAssignedJobs)
            {
                bound = Math.Max(bound, machine.Work + machine.Tails.Min() + ProductTreeBound.Of(problem, machine, budget));
            }

            if (problem.Jobs <= MostAssignedJobs && !budget.IsOver)
            {
                bound = Math.Max(bound, machine.Work + AssignmentBound.Of(problem, machine, budget));
            }
        }

        return bound;
    }

    [MethodImpl(Hot.Loop)]
    private static long Along(Problem problem, MachineLoad machine, int[] jobs)
    {
        var total = machine.Starts[jobs[0]] + machine.Work + machine.Tails[jobs[^1]];
        for (var position = 1; position < jobs.Length; position++)
        {
            total += problem.Setups(problem.ProductOf[jobs[position - 1]], problem.ProductOf[jobs[position]])[machine.Index];
        }

        return total;
    }
}
