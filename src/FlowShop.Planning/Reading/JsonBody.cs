using System.Text;
using System.Text.Json;
using System.Text.Unicode;

namespace FlowShop.Planning.Reading;

/// <summary>Parses JSON as senders really write it: with or without a byte-order mark, in UTF-8 or marked UTF-16.</summary>
internal static class JsonBody
{
    /// <exception cref="BadInputException">It is not JSON.</exception>
    public static JsonDocument Parse(ReadOnlyMemory<byte> body)
    {
        body = body.Span switch
        {
            [0xEF, 0xBB, 0xBF, ..] => body[3..],
            [0xFF, 0xFE, ..] => Encoding.UTF8.GetBytes(Encoding.Unicode.GetString(body.Span[2..])),
            [0xFE, 0xFF, ..] => Encoding.UTF8.GetBytes(Encoding.BigEndianUnicode.GetString(body.Span[2..])),
            _ => body,
        };
        if (body.IsEmpty || !Utf8.IsValid(body.Span))
        {
            throw new BadInputException("$", body.IsEmpty ? "The body is empty; expected JSON." : "The body is not UTF-8 text; expected JSON.");
        }

        try
        {
            RequireWholeCharacters(body.Span);
            return JsonDocument.Parse(body, new JsonDocumentOptions { MaxDepth = Limits.JsonDepth });
        }
        catch (JsonException error)
        {
            var cause = error.Message.Contains("depth of", StringComparison.Ordinal) && error.Message.Contains("exceeded", StringComparison.Ordinal)
                ? $"It is nested past the limit of {Limits.JsonDepth} deep."
                : Remarks.Shorten(error.Message.Split(" LineNumber:")[0], 200);
            throw new BadInputException("$", $"The body is not JSON at line {error.LineNumber + 1}, position {error.BytePositionInLine + 1}. {cause}");
        }
        catch (InvalidOperationException)
        {
            throw new BadInputException("$", "The body is not JSON: a text holds half of an escaped surrogate pair.");
        }
    }

    /// <summary>The parser lets half a surrogate pair through, and would throw only when that text is read.</summary>
    private static void RequireWholeCharacters(ReadOnlySpan<byte> body)
    {
        if (body.IndexOf(@"\u"u8) < 0)
        {
            return;
        }

        var reader = new Utf8JsonReader(body, new JsonReaderOptions { MaxDepth = Limits.JsonDepth });
        while (reader.Read())
        {
            _ = reader.ValueIsEscaped ? reader.GetString() : null;
        }
    }
}
