using System.Runtime.CompilerServices;
using FlowShop.Solver.Vectors;

namespace FlowShop.Solver.Beam;

/// <summary>The partial sequences of one length. Each is one record: a header, then its arrays.</summary>
internal sealed unsafe class Level(BeamTable table, int capacity, Arena arena)
{
    private readonly int machines = table.Problem.Machines;
    private readonly nint size = NodeBytes(table);
    private readonly byte* nodes = arena.Allocate<byte>((long)capacity * NodeBytes(table));

    public int Count { get; set; }

    public Node* this[int index]
    {
        [MethodImpl(Hot.Inline)]
        get => (Node*)(nodes + unchecked(index * size));
    }

    public static int NodeBytes(BeamTable table) => (sizeof(Node) + (table.Problem.Machines * 12) + (table.Blocks * 4) + 31) & ~31;

    /// <summary>By machine: how long after the machine before it this one finishes, in both halves of the word.</summary>
    [MethodImpl(Hot.Inline)]
    public static uint* Lags(Node* node) => (uint*)(node + 1);

    [MethodImpl(Hot.Inline)]
    public static uint Lag(long time) => unchecked((uint)-Branchless.Max(-time, -(ushort.MaxValue / 2)) * 0x1_0001);

    /// <summary>By machine: its idle and setup time so far.</summary>
    [MethodImpl(Hot.Inline)]
    public int* Waste(Node* node) => (int*)(node + 1) + machines;

    /// <summary>By machine: its processing so far.</summary>
    [MethodImpl(Hot.Inline)]
    public int* Work(Node* node) => (int*)(node + 1) + unchecked(2 * machines);

    /// <summary>By block: a bit for each job still to place.</summary>
    [MethodImpl(Hot.Inline)]
    public uint* Unplaced(Node* node) => (uint*)(node + 1) + unchecked(3 * machines);

    public struct Node
    {
        /// <summary>Identifies the set of placed jobs.</summary>
        public ulong SetKey;

        /// <summary>Weighted waste plus priced work.</summary>
        public long Score;
        public int LastProduct;
    }
}
