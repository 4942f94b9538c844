using System.Runtime.CompilerServices;

namespace FlowShop.Solver.Bounds;

/// <summary>
/// Every job has one successor, so a machine's start, setups and tail cost at least the cheapest assignment of
/// successors. This is the Hungarian method; its potentials are a valid bound after any number of rows.
/// </summary>
internal sealed class AssignmentBound
{
    private const long Never = long.MaxValue / 4;

    // The nodes are the jobs and, last, a depot for both ends. One more column is where each search begins.
    private readonly int nodes;
    private readonly long[] costs;
    private readonly long[] rowPotential;
    private readonly long[] columnPotential;
    private readonly long[] slack;
    private readonly int[] rowOf;
    private readonly int[] cameFrom;
    private readonly bool[] reached;

    private AssignmentBound(int nodes)
    {
        this.nodes = nodes;
        costs = System.Buffers.ArrayPool<long>.Shared.Rent(nodes * nodes);
        (rowPotential, columnPotential, slack) = (new long[nodes], new long[nodes + 1], new long[nodes + 1]);
        (rowOf, cameFrom, reached) = (new int[nodes + 1], new int[nodes + 1], new bool[nodes + 1]);
        Array.Fill(rowOf, -1);
    }

    [MethodImpl(Hot.Loop)]
    public static long Of(Problem problem, MachineLoad machine, Budget budget)
    {
        var assignment = new AssignmentBound(problem.Jobs + 1);
        assignment.Fill(problem, machine);
        for (var row = 0; row < assignment.nodes && !budget.IsOver; row++)
        {
            assignment.Assign(row);
        }

        var bound = assignment.SumPotentials();
        System.Buffers.ArrayPool<long>.Shared.Return(assignment.costs);
        return bound;
    }

    [MethodImpl(Hot.Loop)]
    private void Fill(Problem problem, MachineLoad machine)
    {
        Array.Fill(columnPotential, Never, 0, nodes);
        for (var from = 0; from < nodes; from++)
        {
            for (var to = 0; to < nodes; to++)
            {
                var cost = from == to ? Never
                    : from == problem.Jobs ? machine.Starts[to]
                    : to == problem.Jobs ? machine.Tails[from]
                    : problem.SetupTimes[problem.SetupIndex(problem.ProductOf[from], problem.ProductOf[to]) + machine.Index];
                costs[(from * nodes) + to] = cost;
                columnPotential[to] = Math.Min(columnPotential[to], cost);
            }
        }
    }

    [MethodImpl(Hot.Loop)]
    private void Assign(int newRow)
    {
        Array.Fill(slack, long.MaxValue);
        Array.Clear(reached);
        var column = nodes;
        rowOf[column] = newRow;
        do
        {
            reached[column] = true;
            var (row, step, next) = (rowOf[column], long.MaxValue, 0);
            for (var other = 0; other < nodes; other++)
            {
                if (reached[other])
                {
                    continue;
                }

                var reduced = costs[(row * nodes) + other] - rowPotential[row] - columnPotential[other];
                if (reduced < slack[other])
                {
                    (slack[other], cameFrom[other]) = (reduced, column);
                }

                // Among equals a free column ends the search, and setups are often equal.
                if (slack[other] < step || (slack[other] == step && rowOf[other] < 0))
                {
                    (step, next) = (slack[other], other);
                }
            }

            Shift(step);
            column = next;
        }
        while (rowOf[column] >= 0);

        for (; column != nodes; column = cameFrom[column])
        {
            rowOf[column] = rowOf[cameFrom[column]];
        }
    }

    [MethodImpl(Hot.Loop)]
    private void Shift(long step)
    {
        rowPotential[rowOf[nodes]] += step;
        for (var column = 0; column < nodes && step != 0; column++)
        {
            if (reached[column])
            {
                rowPotential[rowOf[column]] += step;
                columnPotential[column] -= step;
            }
            else
            {
                slack[column] -= step;
            }
        }
    }

    /// <summary>Takes each row's potential afresh, as high as the columns allow, which also covers unassigned rows.</summary>
    [MethodImpl(Hot.Loop)]
    private long SumPotentials()
    {
        Int128 total = 0;
        for (var row = 0; row < nodes; row++)
        {
            var least = long.MaxValue;
            for (var column = 0; column < nodes; column++)
            {
                least = Math.Min(least, costs[(row * nodes) + column] - columnPotential[column]);
            }

            total += least + columnPotential[row];
        }

        return (long)total;
    }
}
