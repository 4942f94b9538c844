namespace FlowShop.Solver.Vectors;

/// <summary>
/// What the move kernel needs of a vector, so that one source serves every width and lane type.
/// Sums wrap. A mask has all bits set in the lanes where it holds.
/// </summary>
internal interface ILanes<TVector, T>
    where TVector : unmanaged
    where T : unmanaged
{
    static abstract int Count { get; }

    /// <summary>The low bits of <paramref name="value"/> in every lane.</summary>
    static abstract TVector All(long value);

    static abstract TVector Add(TVector a, TVector b);

    static abstract TVector Max(TVector a, TVector b);

    static abstract TVector Min(TVector a, TVector b);

    static abstract TVector Less(TVector a, TVector b);

    static abstract TVector Equal(TVector a, TVector b);

    static abstract TVector Select(TVector mask, TVector whenSet, TVector otherwise);
}

/// <summary>What the beam and the lateness kernel need besides. They never run on the plain lane.</summary>
internal unsafe interface IVectorLanes<TVector, T> : ILanes<TVector, T>
    where TVector : unmanaged
    where T : unmanaged
{
    static abstract TVector Repeat(T value);

    /// <summary>These 32 bits repeated. Unlike a 16-bit broadcast it is a plain load, and takes no arithmetic unit.</summary>
    static abstract TVector Pairs(uint* pair);

    /// <summary>A byte into each 16 bits.</summary>
    static abstract TVector Widen(byte* bytes);

    /// <summary>The difference, which for unsigned lanes stops at 0.</summary>
    static abstract TVector Excess(TVector a, TVector b);

    static abstract TVector Multiply(TVector a, TVector b);

    /// <summary>One bit a lane, the first lane lowest.</summary>
    static abstract uint Bits(TVector mask);
}
