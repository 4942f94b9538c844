using System.Runtime.CompilerServices;

namespace FlowShop.Solver;

/// <summary>Edits the first <c>count</c> jobs of an array in place.</summary>
internal static class Splice
{
    [MethodImpl(Hot.Inline)]
    public static void In(int[] jobs, int count, int gap, ReadOnlySpan<int> block)
    {
        jobs.AsSpan(gap, count - gap).CopyTo(jobs.AsSpan(gap + block.Length));
        block.CopyTo(jobs.AsSpan(gap));
    }

    [MethodImpl(Hot.Inline)]
    public static void Out(int[] jobs, int count, int position, Span<int> block)
    {
        jobs.AsSpan(position, block.Length).CopyTo(block);
        jobs.AsSpan((position + block.Length)..count).CopyTo(jobs.AsSpan(position));
    }
}
