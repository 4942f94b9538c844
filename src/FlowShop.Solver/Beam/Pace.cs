using System.Runtime.CompilerServices;

namespace FlowShop.Solver.Beam;

/// <summary>Steers a beam's width by what a node has lately cost, so that its last level ends as the budget does.</summary>
internal struct Pace(Budget budget)
{
    private double secondsLeft = budget.SecondsLeft;
    private double recentSeconds;
    private double recentNodes;

    [MethodImpl(Hot.Loop)]
    public int Width(int width, int nodesExpanded, int levelsLeft)
    {
        var left = budget.SecondsLeft;
        recentSeconds = (0.8 * recentSeconds) + secondsLeft - left;
        recentNodes = (0.8 * recentNodes) + nodesExpanded;
        secondsLeft = left;

        // The first levels are not full, and say little about the cost of a node.
        var affordable = left / (levelsLeft + 1) * recentNodes / Math.Max(recentSeconds, 1e-9);
        return left > 0 && recentNodes < width ? width : (int)Math.Clamp(affordable, 1, 1 << 24);
    }
}
