using FlowShop.Planning;
using FlowShop.Storage;
using FlowShop.Worker.Access;
using FlowShop.Worker.Telemetry;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.OpenApi;

namespace FlowShop.Worker.Api;

/// <summary>The routes, and how their faults become problem details.</summary>
internal static class HttpApi
{
    public static void Add(IServiceCollection services) => services.AddRouting().AddProblemDetails()
        .Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true)
        .ConfigureHttpJsonOptions(http => Json.Configure(http.SerializerOptions))
        .AddOpenApi(api => api.AddDocumentTransformer((document, _, _) =>
        {
            document.Info = new OpenApiInfo { Title = "FlowShopWorker", Version = "v1", Description = "Durations are minutes. Where the worker has keys, send one as Authorization: Bearer KEY." };
            return Task.CompletedTask;
        }));

    public static void UseProblems(WebApplication app)
    {
        app.UseExceptionHandler(failed => failed.Run(context => Problems.Of(500, "The worker failed on this request; its log says why.").ExecuteAsync(context)));
        app.UseStatusCodePages(page => Problems.Of(page.HttpContext.Response.StatusCode, page.HttpContext.Response.StatusCode == 404 ? "There is no such route. /openapi/v1.json lists them." : null).ExecuteAsync(page.HttpContext));
        app.Use(async (context, next) =>
        {
            KeepEscapes(context);
            try
            {
                await next(context);
            }
            catch (Exception error) when (!context.Response.HasStarted && Answer(error, context) is { } answer)
            {
                await answer.ExecuteAsync(context);
            }
        });
        app.UseRouting();
    }

    public static void Map(WebApplication app)
    {
        var api = app.MapGroup("/api").RequireAuthorization(Gate.ByMethod);
        MessageRoutes.Map(api);
        LineRoutes.Map(api);
        ScheduleRoutes.Map(api);
        OrderRoute.Map(api);
        WhatIfRoutes.Map(api);
        ImportRoute.Map(api);
        HealthRoutes.Map(app);
        app.MapOpenApi();
        app.MapPrometheusScrapingEndpoint().RequireAuthorization(Gate.ByMethod);
        app.Lifetime.ApplicationStarted.Register(app.Services.GetRequiredService<Metrics>().Announce);
    }

    /// <summary>The server decodes %25 but not %2F, which would confuse the ids a/b and a%2Fb. <see cref="Id"/> decodes instead.</summary>
    private static void KeepEscapes(HttpContext context)
    {
        if (context.Features.GetRequiredFeature<IHttpRequestFeature>().RawTarget is ['/', ..] target)
        {
            context.Request.Path = new PathString(target.Split('?')[0]);
        }
    }

    private static IResult? Answer(Exception error, HttpContext context)
    {
        if (error is StoreUnavailableException)
        {
            context.Response.Headers.RetryAfter = "2";
        }

        return error switch
        {
            StoreUnavailableException => Problems.Of(503, "The database is locked, full or out of reach. Send the request again; with an eventId a message is applied only once."),
            BadInputException refusal => Problems.Of(422, refusal.Errors),
            BadHttpRequestException bad => Problems.Of(bad.StatusCode, bad.Message),
            _ => null,
        };
    }
}
