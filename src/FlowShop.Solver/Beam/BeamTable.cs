using System.Runtime.CompilerServices;
using FlowShop.Solver.Vectors;

namespace FlowShop.Solver.Beam;

/// <summary>
/// A problem as the beam reads it: from the front or from the back, with times scaled to at most 255 so that the
/// table is bytes and any problem fits 16-bit lanes. The beam only ranks, so rounding costs little; its results are timed exactly afterwards.
/// </summary>
internal sealed unsafe class BeamTable
{
    public const int Block = 32;
    public const int LongestTime = 255;

    private readonly byte* setups;
    private readonly long rowSize;

    [MethodImpl(Hot.Loop)]
    public BeamTable(Problem problem, bool backward, Arena arena)
    {
        (Problem, Backward, Blocks) = (problem, backward, BlocksOf(problem));
        var machines = problem.Machines;
        rowSize = (long)Blocks * machines * Block;

        // Half the range, as a wait can be longer than any one time. A freak time is cut off rather than squashing the rest.
        var longest = Math.Min(Math.Max(problem.LongestProcessing, problem.LongestSetup), 4 * Math.Max(problem.MeanProcessing, problem.MeanSetup));
        Scale = LongestTime / 2 / Math.Max(1, longest);
        Scale = Scale > 1 ? Math.Floor(Scale) : Scale;
        setups = arena.Allocate<byte>((problem.Products + 1) * rowSize);
        Runs = arena.Allocate<byte>(rowSize);
        var factor = (long)(Scale * (1L << 24));
        var (first, step) = backward ? (machines - 1, -1) : (0, 1);
        fixed (int* allSetups = problem.SetupTimes, allRuns = problem.ProcessingTimes)
        {
            unchecked
            {
                for (var last = -1; last <= problem.Edge; last++)
                {
                    for (var lane = 0; lane < Blocks * Block; lane++)
                    {
                        var job = Math.Min(lane, problem.Jobs - 1);
                        var product = problem.ProductOf[job];
                        var source = first + (last < 0 ? allRuns + (job * machines) : allSetups + (backward ? problem.SetupIndex(product, last) : problem.SetupIndex(last, product)));
                        var cell = (last < 0 ? Runs : SetupsAfter(last)) + Offset(lane);
                        for (var machine = 0; machine < machines; machine++, source += step, cell += Block)
                        {
                            *cell = (byte)Math.Min(((*source * factor) + (1L << 23)) >> 24, LongestTime);
                        }
                    }
                }
            }
        }
    }

    public Problem Problem { get; }

    /// <summary>A flow shop read backwards, with its machines reversed, has the same makespans.</summary>
    public bool Backward { get; }

    public int Blocks { get; }

    public double Scale { get; }

    /// <summary>Laid out [block][machine][lane].</summary>
    public byte* Runs { get; }

    public static long BytesFor(Problem problem) => (problem.Products + 1L) * BlocksOf(problem) * problem.Machines * Block;

    /// <summary>Laid out as <see cref="Runs"/>.</summary>
    [MethodImpl(Hot.Inline)]
    public byte* SetupsAfter(int product) => setups + unchecked(product * rowSize);

    /// <summary>Where a job's time on the first machine lies in a row. Later machines follow a block apart.</summary>
    [MethodImpl(Hot.Inline)]
    public int Offset(int job) => unchecked(((job >> 5) * Problem.Machines * Block) + (job & (Block - 1)));

    private static int BlocksOf(Problem problem) => (problem.Jobs + Block - 1) / Block;
}
