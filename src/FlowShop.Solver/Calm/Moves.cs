using System.Runtime.CompilerServices;

namespace FlowShop.Solver.Calm;

/// <summary>Which jobs count as moved: the fewest whose removal leaves a sequence in its earlier order.</summary>
internal static class Moves
{
    /// <summary>By position, from each one's earlier rank. A negative rank is a new job, which has not moved.</summary>
    [MethodImpl(Hot.Loop)]
    public static bool[] Moved(ReadOnlySpan<int> ranks)
    {
        // A longest rising subsequence, by patience sorting.
        var (pileTops, below, moved, piles) = (new int[ranks.Length], new int[ranks.Length], new bool[ranks.Length], 0);
        for (var position = 0; position < ranks.Length; position++)
        {
            if (ranks[position] < 0)
            {
                continue;
            }

            var (low, high) = (0, piles);
            while (low < high)
            {
                var middle = (low + high) >> 1;
                (low, high) = ranks[pileTops[middle]] < ranks[position] ? (middle + 1, high) : (low, middle);
            }

            (below[position], pileTops[low], moved[position]) = (low == 0 ? -1 : pileTops[low - 1], position, true);
            piles = Math.Max(piles, low + 1);
        }

        for (var position = piles == 0 ? -1 : pileTops[piles - 1]; position >= 0; position = below[position])
        {
            moved[position] = false;
        }

        return moved;
    }
}
