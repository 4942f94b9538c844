using System.Runtime.CompilerServices;

namespace FlowShop.Solver;

/// <summary>What the threads of one solve share: the lower bound, and the news of a better makespan.</summary>
internal sealed class Goal(Action<long> improved, Action proven)
{
    private readonly Lock gate = new();
    private long best = long.MaxValue;

    public long LowerBound { get; set; }

    [MethodImpl(Hot.Loop)]
    public void Report(long makespan)
    {
        lock (gate)
        {
            if (makespan < best)
            {
                improved(best = makespan);
            }

            if (makespan <= LowerBound)
            {
                proven();
            }
        }
    }
}
