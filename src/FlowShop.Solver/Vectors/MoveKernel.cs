namespace FlowShop.Solver.Vectors;

/// <summary>
/// Prices, for 32 jobs at once, every other place for the string that each of them begins.
/// A batch is 32 jobs on any hardware, so every width and lane type takes the same moves.
/// </summary>
internal abstract class MoveKernel
{
    public const int Batch = 32;
    public const int LongestString = 3;

    /// <summary>
    /// Fills <paramref name="best"/> with the best move, the earliest of equals, of the string that begins with job
    /// 32 × <paramref name="batch"/> + lane. Its makespan is <see cref="long.MaxValue"/> where there is no such move.
    /// </summary>
    public abstract void Price(JobSequence sequence, ReadOnlySpan<int> positionOf, int batch, int length, Span<Place> best);
}
