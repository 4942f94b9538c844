using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FlowShop.Solver.Vectors;

/// <summary>One thread's move kernels, and the choice of the narrowest lanes that are proven not to overflow.</summary>
internal sealed class MoveKernels(Problem problem, int vectorBits, long maxTableBytes, Arena arena)
{
    // Taking a string out adds at most one setup to any path. Putting it back adds two, and its own longest path.
    private readonly long headroom = ((MoveKernel.LongestString + 2L) * problem.LongestSetup)
        + ((problem.Machines + MoveKernel.LongestString - 1L) * problem.LongestProcessing);

    private MoveKernel? narrow;
    private MoveKernel? wide;
    private MoveKernel? plain;

    public static int WidestVectorBits => Vector512.IsHardwareAccelerated ? 512 : Vector256.IsHardwareAccelerated ? 256 : 128;

    /// <summary>The lane size for a sequence of this makespan or less.</summary>
    [MethodImpl(Hot.Inline)]
    public int LaneBits(long makespan) => Math.Max(makespan + headroom, problem.Jobs + MoveKernel.LongestString) switch
    {
        < ushort.MaxValue => 16,
        < uint.MaxValue => 32,
        _ => 64,
    };

    [MethodImpl(Hot.Loop)]
    public MoveKernel For(long makespan) => LaneBits(makespan) switch
    {
        16 => narrow ??= Create<ushort>(),
        32 => wide ??= Create<uint>(),
        _ => plain ??= new MoveKernel<PlainLane, long, long>(problem, maxTableBytes, arena),
    };

    private MoveKernel Create<T>()
        where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T> => vectorBits switch
        {
            512 => new MoveKernel<Lanes512<T>, Vector512<T>, T>(problem, maxTableBytes, arena),
            256 => new MoveKernel<Lanes256<T>, Vector256<T>, T>(problem, maxTableBytes, arena),
            _ => new MoveKernel<Lanes128<T>, Vector128<T>, T>(problem, maxTableBytes, arena),
        };
}
