using FlowShop.Worker.Hosting;

namespace FlowShop.Worker.Pages;

/// <summary>Serves the page: plain scripts that use the public API, with nothing to build and nothing from the internet.</summary>
internal static class PlannerPage
{
    public static void Map(WebApplication app)
    {
        var page = app.MapGroup("").ExcludeFromDescription().DisableRateLimiting();
        page.MapGet("/", () => Serve("index.html"));
        page.MapGet("/page/{file}", Serve);
    }

    private static IResult Serve(string file) => Embedded.Find($"page/{file}") is not { } bytes ? Results.NotFound() : Results.Bytes(bytes, Path.GetExtension(file) switch
    {
        ".html" => "text/html; charset=utf-8",
        ".css" => "text/css; charset=utf-8",
        ".svg" => "image/svg+xml",
        _ => "text/javascript; charset=utf-8",
    });
}
