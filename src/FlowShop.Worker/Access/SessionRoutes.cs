using FlowShop.Worker.Api;
using FlowShop.Worker.Hosting;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;

namespace FlowShop.Worker.Access;

internal sealed record Session(bool NeedsKey, string? Name, bool CanWrite, string? Token);

/// <summary>The page's sign-in, which trades a key for a cookie so that no script holds the key.</summary>
internal static class SessionRoutes
{
    private const string Cookie = CookieAuthenticationDefaults.AuthenticationScheme;

    public static void Map(WebApplication app)
    {
        var session = app.MapGroup("/api/session").ExcludeFromDescription();
        session.MapGet("", (HttpContext context, WorkerSettings settings, IAntiforgery forgery) => context.User.Identity is { IsAuthenticated: true, Name: var name }
            ? new Session(true, name, context.User.IsInRole(Keys.Writer), forgery.GetAndStoreTokens(context).RequestToken)
            : new Session(settings.Keys.Count > 0, null, settings.Keys.Count == 0, null)).DisableRateLimiting();
        session.MapPost("", (HttpContext context, Keys keys) => keys.Find(KeyHandler.Presented(context.Request) ?? "", Cookie) is { } user
            ? Results.SignIn(user, new AuthenticationProperties(), Cookie)
            : Problems.Of(401, "That is not one of this worker's keys."));
        session.MapDelete("", () => Results.SignOut(authenticationSchemes: [Cookie]));
    }
}
