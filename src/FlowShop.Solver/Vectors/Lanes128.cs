using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FlowShop.Solver.Vectors;

/// <summary>SSE or Arm NEON.</summary>
internal readonly unsafe struct Lanes128<T> : IVectorLanes<Vector128<T>, T>
    where T : unmanaged, INumber<T>
{
    public static int Count => Vector128<T>.Count;

    [MethodImpl(Hot.Inline)]
    public static Vector128<T> All(long value) => Vector128.Create(T.CreateTruncating(value));

    [MethodImpl(Hot.Inline)]
    public static Vector128<T> Repeat(T value) => Vector128.Create(value);

    [MethodImpl(Hot.Inline)]
    public static Vector128<T> Pairs(uint* pair) => Vector128.Create(*pair).As<uint, T>();

    [MethodImpl(Hot.Inline)]
    public static Vector128<T> Widen(byte* bytes) => Vector128.WidenLower(Vector128.CreateScalarUnsafe(*(ulong*)bytes).AsByte()).As<ushort, T>();

    [MethodImpl(Hot.Inline)]
    public static Vector128<T> Add(Vector128<T> a, Vector128<T> b) => a + b;

    [MethodImpl(Hot.Inline)]
    public static Vector128<T> Excess(Vector128<T> a, Vector128<T> b) => Vector128.SubtractSaturate(a, b);

    [MethodImpl(Hot.Inline)]
    public static Vector128<T> Multiply(Vector128<T> a, Vector128<T> b) => a * b;

    [MethodImpl(Hot.Inline)]
    public static Vector128<T> Max(Vector128<T> a, Vector128<T> b) => Vector128.MaxNative(a, b);

    [MethodImpl(Hot.Inline)]
    public static Vector128<T> Min(Vector128<T> a, Vector128<T> b) => Vector128.MinNative(a, b);

    [MethodImpl(Hot.Inline)]
    public static Vector128<T> Less(Vector128<T> a, Vector128<T> b) => Vector128.LessThan(a, b);

    [MethodImpl(Hot.Inline)]
    public static Vector128<T> Equal(Vector128<T> a, Vector128<T> b) => Vector128.Equals(a, b);

    [MethodImpl(Hot.Inline)]
    public static Vector128<T> Select(Vector128<T> mask, Vector128<T> whenSet, Vector128<T> otherwise) => Vector128.ConditionalSelect(mask, whenSet, otherwise);

    [MethodImpl(Hot.Inline)]
    public static uint Bits(Vector128<T> mask) => mask.ExtractMostSignificantBits();
}
