using System.Text;
using System.Text.Unicode;
using FlowShop.Planning;

namespace FlowShop.Files;

/// <summary>Decodes a text file by what it shows of its encoding.</summary>
internal static class TextFile
{
    static TextFile() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static Encoding Western => Encoding.GetEncoding(1252);

    /// <summary>The encoding that a mark or the bytes themselves prove, and the length of the mark; null if they prove none.</summary>
    public static (Encoding Encoding, int Mark)? Proven(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xEF, 0xBB, 0xBF, ..] => (Encoding.UTF8, 3),
        [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
        [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
        [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
        [not 0, 0, not 0, 0, ..] => (Encoding.Unicode, 0),
        [0, not 0, 0, not 0, ..] => (Encoding.BigEndianUnicode, 0),
        _ => Utf8.IsValid(bytes) ? (Encoding.UTF8, 0) : null,
    };

    /// <param name="bytes">The file.</param>
    /// <param name="codePage">A name or number, used unless the file has a mark.</param>
    /// <param name="remarks">Told when Windows-1252 is taken for granted.</param>
    public static string Decode(ReadOnlySpan<byte> bytes, string? codePage, Remarks remarks)
    {
        var named = codePage is null ? null : Named(codePage);
        var (encoding, mark) = Proven(bytes) is { } proven && (named is null || proven.Mark > 0) ? proven : (named ?? Guess(bytes, remarks), 0);
        var text = encoding.GetString(bytes[mark..]);
        if (text.Contains('\0', StringComparison.Ordinal))
        {
            throw new BadInputException("file", "This is not a text file or a workbook. Save it as CSV or XLSX.");
        }

        var broken = text.IndexOf('\uFFFD', StringComparison.Ordinal);
        return broken < 0 || (encoding is UTF8Encoding && Utf8.IsValid(bytes))
            ? text.TrimStart('\uFEFF').TrimEnd('\u001A')
            : throw new BadInputException($"row {text.AsSpan(0, broken).Count('\n') + 1}", $"This is not valid {encoding.WebName} text. Save the file as UTF-8, or name its code page with --encoding.");
    }

    private static Encoding Named(string codePage)
    {
        try
        {
            return int.TryParse(codePage.ToUpperInvariant().Replace("CP", "", StringComparison.Ordinal), out var number) ? Encoding.GetEncoding(number) : Encoding.GetEncoding(codePage);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new BadInputException("--encoding", $"There is no encoding {Remarks.Quote(codePage)}. Try windows-1250, windows-1251 or shift_jis.");
        }
    }

    /// <summary>Western text has an accented letter here and there. Whole words of them are another script, which would come out as nonsense.</summary>
    private static Encoding Guess(ReadOnlySpan<byte> bytes, Remarks remarks)
    {
        // UTF-8 with a stray byte is damaged, and as Windows-1252 its good letters would turn to nonsense too.
        var asUtf8 = Encoding.UTF8.GetString(bytes);
        if (asUtf8.Count(letter => letter > 0x7F) >= 2 * asUtf8.AsSpan().Count('\uFFFD'))
        {
            return Encoding.UTF8;
        }

        for (var (index, run) = (0, 0); index < bytes.Length; index++)
        {
            run = bytes[index] < 0x80 ? 0 : run + 1;
            if (run == 3 || bytes[index] is 0x81 or 0x8D or 0x8F or 0x90 or 0x9D)
            {
                throw new BadInputException(
                    $"row {bytes[..index].Count((byte)'\n') + 1}",
                    "This is not UTF-8, and nothing shows its code page. Name it with --encoding, such as windows-1251, or save the file as UTF-8.");
            }
        }

        remarks.Warn("The file is not UTF-8 and was read as Windows-1252. If letters look wrong, name its code page with --encoding.");
        return Western;
    }
}
