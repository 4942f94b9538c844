namespace FlowShop.Worker.Tests;

/// <summary>One worker without a broker, for tests that each keep to lines of their own. Its host is in a zone that no line is.</summary>
[CollectionDefinition(nameof(SharedWorker))]
public sealed class SharedWorker : IAsyncLifetime, ICollectionFixture<SharedWorker>
{
    internal WorkerProcess Worker { get; } = new("TZ=Europe/Brussels", "Change__BudgetMs=50", "Nightly__BudgetMs=1500");

    public Task InitializeAsync() => Worker.Launch().ReadyAsync();

    public Task DisposeAsync() => Worker.DisposeAsync().AsTask();
}
