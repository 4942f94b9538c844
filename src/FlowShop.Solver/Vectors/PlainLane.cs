using System.Runtime.CompilerServices;

namespace FlowShop.Solver.Vectors;

/// <summary>One 64-bit lane without vector instructions, for sums that 32 bits cannot hold.</summary>
internal readonly struct PlainLane : ILanes<long, long>
{
    public static int Count => 1;

    [MethodImpl(Hot.Inline)]
    public static long All(long value) => value;

    [MethodImpl(Hot.Inline)]
    public static long Add(long a, long b) => unchecked(a + b);

    [MethodImpl(Hot.Inline)]
    public static long Max(long a, long b) => Math.Max(a, b);

    [MethodImpl(Hot.Inline)]
    public static long Min(long a, long b) => Math.Min(a, b);

    [MethodImpl(Hot.Inline)]
    public static long Less(long a, long b) => a < b ? -1 : 0;

    [MethodImpl(Hot.Inline)]
    public static long Equal(long a, long b) => a == b ? -1 : 0;

    [MethodImpl(Hot.Inline)]
    public static long Select(long mask, long whenSet, long otherwise) => (whenSet & mask) | (otherwise & ~mask);
}
