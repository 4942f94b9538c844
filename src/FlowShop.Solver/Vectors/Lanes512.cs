using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FlowShop.Solver.Vectors;

/// <summary>AVX-512.</summary>
internal readonly unsafe struct Lanes512<T> : IVectorLanes<Vector512<T>, T>
    where T : unmanaged, INumber<T>
{
    public static int Count => Vector512<T>.Count;

    [MethodImpl(Hot.Inline)]
    public static Vector512<T> All(long value) => Vector512.Create(T.CreateTruncating(value));

    [MethodImpl(Hot.Inline)]
    public static Vector512<T> Repeat(T value) => Vector512.Create(value);

    [MethodImpl(Hot.Inline)]
    public static Vector512<T> Pairs(uint* pair) => Vector512.Create(*pair).As<uint, T>();

    [MethodImpl(Hot.Inline)]
    public static Vector512<T> Widen(byte* bytes) => Vector512.WidenLower(Vector256.Load(bytes).ToVector512Unsafe()).As<ushort, T>();

    [MethodImpl(Hot.Inline)]
    public static Vector512<T> Add(Vector512<T> a, Vector512<T> b) => a + b;

    [MethodImpl(Hot.Inline)]
    public static Vector512<T> Excess(Vector512<T> a, Vector512<T> b) => Vector512.SubtractSaturate(a, b);

    [MethodImpl(Hot.Inline)]
    public static Vector512<T> Multiply(Vector512<T> a, Vector512<T> b) => a * b;

    [MethodImpl(Hot.Inline)]
    public static Vector512<T> Max(Vector512<T> a, Vector512<T> b) => Vector512.MaxNative(a, b);

    [MethodImpl(Hot.Inline)]
    public static Vector512<T> Min(Vector512<T> a, Vector512<T> b) => Vector512.MinNative(a, b);

    [MethodImpl(Hot.Inline)]
    public static Vector512<T> Less(Vector512<T> a, Vector512<T> b) => Vector512.LessThan(a, b);

    [MethodImpl(Hot.Inline)]
    public static Vector512<T> Equal(Vector512<T> a, Vector512<T> b) => Vector512.Equals(a, b);

    [MethodImpl(Hot.Inline)]
    public static Vector512<T> Select(Vector512<T> mask, Vector512<T> whenSet, Vector512<T> otherwise) => Vector512.ConditionalSelect(mask, whenSet, otherwise);

    [MethodImpl(Hot.Inline)]
    public static uint Bits(Vector512<T> mask) => unchecked((uint)mask.ExtractMostSignificantBits());
}
