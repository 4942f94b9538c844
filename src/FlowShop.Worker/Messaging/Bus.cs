using System.Net.Security;
using System.Security.Authentication;
using FlowShop.Contracts;
using FlowShop.Planning.Reading;
using FlowShop.Worker.Hosting;
using FlowShop.Worker.Rescheduling;
using MassTransit;

namespace FlowShop.Worker.Messaging;

/// <summary>The bus and its topology. A queue's arguments can never be changed once it is declared.</summary>
internal static class Bus
{
    public const string IntakeQueue = "flowshop.intake";
    public const string SolveQueue = "flowshop.solves";

    /// <summary>Where a MassTransit program that only references the contracts publishes and subscribes.</summary>
    public const string ContractsPrefix = "FlowShop.Contracts:";

    public static void Add(IServiceCollection services, WorkerSettings settings)
    {
        services.AddSingleton<OutboxSignal>().AddHostedService<OutboxSender>().AddSingleton<BrokerHealth>()
            .AddSingleton<DeliveryPump>().AddHostedService(provider => provider.GetRequiredService<DeliveryPump>());
        services.Configure<MassTransitHostOptions>(host => (host.StopTimeout, host.ConsumerStopTimeout) = (TimeSpan.FromSeconds(2), TimeSpan.FromSeconds(1)));
        services.AddMassTransit(bus =>
        {
            // It would report to its vendor otherwise.
            bus.DisableUsageTelemetry();
            if (settings.RabbitMq is null)
            {
                bus.UsingInMemory();
                return;
            }

            bus.UsingRabbitMq((context, rabbit) =>
            {
                Connect(rabbit, new Uri(settings.RabbitMq));
                rabbit.DeployPublishTopology = true;
                Publishes<ScheduleUpdated>(rabbit, Exchanges.ScheduleUpdated);
                Publishes<MessageRejected>(rabbit, Exchanges.MessageRejected);
                rabbit.ReceiveEndpoint(IntakeQueue, endpoint => ReceiveMessages(endpoint, context.GetRequiredService<DeliveryPump>()));
                if (settings.Postgres is not null)
                {
                    rabbit.ReceiveEndpoint(SolveQueue, endpoint => SharedSolves.Receive(endpoint, context, SolverThreads.SlotsFor(settings)));
                }
            });
        });
    }

    /// <summary>OrdersReleased for orders-released.</summary>
    public static string TypeName(string name) => string.Concat(name.Split('-').Select(word => char.ToUpperInvariant(word[0]) + word[1..]));

    private static void Connect(IRabbitMqBusFactoryConfigurator rabbit, Uri url)
    {
        var secure = url.Scheme == "amqps";
        var virtualHost = url.AbsolutePath.Length > 1 ? Uri.UnescapeDataString(url.AbsolutePath[1..]) : "/";
        var user = url.UserInfo.Length > 0 ? Array.ConvertAll(url.UserInfo.Split(':', 2), Uri.UnescapeDataString) : ["guest", "guest"];
        rabbit.Host(url.IdnHost, (ushort)(url.Port > 0 ? url.Port : secure ? 5671 : 5672), virtualHost, $"flowshop {LineSolver.WorkerName}", host =>
        {
            host.Username(user[0]);
            host.Password(user.ElementAtOrDefault(1) ?? "");
            host.PublisherConfirmation = true;

            // The broker gives a frozen worker's messages to the others after two or three missed heartbeats.
            host.Heartbeat(TimeSpan.FromSeconds(4));
            host.RequestedConnectionTimeout(TimeSpan.FromSeconds(5));

            // A message too large for the client would break the connection each time it is delivered.
            host.MaxMessageSize(512 << 20);
            if (secure)
            {
                host.UseSsl(ssl =>
                {
                    // MassTransit accepts an untrusted certificate unless it is told not to.
                    (ssl.ServerName, ssl.Protocol) = (url.IdnHost, SslProtocols.None);
                    ssl.EnforcePolicyErrors(SslPolicyErrors.RemoteCertificateChainErrors | SslPolicyErrors.RemoteCertificateNameMismatch | SslPolicyErrors.RemoteCertificateNotAvailable);
                });
            }
        });
    }

    private static void Publishes<T>(IRabbitMqBusFactoryConfigurator rabbit, string exchange)
    {
        rabbit.Message<OutgoingEvent<T>>(message => message.SetEntityName(exchange));
        rabbit.Message<IAlsoPublishedAs<T>>(message => message.SetEntityName(ContractsPrefix + typeof(T).Name));

        // MassTransit would make the exchange of an internal type a temporary one.
        rabbit.Publish<IAlsoPublishedAs<T>>(publish => (publish.Durable, publish.AutoDelete) = (true, false));
        rabbit.Publish<OutgoingEvent<T>>(publish =>
        {
            (publish.Durable, publish.AutoDelete) = (true, false);

            // An event with no queue bound is confirmed and dropped, so a bounded one of our own keeps the latest.
            publish.BindQueue(exchange, $"{exchange}.recent", queue =>
            {
                queue.SetQuorumQueue();
                queue.SetQueueArgument("x-max-length", 10_000);
                queue.SetQueueArgument("x-max-length-bytes", 256 << 20);
            });
        });
    }

    /// <summary>One queue for all names, as only one queue keeps a sender's order.</summary>
    private static void ReceiveMessages(IRabbitMqReceiveEndpointConfigurator endpoint, DeliveryPump pump)
    {
        endpoint.SetQuorumQueue();

        // From 4.0 the broker would drop a message after 20 deliveries, which a long outage can reach.
        endpoint.SetQueueArgument("x-delivery-limit", int.MaxValue);
        (endpoint.ConfigureConsumeTopology, endpoint.PublishFaults, endpoint.PrefetchCount) = (false, false, DeliveryPump.Prefetch);
        foreach (var name in MessageReader.Names)
        {
            endpoint.Bind(Exchanges.Prefix + name);
            endpoint.Bind(ContractsPrefix + TypeName(name));
        }

        endpoint.ClearSerialization();
        endpoint.AddSerializer(new UnreadBody());
        endpoint.AddDeserializer(new UnreadBody(), isDefault: true);

        // What is not stored goes back to the queue, never to an error queue.
        endpoint.RethrowFaultedMessages();
        endpoint.Handler<UnreadBody.Any>(pump.ConsumeAsync);
    }
}
