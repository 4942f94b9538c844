namespace FlowShop.Contracts;

/// <summary>The RabbitMQ exchanges. Each is a durable fanout with no arguments, so either side may declare it first.</summary>
public static class Exchanges
{
    /// <summary>What stands before a message's name, as in flowshop.orders-released.</summary>
    public const string Prefix = "flowshop.";

    /// <summary>Carries <see cref="Contracts.ScheduleUpdated"/>.</summary>
    public const string ScheduleUpdated = Prefix + "schedule-updated";

    /// <summary>Carries <see cref="Contracts.MessageRejected"/>.</summary>
    public const string MessageRejected = Prefix + "message-rejected";
}
