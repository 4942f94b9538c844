using System.Runtime.CompilerServices;

namespace FlowShop.Solver.Bounds;

/// <summary>
/// Orders of one product follow each other for nothing, so an assignment proves little in a plant. But the setups
/// that first bring in each product form a tree from the start, and cost at least the cheapest such tree. Edmonds's
/// method adds that cost up round by round, so the sum is valid after any round.
/// </summary>
internal static class ProductTreeBound
{
    private const long Never = long.MaxValue / 4;

    /// <summary>The least start plus setups of the machine.</summary>
    [MethodImpl(Hot.Loop)]
    public static long Of(Problem problem, MachineLoad machine, Budget budget)
    {
        var firstStart = new long[problem.Products];
        Array.Fill(firstStart, Never);
        for (var job = 0; job < problem.Jobs; job++)
        {
            firstStart[problem.ProductOf[job]] = Math.Min(firstStart[problem.ProductOf[job]], machine.Starts[job]);
        }

        // A group is some products merged so far, named by one of them. Paid is what entering a product has cost already.
        int[] products = [.. problem.ProductOf.Distinct()];
        int[] groupOf = [.. Enumerable.Range(0, problem.Products)];
        var paid = new long[problem.Products];
        var cheapest = new (long Cost, int From)[problem.Products];
        var total = 0L;

        for (var groups = products.Length; groups > 1 && (groups == products.Length || !budget.IsOver); groups -= MergeCycles(products, groupOf, cheapest))
        {
            Array.Fill(cheapest, (Never, -1));
            foreach (var from in products)
            {
                foreach (var to in products)
                {
                    var cost = problem.SetupTimes[problem.SetupIndex(from, to) + machine.Index] - paid[to];
                    if (cost < cheapest[groupOf[to]].Cost && groupOf[from] != groupOf[to])
                    {
                        cheapest[groupOf[to]] = (cost, groupOf[from]);
                    }
                }
            }

            foreach (var product in products)
            {
                paid[product] += cheapest[groupOf[product]].Cost;
                total += groupOf[product] == product ? cheapest[product].Cost : 0;
            }
        }

        // The first product is entered from the start instead, so it gets back what it paid.
        return total + products.Min(product => firstStart[product] - paid[product]);
    }

    /// <summary>Merges every cycle of cheapest entries into one group, and returns how many groups fewer there are.</summary>
    private static int MergeCycles(int[] products, int[] groupOf, (long Cost, int From)[] cheapest)
    {
        var visitedBy = new int[groupOf.Length];
        int[] mergedInto = [.. groupOf];
        var fewer = 0;
        foreach (var start in products)
        {
            var group = groupOf[start];
            for (; visitedBy[group] == 0; group = cheapest[group].From)
            {
                visitedBy[group] = start + 1;
            }

            for (var member = cheapest[group].From; visitedBy[group] == start + 1 && member != group; member = cheapest[member].From)
            {
                mergedInto[member] = group;
                fewer++;
            }
        }

        foreach (var product in products)
        {
            groupOf[product] = mergedInto[groupOf[product]];
        }

        return fewer;
    }
}
