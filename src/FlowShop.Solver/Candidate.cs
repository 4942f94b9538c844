namespace FlowShop.Solver;

/// <summary>A whole sequence and its makespan. The array is never changed.</summary>
internal sealed record Candidate(int[] Jobs, long Makespan)
{
    public static Candidate Of(JobSequence sequence) => new(sequence.Jobs.ToArray(), sequence.Makespan);

    /// <summary>This one, unless the other is shorter.</summary>
    public Candidate OrBetter(Candidate? other) => other is not null && other.Makespan < Makespan ? other : this;
}
