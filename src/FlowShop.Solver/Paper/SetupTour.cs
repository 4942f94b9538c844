namespace FlowShop.Solver.Paper;

/// <summary>
/// Simons's SETUP, the paper's baseline: a travelling salesman tour in which the distance between two jobs is the sum
/// of their setups over all machines, built by Vogel's regret rule. It never looks at processing times.
/// </summary>
internal sealed class SetupTour
{
    private readonly Problem problem;
    private readonly long[] distances;

    // Nodes are the jobs and, last, a depot that stands for both ends of the sequence.
    private readonly int nodes;
    private readonly int[] next;
    private readonly int[] previous;

    // For either end of a chain, its other end. Joining the two would close a tour too early.
    private readonly int[] otherEnd;

    // The two nearest free partners of each node, going out and then coming in.
    private readonly (int First, int Second)[][] nearest;

    private SetupTour(Problem problem)
    {
        this.problem = problem;
        distances = problem.SetupTotals;
        nodes = problem.Jobs + 1;
        next = [.. Enumerable.Repeat(-1, nodes)];
        previous = [.. next];
        otherEnd = [.. Enumerable.Range(0, nodes)];
        nearest = [[.. Enumerable.Repeat((-1, -1), nodes)], [.. Enumerable.Repeat((-1, -1), nodes)]];
    }

    public static int[] Build(Problem problem)
    {
        var tour = new SetupTour(problem);
        for (var arcs = 1; arcs < tour.nodes; arcs++)
        {
            var (from, to) = tour.MostRegretted();
            tour.Join(from, to);
        }

        var end = Array.IndexOf(tour.next, -1);
        tour.next[end] = tour.otherEnd[end];
        var sequence = new int[problem.Jobs];
        for (var (position, node) = (0, problem.Jobs); position < sequence.Length; position++)
        {
            sequence[position] = node = tour.next[node];
        }

        return sequence;
    }

    /// <summary>The cheapest arc of the node that would lose most by taking its second cheapest.</summary>
    private (int From, int To) MostRegretted()
    {
        var (arc, most) = ((0, 0), -1L);
        for (var node = 0; node < nodes; node++)
        {
            for (var side = 0; side < 2; side++)
            {
                if ((side == 0 ? next : previous)[node] >= 0)
                {
                    continue;
                }

                ref var pair = ref nearest[side][node];
                if (!IsFree(node, pair.First, side) || !IsFree(node, pair.Second, side))
                {
                    pair = TwoNearest(node, side);
                }

                var regret = pair.Second < 0 ? long.MaxValue : Distance(node, pair.Second, side) - Distance(node, pair.First, side);
                if (regret > most)
                {
                    (arc, most) = (side == 0 ? (node, pair.First) : (pair.First, node), regret);
                }
            }
        }

        return arc;
    }

    private (int First, int Second) TwoNearest(int node, int side)
    {
        var (first, second) = (-1, -1);
        for (var other = 0; other < nodes; other++)
        {
            if (!IsFree(node, other, side))
            {
                continue;
            }

            if (first < 0 || Distance(node, other, side) < Distance(node, first, side))
            {
                (first, second) = (other, first);
            }
            else if (second < 0 || Distance(node, other, side) < Distance(node, second, side))
            {
                second = other;
            }
        }

        return (first, second);
    }

    private bool IsFree(int node, int other, int side) => other >= 0 && other != otherEnd[node] && (side == 0 ? previous : next)[other] < 0;

    private long Distance(int node, int other, int side) =>
        side == 0 ? distances[problem.Pair(Product(node), Product(other))] : Distance(other, node, 0);

    private int Product(int node) => node == problem.Jobs ? problem.Edge : problem.ProductOf[node];

    private void Join(int from, int to)
    {
        (next[from], previous[to]) = (to, from);
        var (head, tail) = (otherEnd[from], otherEnd[to]);
        (otherEnd[head], otherEnd[tail]) = (tail, head);
    }
}
