using System.Runtime.CompilerServices;

namespace FlowShop.Solver;

/// <summary>How the inner loops are compiled.</summary>
internal static class Hot
{
    /// <summary>Fully optimised from the first call: tiered compilation would spend a short budget in slow code.</summary>
    public const MethodImplOptions Loop = MethodImplOptions.AggressiveOptimization;

    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;
}
