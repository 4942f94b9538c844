using System.Net.Sockets;
using FlowShop.Storage;
using FlowShop.Storage.Engines;
using FlowShop.Storage.History;
using FlowShop.Storage.Intake;
using FlowShop.Worker.Access;
using FlowShop.Worker.Api;
using FlowShop.Worker.Cli;
using FlowShop.Worker.Demo;
using FlowShop.Worker.Messaging;
using FlowShop.Worker.Nightly;
using FlowShop.Worker.Pages;
using FlowShop.Worker.Rescheduling;
using FlowShop.Worker.Telemetry;
using Microsoft.AspNetCore.Hosting;

namespace FlowShop.Worker.Hosting;

/// <summary>Puts the worker together, and runs it until it is told to stop.</summary>
internal static class WorkerHost
{
    /// <summary>Whatever is cut off then is a transaction or an unacknowledged message, so nothing is lost.</summary>
    private static readonly TimeSpan LongestStop = TimeSpan.FromSeconds(3.5);

    public static async Task RunAsync(Dictionary<string, string?> options, CancellationToken cancellation)
    {
        // The empty builder, as the default one watches the whole current folder for changed settings.
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions { EnvironmentName = Environments.Production });
        WorkerSettings.Sources(builder.Configuration).AddInMemoryCollection(options);
        var settings = SettingsReader.Read(builder.Configuration);
        var warmUp = new WarmUp();
        await using Store store = settings.Postgres is { } connection ? new PostgresStore(connection) : SqliteStore.Own(settings.Data);
        await MigrateAsync(store, cancellation);
        builder.Services.AddSingleton(warmUp).AddHostedService(_ => warmUp);
        var app = Build(builder, settings, store);
        await StartAsync(app, settings, store, cancellation);
        var stopping = new TaskCompletionSource();
        await using (app.Lifetime.ApplicationStopping.Register(stopping.SetResult))
        {
            await stopping.Task;
        }

        var crashed = app.Services.GetServices<IHostedService>().OfType<BackgroundService>().Any(service => service.ExecuteTask?.IsFaulted == true);
        await Task.WhenAny(Task.Run(() => StopAsync(app), CancellationToken.None), Task.Delay(LongestStop, CancellationToken.None));
        if (crashed)
        {
            throw new FailedException("The worker stopped after an internal error; see the log above.");
        }
    }

    private static WebApplication Build(WebApplicationBuilder builder, WorkerSettings settings, Store store)
    {
        builder.WebHost.UseUrls(settings.Urls!).UseKestrel((context, kestrel) =>
        {
            // Each route keeps its own limit, and can then answer in words rather than cut the connection.
            (kestrel.AddServerHeader, kestrel.Limits.MaxRequestBodySize) = (false, null);
            kestrel.Configure(context.Configuration.GetSection("Kestrel"));
        });
        WorkerTelemetry.Add(builder, settings);
        builder.Services.AddSystemd().AddWindowsService().Configure<HostOptions>(host => (host.ShutdownTimeout, host.ServicesStopConcurrently) = (LongestStop - TimeSpan.FromSeconds(1), true))
            .AddSingleton(settings).AddSingleton(store).AddSingleton(TimeProvider.System)
            .AddSingleton<Inbox>().AddSingleton<Outbox>().AddSingleton<Rejections>().AddSingleton<DueLines>().AddSingleton<Publisher>().AddSingleton<LineHistory>().AddSingleton<OrderStory>()
            .AddSingleton<Intake>().AddSingleton<SolveQueue>().AddSingleton<SolverThreads>().AddSingleton<LineSolver>()
            .AddHostedService<Rescheduler>().AddHostedService<Housekeeper>();
        Bus.Add(builder.Services, settings);
        NightlyTrigger.Add(builder.Services, settings, store);
        Gate.Add(builder.Services, settings);
        HttpApi.Add(builder.Services);
        if (settings.Demo)
        {
            builder.Services.AddHostedService<DemoPlant>();
        }

        var app = builder.Build();
        HttpApi.UseProblems(app);
        Gate.Use(app, settings);
        HttpApi.Map(app);
        PlannerPage.Map(app);
        return app;
    }

    /// <summary>A database that starts beside the worker gets a while to come up.</summary>
    private static async Task MigrateAsync(Store store, CancellationToken cancellation)
    {
        for (var giveUpAt = DateTime.UtcNow.AddSeconds(15); ; await Task.Delay(500, cancellation))
        {
            try
            {
                await store.MigrateAsync(cancellation);
                return;
            }
            catch (StoreUnavailableException error) when (DateTime.UtcNow > giveUpAt || !error.MayPass)
            {
                throw new StoreException($"{store.Place} cannot be opened: {error.InnerException!.Message}", error);
            }
            catch (StoreUnavailableException)
            {
                // Try again.
            }
        }
    }

    private static async Task StartAsync(WebApplication app, WorkerSettings settings, Store store, CancellationToken cancellation)
    {
        try
        {
            await app.StartAsync(cancellation);
            var broker = settings.RabbitMq is null ? "no broker" : $"the broker at {new Uri(settings.RabbitMq).Authority}";
            app.Logger.Started(string.Join(" and ", app.Urls), store.Place, broker);
        }
        catch (Exception error) when (error is IOException or SocketException or InvalidOperationException or System.Security.Cryptography.CryptographicException)
        {
            var advice = error.GetBaseException() is SocketException ? "Choose another address with --urls."
                : settings.Urls!.Contains("https:", StringComparison.OrdinalIgnoreCase) ? "HTTPS needs Kestrel__Certificates__Default__Path, with its KeyPath or Password." : "";
            throw new FailedException($"The worker cannot start on {settings.Urls}: {error.Message.Split('\n')[0].Trim()} {advice}");
        }
    }

    private static async Task StopAsync(WebApplication app)
    {
        await app.StopAsync();
        await app.DisposeAsync();
    }
}
