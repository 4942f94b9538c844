using MassTransit;

namespace FlowShop.Worker.Messaging;

/// <summary>Whether the bus is connected and its queues are bound.</summary>
internal sealed class BrokerHealth(IBusControl bus)
{
    public bool IsReady => bus.CheckHealth().Status == BusHealthStatus.Healthy;
}
