using FlowShop.Solver.Vectors;

namespace FlowShop.Solver;

/// <summary>Which method leads a solve.</summary>
public enum Algorithm
{
    /// <summary>NEHT-RB and local search, then whichever stronger searches suit the data.</summary>
    Auto,

    /// <summary>NEHT-RB and local search.</summary>
    NehtRb,

    /// <summary>As <see cref="Auto"/>, with GRASP on every thread before the stronger searches.</summary>
    Grasp,

    /// <summary>Simons's travelling-salesman baseline and local search.</summary>
    Setup,
}

/// <summary>How to solve. The defaults suit a planner who is waiting.</summary>
public sealed record SolveOptions
{
    /// <summary>Which method leads.</summary>
    public Algorithm Algorithm { get; init; }

    /// <summary>False stops after the construction.</summary>
    public bool LocalSearch { get; init; } = true;

    /// <summary>Runs only NEHT-RB, GRASP and their local search, as Ríos-Mercado and Bard describe them.</summary>
    public bool PaperOnly { get; init; }

    /// <summary>How long to search. The first construction is always finished, even if that takes longer.</summary>
    public TimeSpan Time { get; init; } = TimeSpan.FromMilliseconds(200);

    /// <summary>Replaces <see cref="Time"/> by a count of search steps, so that the result depends on the seed and threads alone.</summary>
    public long? Iterations { get; init; }

    /// <summary>How many threads search side by side.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Starts every random choice.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>GRASP's λ: among how many best places a job's place is drawn.</summary>
    public int Lambda { get; init; } = 2;

    /// <summary>GRASP's N: how many sequences each thread builds before it improves the best.</summary>
    public int Constructions { get; init; } = 50;

    /// <summary>Whole sequences that compete with what the solver builds. The result is never longer than these.</summary>
    public IReadOnlyList<IReadOnlyList<int>> Starts { get; init; } = [];

    /// <summary>Told each new best makespan, from any searching thread, one call at a time.</summary>
    public Action<long>? Improved { get; init; }

    /// <summary>Measures <see cref="Time"/>.</summary>
    public TimeProvider Clock { get; init; } = TimeProvider.System;

    internal int VectorBits { get; init; } = MoveKernels.WidestVectorBits;

    /// <summary>The limit for each lane table of each thread.</summary>
    internal long MaxTableBytes { get; init; } = 24 << 20;

    internal void Validate()
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(Time, TimeSpan.Zero);
        ArgumentOutOfRangeException.ThrowIfNegative(Iterations ?? 0, nameof(Iterations));
        ArgumentOutOfRangeException.ThrowIfLessThan(Threads, 1);
        ArgumentOutOfRangeException.ThrowIfLessThan(Lambda, 1);
        ArgumentOutOfRangeException.ThrowIfLessThan(Constructions, 1);
    }
}
