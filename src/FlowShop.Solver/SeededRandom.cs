using System.Runtime.CompilerServices;

namespace FlowShop.Solver;

/// <summary>SplitMix64. Seeds are kept for audit, and System.Random does not promise the same numbers in every .NET release.</summary>
internal sealed class SeededRandom(long seed)
{
    private ulong state = unchecked((ulong)seed);

    [MethodImpl(Hot.Inline)]
    public ulong NextBits()
    {
        unchecked
        {
            var bits = state += 0x9E3779B97F4A7C15;
            bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
            bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
            return bits ^ (bits >> 31);
        }
    }

    /// <summary>From 0 up to, but not including, <paramref name="count"/>.</summary>
    [MethodImpl(Hot.Inline)]
    public int Next(int count) => unchecked((int)(((NextBits() >> 32) * (ulong)count) >> 32));

    /// <summary>Above 0 and at most 1.</summary>
    [MethodImpl(Hot.Inline)]
    public double NextFraction() => unchecked(((NextBits() >> 11) + 1) * (1.0 / (1L << 53)));

    /// <summary>How much worse a step may be and still be taken, by the Metropolis rule.</summary>
    [MethodImpl(Hot.Inline)]
    public double NextTolerance(double temperature) => -temperature * Math.Log(NextFraction());

    public SeededRandom Fork() => new(unchecked((long)NextBits()));
}
