using System.Text.Encodings.Web;
using FlowShop.Worker.Api;
using Microsoft.AspNetCore.Authentication;
using Microsoft.Extensions.Options;

namespace FlowShop.Worker.Access;

/// <summary>A key in a header. Never in the URL, which ends up in logs.</summary>
internal sealed class KeyHandler(Keys keys, IOptionsMonitor<AuthenticationSchemeOptions> options, ILoggerFactory loggers, UrlEncoder encoder)
    : AuthenticationHandler<AuthenticationSchemeOptions>(options, loggers, encoder)
{
    public const string Name = "key";

    public static string? Presented(HttpRequest request) =>
        $"{request.Headers.Authorization}" is var header && header.StartsWith("Bearer ", StringComparison.OrdinalIgnoreCase) ? header[7..].Trim() : request.Headers["X-Api-Key"].FirstOrDefault();

    protected override Task<AuthenticateResult> HandleAuthenticateAsync() => Task.FromResult(
        Presented(Request) is { } secret && keys.Find(secret, Name) is { } user ? AuthenticateResult.Success(new AuthenticationTicket(user, Name)) : AuthenticateResult.NoResult());

    protected override Task HandleChallengeAsync(AuthenticationProperties properties)
    {
        Response.Headers.WWWAuthenticate = "Bearer";
        return Problems.Of(401, "This needs a valid key, sent as Authorization: Bearer KEY.").ExecuteAsync(Context);
    }

    protected override Task HandleForbiddenAsync(AuthenticationProperties properties) => Problems.Of(403, "This key is read-only.").ExecuteAsync(Context);
}
