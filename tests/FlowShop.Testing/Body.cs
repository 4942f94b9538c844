using System.Text;
using System.Text.Json;

namespace FlowShop.Testing;

/// <summary>Message bodies as tests write them.</summary>
internal static class Body
{
    /// <summary>Bytes as they are, a text as JSON with ' for ", and anything else serialised.</summary>
    public static byte[] Of(object body) =>
        body as byte[] ?? (body is string json ? Encoding.UTF8.GetBytes(json.Replace('\'', '"')) : JsonSerializer.SerializeToUtf8Bytes(body, JsonSerializerOptions.Web));

    /// <summary>The bytes with a few random cuts, repeats and awkward words.</summary>
    public static byte[] Mutated(Random random, byte[] original)
    {
        string[] awkward = ["-1", "1e308", "99999999999999999999", "0", "null", "\"", "\0", "[", "{}", ",", ";", "\n", "\\ud800", "0001-01-01", "9999-12-31", "*", "NaN", "525600", "é"];
        var bytes = original.ToList();
        for (var edits = random.Next(1, 4); edits > 0 && bytes.Count > 0; edits--)
        {
            var at = random.Next(bytes.Count);
            var word = bytes.Skip(at).TakeWhile(letter => char.IsAsciiLetterOrDigit((char)letter)).Count();
            var (cut, put) = random.Next(5) switch
            {
                0 => (random.Next(20), []),
                1 => (1, [(byte)random.Next(256)]),
                2 => (0, bytes.Skip(random.Next(bytes.Count)).Take(random.Next(30)).ToArray()),
                _ => (word, Encoding.UTF8.GetBytes(awkward[random.Next(awkward.Length)])),
            };
            bytes.RemoveRange(at, Math.Min(cut, bytes.Count - at));
            bytes.InsertRange(at, put);
        }

        return [.. bytes];
    }
}
