using System.Diagnostics;
using System.Runtime.CompilerServices;
using FlowShop.Solver.Vectors;

namespace FlowShop.Solver.Paper;

/// <summary>
/// Ríos-Mercado and Bard's string reinsertion: move one, two or three consecutive jobs elsewhere until no such move
/// helps. Each sweep of the kernel prices a batch of strings, and the best of its moves is taken.
/// </summary>
internal sealed class LocalSearch(Problem problem, MoveKernels kernels)
{
    private readonly int batches = (problem.Jobs + MoveKernel.Batch - 1) / MoveKernel.Batch;
    private readonly int[] positionOf = new int[problem.Jobs];
    private readonly Place[] moves = new Place[MoveKernel.Batch];
    private int batch;

    /// <summary>How many (string, place) pairs have been priced.</summary>
    public long MovesPriced { get; private set; }

    /// <summary>Descends with strings of up to <paramref name="longestString"/> jobs, shortest first. Returns the makespan.</summary>
    [MethodImpl(Hot.Loop)]
    public long Improve(JobSequence sequence, int longestString, Budget budget)
    {
        var makespan = sequence.Makespan;
        var kernel = kernels.For(makespan);
        longestString = Math.Min(longestString, sequence.Count - 1);
        Locate(sequence);
        for (var (length, settled) = (1, 0); settled < longestString; length = (length % longestString) + 1)
        {
            var before = makespan;
            for (var quiet = 0; quiet < batches && !budget.IsOver; quiet++)
            {
                batch = (batch + 1) % batches;
                if (TakeBestMove(sequence, kernel, length, ref makespan))
                {
                    quiet = -1;
                }
            }

            settled = makespan < before ? 1 : settled + 1;
        }

        return makespan;
    }

    [MethodImpl(Hot.Loop)]
    private bool TakeBestMove(JobSequence sequence, MoveKernel kernel, int length, ref long makespan)
    {
        kernel.Price(sequence, positionOf, batch, length, moves);
        MovesPriced += (long)Math.Min(MoveKernel.Batch, problem.Jobs - (batch * MoveKernel.Batch)) * (problem.Jobs - length);
        var best = 0;
        for (var lane = 1; lane < moves.Length; lane++)
        {
            best = moves[lane].Makespan < moves[best].Makespan ? lane : best;
        }

        if (moves[best].Makespan >= makespan)
        {
            return false;
        }

        sequence.Move(positionOf[(batch * MoveKernel.Batch) + best], length, moves[best].Gap);
        makespan = moves[best].Makespan;
        Debug.Assert(makespan == sequence.Makespan, "The kernel's price must be the true makespan.");
        Locate(sequence);
        return true;
    }

    [MethodImpl(Hot.Loop)]
    private void Locate(JobSequence sequence)
    {
        var jobs = sequence.Jobs;
        for (var position = 0; position < jobs.Length; position++)
        {
            positionOf[jobs[position]] = position;
        }
    }
}
