using System.Runtime.InteropServices;

namespace FlowShop.Solver.Vectors;

/// <summary>
/// The large buffers of one solve, aligned for the widest vectors and all freed when it ends.
/// On the managed heap they would pile up until a full collection.
/// </summary>
internal sealed unsafe partial class Arena : IDisposable
{
    private const uint HugePage = 2 << 20;
    private const int UseHugePages = 14;

    private readonly List<nint> blocks = [];

    /// <summary>Uninitialised memory. Pages that are never touched cost nothing.</summary>
    public T* Allocate<T>(long count)
        where T : unmanaged
    {
        var bytes = (nuint)(Math.Max(count, 1) * sizeof(T));
        var huge = bytes >= HugePage && OperatingSystem.IsLinux();
        var block = NativeMemory.AlignedAlloc(bytes, huge ? HugePage : 64);
        if (huge)
        {
            // Faulting a large table in by 4 KiB pages takes longer than filling it. A refusal costs only speed.
            _ = Advise(block, bytes, UseHugePages);
        }

        lock (blocks)
        {
            blocks.Add((nint)block);
        }

        return (T*)block;
    }

    public void Dispose()
    {
        blocks.ForEach(block => NativeMemory.AlignedFree((void*)block));
        blocks.Clear();
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(void* start, nuint length, int advice);
}
