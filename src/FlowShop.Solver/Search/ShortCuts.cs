using System.Runtime.CompilerServices;

namespace FlowShop.Solver.Search;

/// <summary>A few strings of a few jobs from anywhere, for problems in which every job is different.</summary>
internal sealed class ShortCuts : ICuts
{
    public int Count(SeededRandom random) => 4;

    public (int Position, int Length) Next(ReadOnlySpan<int> sequence, SeededRandom random) => Anywhere(sequence.Length, random);

    [MethodImpl(Hot.Loop)]
    public static (int Position, int Length) Anywhere(int jobs, SeededRandom random)
    {
        var length = 1 + random.Next(Math.Min(3, jobs - 1));
        return (random.Next(jobs - length + 1), length);
    }
}
