using System.Runtime.CompilerServices;

namespace FlowShop.Solver.Dated;

/// <summary>How good a plan is. Each figure counts only where those before it are equal.</summary>
/// <param name="Forbidden">Forbidden changeovers.</param>
/// <param name="Lateness">The sum of priority × time late.</param>
/// <param name="Makespan">By the clock.</param>
/// <param name="Changeover">Summed over the machines.</param>
internal readonly record struct Score(int Forbidden, double Lateness, long Makespan, long Changeover)
{
    /// <summary>Sums of fractional priorities differ in their last digits with the order of adding.</summary>
    private const double Rounding = 1e-12;

    [MethodImpl(Hot.Inline)]
    public bool IsAsLateAs(Score other) => Math.Abs(Lateness - other.Lateness) <= Rounding * Lateness;

    [MethodImpl(Hot.Inline)]
    public bool Beats(Score other) =>
        Forbidden != other.Forbidden ? Forbidden < other.Forbidden
        : !IsAsLateAs(other) ? Lateness < other.Lateness
        : Makespan != other.Makespan ? Makespan < other.Makespan
        : Changeover < other.Changeover;

    /// <summary>Whether this is better by enough to reshuffle for. <paramref name="gain"/> is a fraction; at 0 any gain is.</summary>
    public bool IsWorthLeaving(Score other, double gain) => Beats(other)
        && (gain == 0 || Forbidden < other.Forbidden || other.Lateness - Lateness > gain * other.Lateness || other.Makespan - Makespan > gain * other.Makespan);
}

/// <summary>A whole sequence and its score. The array is never changed.</summary>
internal sealed record Scored(int[] Jobs, Score Score)
{
    /// <summary>This one, unless the other beats it.</summary>
    public Scored OrBetter(Scored other) => other.Score.Beats(Score) ? other : this;
}
