using System.Runtime.CompilerServices;

namespace FlowShop.Solver;

/// <summary>Inside a loop the JIT compiles Math.Max to a jump, which flow shop times mispredict half the time.</summary>
internal static class Branchless
{
    /// <summary>For values whose difference fits 64 bits.</summary>
    [MethodImpl(Hot.Inline)]
    public static long Max(long a, long b)
    {
        var difference = unchecked(a - b);
        return unchecked(a - (difference & (difference >> 63)));
    }
}
