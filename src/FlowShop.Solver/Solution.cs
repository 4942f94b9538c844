namespace FlowShop.Solver;

/// <summary>The best sequence found.</summary>
/// <param name="Sequence">Every job once, counted from 0.</param>
/// <param name="Makespan">When its last job leaves the last machine.</param>
/// <param name="LowerBound">No sequence is shorter. Equal to the makespan when that is proven optimal.</param>
/// <param name="Stages">What ran, in order.</param>
/// <param name="Elapsed">How long the whole solve took.</param>
public sealed record Solution(IReadOnlyList<int> Sequence, long Makespan, long LowerBound, IReadOnlyList<Stage> Stages, TimeSpan Elapsed);

/// <summary>One step of a solve.</summary>
/// <param name="Name">Such as neht-rb, local-search, grasp, beam-search or iterated-greedy.</param>
/// <param name="Sequence">The sequence that this step arrived at, which an earlier step may have beaten.</param>
/// <param name="Makespan">That sequence's makespan.</param>
/// <param name="Elapsed">How long this step took.</param>
public sealed record Stage(string Name, IReadOnlyList<int> Sequence, long Makespan, TimeSpan Elapsed);
