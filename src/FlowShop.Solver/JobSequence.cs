using System.Runtime.CompilerServices;

namespace FlowShop.Solver;

/// <summary>
/// A sequence being worked on, whole or partial, with Taillard's heads and tails extended by setups.
/// Gap g lies before position g. Heads and tails are recomputed on demand, and only past the last edit.
/// </summary>
internal sealed unsafe class JobSequence
{
    private readonly int[] jobs;

    // Row g: when each machine has finished the first g jobs.
    private readonly long[] heads;

    // Row r: from the start of the last r jobs on each machine to the end. Counted from the back, so edits shift nothing.
    private readonly long[] tails;
    private int validHeads;
    private int validTails;

    public JobSequence(Problem problem)
    {
        Problem = problem;
        jobs = new int[problem.Jobs];
        heads = new long[(problem.Jobs + 1) * problem.Machines];
        tails = new long[heads.Length];
        problem.MachineFree.CopyTo(heads, 0);
    }

    public Problem Problem { get; }

    public int Count { get; private set; }

    public ReadOnlySpan<int> Jobs => jobs.AsSpan(0, Count);

    public long Makespan => Count == 0 ? 0 : Heads(Count)[^1];

    /// <summary>The product at a position, or the edge on either side of the sequence.</summary>
    [MethodImpl(Hot.Inline)]
    public int ProductAt(int position) => unchecked((uint)position < (uint)Count) ? Problem.ProductOf[jobs[position]] : Problem.Edge;

    [MethodImpl(Hot.Inline)]
    public ReadOnlySpan<long> Heads(int gap)
    {
        if (gap > validHeads)
        {
            ExtendHeads(gap);
        }

        return heads.AsSpan(unchecked(gap * Problem.Machines), Problem.Machines);
    }

    [MethodImpl(Hot.Inline)]
    public ReadOnlySpan<long> Tails(int gap)
    {
        var row = unchecked(Count - gap);
        if (row > validTails)
        {
            ExtendTails(row);
        }

        return tails.AsSpan(unchecked(row * Problem.Machines), Problem.Machines);
    }

    [MethodImpl(Hot.Loop)]
    public void Load(ReadOnlySpan<int> sequence)
    {
        var sameAtEnd = 0;
        while (sameAtEnd < Math.Min(validTails, sequence.Length) && sequence[^(sameAtEnd + 1)] == jobs[Count - 1 - sameAtEnd])
        {
            sameAtEnd++;
        }

        (validHeads, validTails) = (Math.Min(validHeads, sequence.CommonPrefixLength(Jobs)), sameAtEnd);
        sequence.CopyTo(jobs);
        Count = sequence.Length;
    }

    [MethodImpl(Hot.Loop)]
    public void Insert(int gap, ReadOnlySpan<int> block)
    {
        Splice.In(jobs, Count, gap, block);
        validHeads = Math.Min(validHeads, gap);
        validTails = Math.Min(validTails, Count - gap);
        Count += block.Length;
    }

    /// <summary>Takes as many jobs as <paramref name="block"/> holds out of the sequence and into it.</summary>
    [MethodImpl(Hot.Loop)]
    public void Remove(int position, Span<int> block)
    {
        Splice.Out(jobs, Count, position, block);
        Count -= block.Length;
        validHeads = Math.Min(validHeads, position);
        validTails = Math.Min(validTails, Count - position);
    }

    /// <summary>Moves a short string to a gap, which is counted with the string still in place.</summary>
    [MethodImpl(Hot.Loop)]
    public void Move(int position, int length, int gap)
    {
        Span<int> block = stackalloc int[length];
        Remove(position, block);
        Insert(gap > position ? gap - length : gap, block);
    }

    [MethodImpl(Hot.Loop)]
    private void ExtendHeads(int gap)
    {
        var machines = Problem.Machines;
        fixed (long* all = heads)
        fixed (int* processing = Problem.ProcessingTimes, setups = Problem.SetupTimes)
        {
            unchecked
            {
                for (var position = validHeads; position < gap; position++)
                {
                    var before = all + (position * machines);
                    var after = before + machines;
                    var run = processing + (jobs[position] * machines);
                    var setup = setups + Problem.SetupIndex(ProductAt(position - 1), ProductAt(position));
                    long end = 0;
                    for (nint machine = 0; machine < machines; machine++)
                    {
                        after[machine] = end = Branchless.Max(end, before[machine] + setup[machine]) + run[machine];
                    }
                }
            }
        }

        validHeads = gap;
    }

    [MethodImpl(Hot.Loop)]
    private void ExtendTails(int rows)
    {
        var machines = Problem.Machines;
        fixed (long* all = tails)
        fixed (int* processing = Problem.ProcessingTimes, setups = Problem.SetupTimes)
        {
            unchecked
            {
                for (var row = validTails; row < rows; row++)
                {
                    var position = Count - 1 - row;
                    var after = all + (row * machines);
                    var before = after + machines;
                    var run = processing + (jobs[position] * machines);
                    var setup = setups + Problem.SetupIndex(ProductAt(position), ProductAt(position + 1));
                    long rest = 0;
                    for (nint machine = machines - 1; machine >= 0; machine--)
                    {
                        before[machine] = rest = Branchless.Max(rest, after[machine] + setup[machine]) + run[machine];
                    }
                }
            }
        }

        validTails = rows;
    }
}
