using System.Buffers.Text;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace FlowShop.Files.Instances;

/// <summary>A line that is not blank: either whole numbers, or text with the first word that is none.</summary>
internal readonly record struct TextLine(int Number, int First, int Count, string? Text, string? Word);

/// <summary>A benchmark file as lines of numbers. It works on bytes, as a large file has tens of millions.</summary>
internal sealed class NumberLines
{
    /// <summary>Sixty matrices of a thousand rows, several times over.</summary>
    private const int MostLines = 500_000;

    private readonly List<int> numbers = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public NumberLines(ReadOnlySpan<byte> bytes)
    {
        // The numbers are the same in every code page; only a wide encoding needs converting.
        var (encoding, mark) = TextFile.Proven(bytes) ?? (Encoding.UTF8, 0);
        bytes = encoding is UTF8Encoding ? bytes[mark..] : Encoding.UTF8.GetBytes(encoding.GetString(bytes[mark..]));
        for (var number = 1; !bytes.IsEmpty; number++)
        {
            var end = bytes.IndexOfAny((byte)'\r', (byte)'\n') is >= 0 and var found ? found : bytes.Length;
            Add(number, bytes[..end]);
            bytes = bytes[Math.Min(bytes.Length, end + (bytes[end..].StartsWith("\r\n"u8) ? 2 : 1))..];
            if (Lines.Count > MostLines)
            {
                throw new Planning.BadInputException($"line {number}", $"The file is past the limit of {MostLines} lines.");
            }
        }
    }

    public List<TextLine> Lines { get; } = [];

    public ReadOnlySpan<int> this[TextLine line] => CollectionsMarshal.AsSpan(numbers).Slice(line.First, line.Count);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(int number, ReadOnlySpan<byte> line)
    {
        var (first, blanks) = (numbers.Count, " \t\f\u001A"u8.ToArray());
        line = line.IndexOf((byte)'#') is >= 0 and var comment ? line[..comment] : line;
        for (var rest = line.TrimStart(blanks); !rest.IsEmpty; rest = rest.TrimStart(blanks))
        {
            if (!Utf8Parser.TryParse(rest, out int value, out var used) || value < 0 || (used < rest.Length && !blanks.Contains(rest[used])))
            {
                var word = rest[..(rest.IndexOfAny(blanks) is >= 0 and var end ? end : rest.Length)];
                numbers.RemoveRange(first, numbers.Count - first);
                Lines.Add(new TextLine(number, first, 0, Text(line.Trim(blanks)), Text(word)));
                return;
            }

            numbers.Add(value);
            rest = rest[used..];
        }

        if (numbers.Count > first)
        {
            Lines.Add(new TextLine(number, first, numbers.Count - first, null, null));
        }

        static string Text(ReadOnlySpan<byte> bytes) => Encoding.UTF8.GetString(bytes[..Math.Min(bytes.Length, 120)]);
    }
}
