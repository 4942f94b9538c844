using System.IO.Compression;
using FlowShop.Planning;

namespace FlowShop.Storage;

/// <summary>A stored document: a byte that says how, then its bytes as they are (0) or in Brotli (1).</summary>
internal static class Packed
{
    private const byte Plain = 0;
    private const byte Brotli = 1;

    public static byte[] Pack(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length < 512)
        {
            return [Plain, .. bytes];
        }

        // Packing lies between a release and its event, so a very large document trades size for time.
        var packed = new byte[1 + BrotliEncoder.GetMaxCompressedLength(bytes.Length)];
        packed[0] = Brotli;
        return BrotliEncoder.TryCompress(bytes, packed.AsSpan(1), out var length, quality: bytes.Length < 1 << 20 ? 5 : 2, window: 20) ? packed[..(1 + length)] : [Plain, .. bytes];
    }

    /// <exception cref="InvalidDataException">The document is damaged.</exception>
    public static byte[] Unpack(byte[] packed)
    {
        if (packed is not [Brotli, ..])
        {
            return packed is [Plain, ..] ? packed[1..] : throw new InvalidDataException("A stored document does not begin with a known mark.");
        }

        using var brotli = new BrotliStream(new MemoryStream(packed, 1, packed.Length - 1), CompressionMode.Decompress);
        using var bytes = new MemoryStream();
        brotli.CopyTo(bytes);
        return bytes.ToArray();
    }

    public static T Read<T>(byte[] packed) => Json.Read<T>(Unpack(packed));
}
