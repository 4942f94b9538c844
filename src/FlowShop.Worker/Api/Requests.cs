using FlowShop.Planning;
using FlowShop.Storage.Intake;

namespace FlowShop.Worker.Api;

/// <summary>What the routes that take messages read from a request.</summary>
internal static class Requests
{
    /// <summary>Null if it is past the limit, in which case the rest is not read.</summary>
    public static async Task<byte[]?> BodyAsync(this HttpRequest request)
    {
        if (request.ContentLength > Limits.MessageBytes)
        {
            return null;
        }

        using var body = new MemoryStream();
        var buffer = new byte[16 << 10];
        for (int count; body.Length <= Limits.MessageBytes && (count = await request.Body.ReadAsync(buffer, request.HttpContext.RequestAborted)) > 0;)
        {
            body.Write(buffer, 0, count);
        }

        return body.Length <= Limits.MessageBytes ? body.ToArray() : null;
    }

    /// <summary>A fault in the request's own form is a 400, where one in a message's content is a 422.</summary>
    public static T Query<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (BadInputException error)
        {
            throw new BadHttpRequestException(error.Message);
        }
    }

    /// <summary>The source is for the audit: http or page, then what was done, then the key's name.</summary>
    public static Delivery Delivery(this HttpRequest request, IReadOnlyList<Letter> letters, string? action = null)
    {
        string?[] parts = [request.Headers["X-FlowShop-Source"] == "page" ? "page" : "http", action, request.HttpContext.User.Identity?.Name is { } key ? $"(key {key})" : null];
        return new Delivery(letters, string.Join(' ', parts.OfType<string>())) { Trace = request.Headers.TraceParent };
    }
}
