using FlowShop.Worker.Rescheduling;
using MassTransit;

namespace FlowShop.Worker.Messaging;

/// <summary>A hint that a line is due. Losing or repeating one does no harm.</summary>
[ExcludeFromTopology]
internal sealed record SolveWanted(string LineId);

/// <summary>Shares on-change solves among workers as competing consumers: each takes only as many as it has slots.</summary>
internal static class SharedSolves
{
    public static void Receive(IRabbitMqReceiveEndpointConfigurator endpoint, IServiceProvider services, int slots)
    {
        endpoint.SetQuorumQueue();
        endpoint.SetQueueArgument("x-max-length", 100_000);
        (endpoint.ConfigureConsumeTopology, endpoint.PublishFaults, endpoint.PrefetchCount) = (false, false, slots);
        endpoint.DiscardFaultedMessages();
        endpoint.DiscardSkippedMessages();
        var (solver, stopping) = (services.GetRequiredService<LineSolver>(), services.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping);
        endpoint.Handler<SolveWanted>(context => solver.SolveIfDueAsync(context.Message.LineId, stopping));
        services.GetRequiredService<SolveQueue>().Share = lineId => OfferAsync(services.GetRequiredService<IBus>(), services.GetRequiredService<BrokerHealth>(), lineId);
    }

    private static async Task<bool> OfferAsync(IBus bus, BrokerHealth broker, string lineId)
    {
        using var timeout = new CancellationTokenSource(TimeSpan.FromSeconds(1));
        var sending = broker.IsReady ? SendAsync() : Task.FromCanceled(new CancellationToken(true));
        await sending.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return sending.IsCompletedSuccessfully;

        async Task SendAsync() => await (await bus.GetSendEndpoint(new Uri($"exchange:{Bus.SolveQueue}"))).Send(new SolveWanted(lineId), timeout.Token);
    }
}
