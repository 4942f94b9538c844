using System.Runtime.CompilerServices;

namespace FlowShop.Solver;

/// <summary>
/// Jobs that pass the same machines in one common order, with a setup between neighbours that depends on their
/// products. Times are whole numbers in any one unit. Immutable; make one with <see cref="ProblemBuilder"/>.
/// </summary>
public sealed class Problem
{
    internal Problem(int machines, int products, int[] productOf, int[] processing, int[] setups, long[] machineFree, long unit)
    {
        Unit = unit;
        Jobs = productOf.Length;
        Machines = machines;
        Products = products;
        ProductOf = productOf;
        ProcessingTimes = processing;
        SetupTimes = setups;
        MachineFree = machineFree;
        LongestProcessing = processing.DefaultIfEmpty().Max();
        LongestSetup = setups.Max();
        MeanSetup = setups.Average();
        MeanProcessing = processing.Length == 0 ? 0 : processing.Average();
    }

    /// <summary>The number of jobs, which are counted from 0.</summary>
    public int Jobs { get; }

    /// <summary>The number of machines, counted from 0 in route order.</summary>
    public int Machines { get; }

    /// <summary>The number of products, counted from 0. Jobs of one product share their setups.</summary>
    public int Products { get; }

    /// <summary>Stands for the product before the first job and after the last.</summary>
    internal int Edge => Products;

    /// <summary>Every time below is divided by this, their common divisor, so that more of them fit narrow lanes.</summary>
    internal long Unit { get; }

    internal int[] ProductOf { get; }

    /// <summary>Laid out [job][machine].</summary>
    internal int[] ProcessingTimes { get; }

    /// <summary>Laid out [from][to][machine], both ends including <see cref="Edge"/>, so one pair is one cache line or two.</summary>
    internal int[] SetupTimes { get; }

    internal long[] MachineFree { get; }

    internal int LongestProcessing { get; }

    internal int LongestSetup { get; }

    internal double MeanProcessing { get; }

    internal double MeanSetup { get; }

    /// <summary>Laid out [from][to]: the setups of a pair summed over the machines.</summary>
    internal long[] SetupTotals => field ??= SumSetups();

    /// <summary>When the last job of <paramref name="sequence"/> leaves the last machine; 0 without jobs.</summary>
    /// <exception cref="ArgumentException">The sequence does not hold every job exactly once.</exception>
    public long Makespan(IReadOnlyList<int> sequence)
    {
        RequirePermutation(sequence);
        var timed = new JobSequence(this);
        timed.Load([.. sequence]);
        return timed.Makespan * Unit;
    }

    [MethodImpl(Hot.Inline)]
    internal int SetupIndex(int from, int to) => unchecked(Pair(from, to) * Machines);

    [MethodImpl(Hot.Inline)]
    internal ReadOnlySpan<int> Setups(int from, int to) => SetupTimes.AsSpan(SetupIndex(from, to), Machines);

    [MethodImpl(Hot.Inline)]
    internal ReadOnlySpan<int> Processing(int job) => ProcessingTimes.AsSpan(unchecked(job * Machines), Machines);

    [MethodImpl(Hot.Inline)]
    internal int Pair(int from, int to) => unchecked((from * (Products + 1)) + to);

    /// <summary>The product at a position, or the edge on either side of the sequence.</summary>
    [MethodImpl(Hot.Inline)]
    internal int ProductAt(ReadOnlySpan<int> sequence, int position) => unchecked((uint)position < (uint)sequence.Length) ? ProductOf[sequence[position]] : Edge;

    internal void RequirePermutation(IReadOnlyList<int> sequence)
    {
        ArgumentNullException.ThrowIfNull(sequence);
        if (!sequence.Order().SequenceEqual(Enumerable.Range(0, Jobs)))
        {
            throw new ArgumentException($"A sequence must hold each of the {Jobs} jobs once, counted from 0.", nameof(sequence));
        }
    }

    [MethodImpl(Hot.Loop)]
    private long[] SumSetups()
    {
        var totals = new long[SetupTimes.Length / Machines];
        for (var pair = 0; pair < totals.Length; pair++)
        {
            foreach (var time in SetupTimes.AsSpan(pair * Machines, Machines))
            {
                totals[pair] += time;
            }
        }

        return totals;
    }
}
