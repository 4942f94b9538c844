using FlowShop.Storage;
using FlowShop.Storage.Engines;
using FlowShop.Worker.Hosting;
using FlowShop.Worker.Telemetry;
using Quartz;

namespace FlowShop.Worker.Nightly;

/// <summary>
/// Quartz's job. It only marks the lines as asked for, which survives a restart; every worker's optimiser then takes
/// its share. The mark is per night, so a second firing, or the catch-up at start, never runs a line twice.
/// </summary>
[DisallowConcurrentExecution]
internal sealed class NightlyTrigger(DueLines due, WorkerSettings settings, TimeProvider clock, ILogger<NightlyTrigger> logger) : IJob
{
    public static bool IsCron(string text) => CronExpression.TryParse(text, out _);

    public static CronExpression Cron(NightlySettings nightly) => new(nightly.Cron, nightly.Zone());

    public static void Add(IServiceCollection services, WorkerSettings settings, Store store)
    {
        services.AddSingleton<NightlyTrigger>().AddSingleton<Optimiser>().AddHostedService(provider => provider.GetRequiredService<Optimiser>());

        // A cron that never fires again turns the nightly run off, and Quartz would refuse its trigger.
        if (Cron(settings.Nightly).GetNextValidTimeAfter(DateTimeOffset.UtcNow) is null)
        {
            return;
        }

        services.AddQuartz(quartz =>
        {
            quartz.ConfigureScheduler(scheduler => (scheduler.InstanceName, scheduler.GenerateInstanceId) = ("flowshop", store is PostgresStore)).UseDefaultThreadPool(1);
            if (store is PostgresStore postgres)
            {
                quartz.UsePersistentStore(jobs =>
                {
                    jobs.UsePostgres(Npgsql.NpgsqlFactory.Instance, postgres.ConnectionString);
                    jobs.UseClustering(cluster => (cluster.CheckinInterval, cluster.CheckinMisfireThreshold) = (TimeSpan.FromSeconds(3), TimeSpan.FromSeconds(5)));
                    jobs.ProvisionSchema();
                });
            }

            quartz.ScheduleJob<NightlyTrigger>(
                trigger => trigger.WithIdentity("nightly").WithCronSchedule(settings.Nightly.Cron, cron => cron.InTimeZone(settings.Nightly.Zone())),
                job => job.WithIdentity("nightly"));
        });
        services.AddQuartzHostedService(hosted => hosted.WaitForJobsToComplete = false);
    }

    /// <summary>Quartz may fire a moment early, so the night that it fires for counts as passed.</summary>
    public async ValueTask Execute(IJobExecutionContext context, CancellationToken cancellationToken = default) =>
        await AskAsync(context.ScheduledFireTimeUtc > clock.GetUtcNow() ? context.ScheduledFireTimeUtc.Value : clock.GetUtcNow(), cancellationToken);

    /// <summary>Asks once for each line that a night has passed over.</summary>
    public async Task AskAsync(DateTimeOffset now, CancellationToken cancellation)
    {
        if (await due.AskForNightAsync(Cron(settings.Nightly).GetNextValidTimeAfter, now, cancellation) is > 0 and var lines)
        {
            logger.NightFell(lines);
        }
    }
}
