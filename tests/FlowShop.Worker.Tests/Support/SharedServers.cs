namespace FlowShop.Worker.Tests;

/// <summary>A real RabbitMQ and PostgreSQL, for tests that take turns.</summary>
[CollectionDefinition(nameof(SharedServers))]
public sealed class SharedServers : IAsyncLifetime, ICollectionFixture<SharedServers>
{
    internal RabbitServer Broker { get; } = new();

    internal PostgresServer Postgres { get; } = new();

    public Task InitializeAsync() => Task.WhenAll(Broker.StartAsync(), Postgres.StartAsync());

    public Task DisposeAsync() => Task.WhenAll(Broker.DisposeAsync().AsTask(), Postgres.DisposeAsync().AsTask());
}

/// <summary>Each test begins with none of the worker's queues on the broker.</summary>
public abstract class BrokerTest(SharedServers servers) : IAsyncLifetime
{
    internal RabbitServer Broker => servers.Broker;

    internal PostgresServer Postgres => servers.Postgres;

    internal BareClient Client { get; private set; } = null!;

    public async Task InitializeAsync()
    {
        Client = await BareClient.ConnectAsync(Broker.Url);
        foreach (var queue in (string[])["intake", "solves", "schedule-updated.recent", "message-rejected.recent"])
        {
            await Client.Channel.QueueDeleteAsync($"flowshop.{queue}", false, false);
        }
    }

    public Task DisposeAsync() => Client.DisposeAsync().AsTask();

    internal Task<WorkerProcess> StartAsync(params string[] settings) => WorkerProcess.StartAsync([$"RabbitMq={Broker.Url}", "Change__BudgetMs=50", .. settings]);
}
