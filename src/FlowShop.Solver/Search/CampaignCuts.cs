using System.Runtime.CompilerServices;

namespace FlowShop.Solver.Search;

/// <summary>
/// For many orders of few products. Moving one order of a campaign only adds changeovers, so strings begin and end
/// where the line changes over anyway, and more likely where that takes long: between products and between families.
/// </summary>
internal sealed class CampaignCuts(Problem problem, int longest) : ICuts
{
    private readonly long[] changeover = problem.SetupTotals;

    /// <summary>True when products repeat and changing between them takes time.</summary>
    public static bool Suit(Problem problem) => problem.LongestSetup > 0 && problem.Products * 4 <= problem.Jobs * 3;

    public int Count(SeededRandom random) => 1 + random.Next(5);

    [MethodImpl(Hot.Loop)]
    public (int Position, int Length) Next(ReadOnlySpan<int> sequence, SeededRandom random)
    {
        var count = sequence.Length;
        if (random.NextFraction() < 0.1)
        {
            return ShortCuts.Anywhere(count, random);
        }

        var first = random.Next(count);
        var from = Cut(sequence, first, Math.Min(count - 1, first + random.Next(longest)), random);
        var to = Cut(sequence, from + 1, Math.Min(Math.Min(count, from + count - 1), from + 1 + random.Next(longest)), random);
        return (from, to - from);
    }

    /// <summary>A gap from <paramref name="first"/> to <paramref name="last"/>, drawn in proportion to its changeover.</summary>
    [MethodImpl(Hot.Loop)]
    private int Cut(ReadOnlySpan<int> sequence, int first, int last, SeededRandom random)
    {
        var (chosen, total) = (last, 0.0);
        for (var gap = first; gap <= last; gap++)
        {
            double weight = gap == 0 || gap == sequence.Length
                ? problem.LongestSetup * (double)problem.Machines / 2
                : changeover[problem.Pair(problem.ProductAt(sequence, gap - 1), problem.ProductAt(sequence, gap))];
            total += weight;
            chosen = weight > 0 && random.NextFraction() * total <= weight ? gap : chosen;
        }

        return chosen;
    }
}
