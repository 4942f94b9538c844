using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShop.Solver.Vectors;

/// <summary>
/// Setups into, or out of, the products that a block of lanes holds, laid out [block][neighbour][machine][lane], so
/// that a kernel reads them with plain loads. A lane is filled when first needed and again when its product changes.
/// </summary>
internal sealed unsafe class LaneTable<T>
    where T : unmanaged, IBinaryInteger<T>
{
    private readonly Problem problem;
    private readonly bool into;
    private readonly int lanes;
    private readonly int slots;
    private readonly long slotSize;
    private readonly T* cells;
    private readonly int[] held;

    public LaneTable(Problem problem, bool into, int lanes, long maxBytes, Arena arena)
    {
        (this.problem, this.into, this.lanes) = (problem, into, lanes);
        slotSize = (problem.Products + 1L) * problem.Machines * lanes;

        // Past the memory limit the last blocks take turns in one slot, which is slower but still right.
        slots = (int)Math.Clamp(maxBytes / (slotSize * sizeof(T)), 1, (problem.Jobs / lanes) + 1);
        cells = arena.Allocate<T>(slots * slotSize);
        held = new int[slots * lanes];
        Array.Fill(held, -1);
    }

    [MethodImpl(Hot.Loop)]
    public T* For(int block, ReadOnlySpan<int> products)
    {
        var slot = Math.Min(block, slots - 1);
        var have = held.AsSpan(slot * lanes, lanes);
        var table = cells + (slot * slotSize);
        if (!have.SequenceEqual(products))
        {
            Fill(table, have, products);
            products.CopyTo(have);
        }

        return table;
    }

    [MethodImpl(Hot.Loop)]
    private void Fill(T* table, ReadOnlySpan<int> have, ReadOnlySpan<int> products)
    {
        var (machines, step) = (problem.Machines, lanes);
        fixed (int* setups = problem.SetupTimes)
        {
            unchecked
            {
                for (var neighbour = 0; neighbour <= problem.Edge; neighbour++, table += machines * step)
                {
                    for (var lane = 0; lane < step; lane++)
                    {
                        if (have[lane] == products[lane])
                        {
                            continue;
                        }

                        var source = setups + (into ? problem.SetupIndex(neighbour, products[lane]) : problem.SetupIndex(products[lane], neighbour));
                        var cell = table + lane;
                        for (nint machine = 0; machine < machines; machine++, cell += step)
                        {
                            *cell = T.CreateTruncating(source[machine]);
                        }
                    }
                }
            }
        }
    }
}
