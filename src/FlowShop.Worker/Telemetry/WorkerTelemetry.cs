using FlowShop.Worker.Hosting;
using OpenTelemetry;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;

namespace FlowShop.Worker.Telemetry;

/// <summary>Logs, metrics and traces. Nothing leaves the process unless an OTLP endpoint is configured.</summary>
internal static class WorkerTelemetry
{
    public static void Add(WebApplicationBuilder builder, WorkerSettings settings)
    {
        // The libraries log what the worker reports better itself. The Logging section can bring any of them back.
        builder.Logging.SetMinimumLevel(LogLevel.Warning).AddFilter("FlowShop", LogLevel.Information)
            .AddFilter(typeof(Access.KeyHandler).FullName, LogLevel.Warning)
            .AddFilter("Microsoft.Extensions.Hosting", LogLevel.Critical).AddFilter("Microsoft.AspNetCore.DataProtection", LogLevel.Error)
            .AddConfiguration(builder.Configuration.GetSection("Logging"));
        _ = settings.JsonLogs
            ? builder.Logging.AddJsonConsole(json => (json.TimestampFormat, json.UseUtcTimestamp) = ("O", true))
            : builder.Logging.AddConsole(console => console.FormatterName = PlainLogFormatter.FormatterName).AddConsoleFormatter<PlainLogFormatter, Microsoft.Extensions.Logging.Console.ConsoleFormatterOptions>();

        builder.Services.AddMetrics().AddSingleton<Metrics>();
        var telemetry = builder.Services.AddOpenTelemetry()
            .ConfigureResource(resource => resource.AddService(builder.Configuration["OTEL_SERVICE_NAME"] ?? "flowshop", serviceInstanceId: Rescheduling.LineSolver.WorkerName))
            .WithMetrics(metrics => metrics.AddMeter(Metrics.Name).AddPrometheusExporter(prometheus => prometheus.ScrapeResponseCacheDurationMilliseconds = 0));
        if (!string.IsNullOrEmpty(builder.Configuration["OTEL_EXPORTER_OTLP_ENDPOINT"]))
        {
            telemetry.WithTracing(tracing => tracing.AddSource(Tracing.Name)).UseOtlpExporter();
        }
    }
}
