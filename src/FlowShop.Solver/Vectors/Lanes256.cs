using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FlowShop.Solver.Vectors;

/// <summary>AVX2.</summary>
internal readonly unsafe struct Lanes256<T> : IVectorLanes<Vector256<T>, T>
    where T : unmanaged, INumber<T>
{
    public static int Count => Vector256<T>.Count;

    [MethodImpl(Hot.Inline)]
    public static Vector256<T> All(long value) => Vector256.Create(T.CreateTruncating(value));

    [MethodImpl(Hot.Inline)]
    public static Vector256<T> Repeat(T value) => Vector256.Create(value);

    [MethodImpl(Hot.Inline)]
    public static Vector256<T> Pairs(uint* pair) => Vector256.Create(*pair).As<uint, T>();

    [MethodImpl(Hot.Inline)]
    public static Vector256<T> Widen(byte* bytes) => Vector256.WidenLower(Vector128.Load(bytes).ToVector256Unsafe()).As<ushort, T>();

    [MethodImpl(Hot.Inline)]
    public static Vector256<T> Add(Vector256<T> a, Vector256<T> b) => a + b;

    [MethodImpl(Hot.Inline)]
    public static Vector256<T> Excess(Vector256<T> a, Vector256<T> b) => Vector256.SubtractSaturate(a, b);

    [MethodImpl(Hot.Inline)]
    public static Vector256<T> Multiply(Vector256<T> a, Vector256<T> b) => a * b;

    [MethodImpl(Hot.Inline)]
    public static Vector256<T> Max(Vector256<T> a, Vector256<T> b) => Vector256.MaxNative(a, b);

    [MethodImpl(Hot.Inline)]
    public static Vector256<T> Min(Vector256<T> a, Vector256<T> b) => Vector256.MinNative(a, b);

    [MethodImpl(Hot.Inline)]
    public static Vector256<T> Less(Vector256<T> a, Vector256<T> b) => Vector256.LessThan(a, b);

    [MethodImpl(Hot.Inline)]
    public static Vector256<T> Equal(Vector256<T> a, Vector256<T> b) => Vector256.Equals(a, b);

    [MethodImpl(Hot.Inline)]
    public static Vector256<T> Select(Vector256<T> mask, Vector256<T> whenSet, Vector256<T> otherwise) => Vector256.ConditionalSelect(mask, whenSet, otherwise);

    [MethodImpl(Hot.Inline)]
    public static uint Bits(Vector256<T> mask) => mask.ExtractMostSignificantBits();
}
