using FlowShop.Storage;
using FlowShop.Storage.Intake;

namespace FlowShop.Worker.Hosting;

/// <summary>Expires sent outbox rows and the bodies of rejections. History is never touched.</summary>
internal sealed class Housekeeper(Outbox outbox, Rejections rejections, WorkerSettings settings, TimeProvider clock, ILogger<Housekeeper> logger) : Patrol(TimeSpan.FromMinutes(10), logger)
{
    protected override async Task RoundAsync(CancellationToken stopping)
    {
        await outbox.ExpireAsync(clock.GetUtcNow().AddDays(-settings.Retention.SentEventDays), stopping);
        await rejections.ExpireBodiesAsync(clock.GetUtcNow().AddDays(-settings.Retention.RejectedBodyDays), stopping);
    }
}
