using System.Runtime.CompilerServices;
using FlowShop.Solver.Vectors;

namespace FlowShop.Solver.Beam;

/// <summary>
/// The tree of partial sequences, each entry a job and the entry before it. Most branches die within a few levels,
/// so collecting them keeps memory near a few widths where keeping every level would take jobs × width.
/// </summary>
internal sealed unsafe class Ancestry(int capacity, Arena arena)
{
    public const int Root = -1;

    private readonly int* parents = arena.Allocate<int>(capacity);
    private readonly ushort* jobs = arena.Allocate<ushort>(capacity);
    private readonly int* moved = arena.Allocate<int>(capacity);
    private int count;

    public int Free => capacity - count;

    public void Clear() => count = 0;

    [MethodImpl(Hot.Inline)]
    public int Add(int parent, ushort job)
    {
        parents[count] = parent;
        jobs[count] = job;
        return unchecked(count++);
    }

    /// <summary>Fills <paramref name="sequence"/>, which is as long as the entry is deep.</summary>
    public void Trace(int entry, Span<int> sequence)
    {
        for (var position = sequence.Length - 1; position >= 0; position--, entry = parents[entry])
        {
            sequence[position] = jobs[entry];
        }
    }

    /// <summary>Drops all that the newest <paramref name="leaves"/> entries do not descend from. They stay the newest, in order.</summary>
    [MethodImpl(Hot.Loop)]
    public void Collect(int leaves)
    {
        unchecked
        {
            new Span<int>(moved, count - leaves).Clear();
            new Span<int>(moved + count - leaves, leaves).Fill(1);
            for (var entry = count - 1; entry >= 0; entry--)
            {
                if (moved[entry] != 0 && parents[entry] != Root)
                {
                    moved[parents[entry]] = 1;
                }
            }

            var kept = 0;
            for (var entry = 0; entry < count; entry++)
            {
                if (moved[entry] != 0)
                {
                    parents[kept] = parents[entry] == Root ? Root : moved[parents[entry]];
                    jobs[kept] = jobs[entry];
                    moved[entry] = kept++;
                }
            }

            count = kept;
        }
    }

    /// <summary>The entry of the newest level's node, as a level's nodes are added in order.</summary>
    [MethodImpl(Hot.Inline)]
    public int FirstOfNewest(int leaves) => count == 0 ? Root : count - leaves;
}
