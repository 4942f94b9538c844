using FlowShop.Storage;
using FlowShop.Worker.Telemetry;

namespace FlowShop.Worker.Hosting;

/// <summary>Background work that looks for something to do, again and again, and outlasts any outage.</summary>
internal abstract class Patrol(TimeSpan interval, ILogger logger) : BackgroundService
{
    protected abstract Task RoundAsync(CancellationToken stopping);

    protected virtual Task RestAsync(CancellationToken stopping) => Task.Delay(interval, stopping);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        for (var failing = false; !stoppingToken.IsCancellationRequested;)
        {
            try
            {
                await RoundAsync(stoppingToken);
                failing = false;
                await RestAsync(stoppingToken);
            }
            catch (Exception error)
            {
                // One line for an outage, not one a second.
                if (!failing && !stoppingToken.IsCancellationRequested)
                {
                    logger.Retrying(error is StoreUnavailableException or TimeoutException ? null : error, GetType().Name, error.Message);
                }

                failing = true;
                await Task.Delay(TimeSpan.FromSeconds(1), stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }
    }
}
