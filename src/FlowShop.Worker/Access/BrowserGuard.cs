using System.Net;
using FlowShop.Worker.Api;
using FlowShop.Worker.Hosting;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Authentication.Cookies;

namespace FlowShop.Worker.Access;

/// <summary>Keeps other web sites from using a planner's browser against the worker.</summary>
internal static class BrowserGuard
{
    private const string Policy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";

    /// <summary>Null if the request may go on.</summary>
    public static IResult? Refusal(HttpContext context, bool hasKeys)
    {
        var (request, headers) = (context.Request, context.Response.Headers);
        (headers.ContentSecurityPolicy, headers.XContentTypeOptions, headers.CacheControl, headers["Referrer-Policy"]) = (Policy, "nosniff", "no-cache, no-store", "same-origin");

        // A site can point its own name at 127.0.0.1, and would then count as this one.
        if (!hasKeys && (!SettingsReader.IsLoopback(request.Host.Host) || context.Connection.RemoteIpAddress is { } from && !IPAddress.IsLoopback(from)))
        {
            return Problems.Of(400, "Without keys the worker answers only to localhost and 127.0.0.1. Configure keys to serve another host name.");
        }

        return Gate.Writes(request) && IsCrossSite(request) ? Problems.Of(403, "A page of another site may not write here.") : null;
    }

    /// <summary>A cookie is sent by the browser unasked, so a write that rests on one must also show the page's token.</summary>
    public static async Task RequireTokenAsync(HttpContext context, RequestDelegate next)
    {
        var restsOnCookie = Gate.Writes(context.Request) && context.User.Identity?.AuthenticationType == CookieAuthenticationDefaults.AuthenticationScheme;
        await (restsOnCookie && !await context.RequestServices.GetRequiredService<IAntiforgery>().IsRequestValidAsync(context)
            ? Problems.Of(403, "The page's token is missing or out of date. Reload the page.").ExecuteAsync(context)
            : next(context));
    }

    /// <summary>Programs send neither header. A browser's own word comes first, as a proxy may have rewritten the host.</summary>
    private static bool IsCrossSite(HttpRequest request) => $"{request.Headers["Sec-Fetch-Site"]}" switch
    {
        "same-origin" => false,
        "" or "none" => request.Headers.Origin is [{ } origin, ..] && !origin.EndsWith($"://{request.Host}", StringComparison.OrdinalIgnoreCase),
        _ => true,
    };
}
