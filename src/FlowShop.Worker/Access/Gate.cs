using System.Security.Claims;
using System.Threading.RateLimiting;
using FlowShop.Storage.Engines;
using FlowShop.Worker.Api;
using FlowShop.Worker.Hosting;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.AspNetCore.RateLimiting;

namespace FlowShop.Worker.Access;

/// <summary>Marks a POST that stores nothing, which a read-only key may therefore make.</summary>
internal sealed record OnlyReads;

/// <summary>Who gets in. Without keys the worker serves only its own machine; with keys, everyone needs one.</summary>
internal static class Gate
{
    public const string ByMethod = "by-method";
    public const string Heavy = "heavy";

    private const string Either = "key-or-cookie";

    public static void Add(IServiceCollection services, WorkerSettings settings)
    {
        services.AddSingleton<Keys>().AddAntiforgery(forgery => (forgery.HeaderName, forgery.Cookie.Name, forgery.Cookie.SecurePolicy) = ("X-FlowShop-Token", "flowshop-token", CookieSecurePolicy.SameAsRequest));
        services.AddDataProtection().SetApplicationName("flowshop");
        services.AddOptions<KeyManagementOptions>().Configure<Store>((keys, store) => keys.XmlRepository = new CookieKeyRing(settings.Keys.Count > 0 ? store : null));
        services.AddAuthentication(Either)
            .AddPolicyScheme(Either, null, policy => policy.ForwardDefaultSelector = context =>
                KeyHandler.Presented(context.Request) is null && context.Request.Cookies.ContainsKey("flowshop") ? CookieAuthenticationDefaults.AuthenticationScheme : KeyHandler.Name)
            .AddScheme<AuthenticationSchemeOptions, KeyHandler>(KeyHandler.Name, null)
            .AddCookie(ConfigureCookie);
        services.AddAuthorizationBuilder().AddPolicy(ByMethod, policy => policy.RequireAssertion(check =>
            settings.Keys.Count == 0 || (check.Resource is HttpContext context && MayDo(check.User, context))));
        services.AddRateLimiter(ConfigureLimits);

        void ConfigureLimits(RateLimiterOptions limits)
        {
            // Without a valid key an address gets few tries, which is what slows the guessing of one.
            limits.GlobalLimiter = PartitionedRateLimiter.Create<HttpContext, string>(context => settings.Keys.Count == 0 || context.User.Identity?.IsAuthenticated == true
                ? RateLimitPartition.GetNoLimiter("")
                : RateLimitPartition.GetFixedWindowLimiter($"{context.Connection.RemoteIpAddress}", _ => new() { PermitLimit = 30, Window = TimeSpan.FromMinutes(1) }));
            limits.AddConcurrencyLimiter(Heavy, heavy => (heavy.PermitLimit, heavy.QueueLimit) = (2, 32));
            limits.OnRejected = async (rejected, _) =>
            {
                rejected.HttpContext.Response.Headers.RetryAfter = "60";
                await Problems.Of(429, "Too many requests. Try again in a minute.").ExecuteAsync(rejected.HttpContext);
            };
        }
    }

    public static void Use(WebApplication app, WorkerSettings settings)
    {
        app.Use((context, next) => BrowserGuard.Refusal(context, settings.Keys.Count > 0) is { } refusal ? refusal.ExecuteAsync(context) : next(context));
        app.UseAuthentication().UseRateLimiter().UseAuthorization().Use(BrowserGuard.RequireTokenAsync);
        SessionRoutes.Map(app);
    }

    public static bool Writes(HttpRequest request) => !HttpMethods.IsGet(request.Method) && !HttpMethods.IsHead(request.Method) && !HttpMethods.IsOptions(request.Method);

    private static bool MayDo(ClaimsPrincipal user, HttpContext context) =>
        user.Identity?.IsAuthenticated == true && (user.IsInRole(Keys.Writer) || !Writes(context.Request) || context.GetEndpoint()?.Metadata.GetMetadata<OnlyReads>() is not null);

    private static void ConfigureCookie(CookieAuthenticationOptions cookie)
    {
        (cookie.Cookie.Name, cookie.Cookie.SameSite, cookie.ExpireTimeSpan) = ("flowshop", SameSiteMode.Strict, TimeSpan.FromHours(12));
        (cookie.ForwardChallenge, cookie.ForwardForbid) = (KeyHandler.Name, KeyHandler.Name);

        // A key that has been removed or changed ends its sessions, and one that has lost its right to write loses it at once.
        cookie.Events.OnValidatePrincipal = session =>
        {
            session.Principal = session.HttpContext.RequestServices.GetRequiredService<Keys>().Renew(session.Principal!);
            return Task.CompletedTask;
        };
    }
}
