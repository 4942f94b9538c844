namespace FlowShop.Testing;

/// <summary>An ERP that sends each message, by the broker or by HTTP, again and again until it is acknowledged.</summary>
internal sealed class Sender(MessageStream stream, string brokerUrl, IReadOnlyList<WorkerProcess> workers)
{
    private readonly HashSet<Sent> acknowledged = [];
    private BareClient? client;

    /// <summary>Every message that was begun is acknowledged by the time this returns.</summary>
    public async Task<IReadOnlyCollection<Sent>> RunAsync(CancellationToken stop)
    {
        await Task.WhenAll(SendAllAsync(ByBrokerAsync, 25, stop), SendAllAsync(ByHttpAsync, 50, stop));
        await (client?.DisposeAsync() ?? ValueTask.CompletedTask);
        return acknowledged;
    }

    private async Task SendAllAsync(Func<Sent, Task<bool>> send, int pauseMs, CancellationToken stop)
    {
        for (; !stop.IsCancellationRequested; await Task.Delay(pauseMs, CancellationToken.None))
        {
            Sent message;
            lock (acknowledged)
            {
                acknowledged.Add(message = stream.Next());
            }

            // A run of kills can keep a door shut for longer than one wait.
            for (var sent = false; !sent;)
            {
                try
                {
                    await Wait.UntilAsync(() => send(message));
                    sent = true;
                }
                catch (TimeoutException) when (!stop.IsCancellationRequested)
                {
                    // Keep trying.
                }
            }
        }
    }

    private async Task<bool> ByHttpAsync(Sent message) =>
        (await workers[Random.Shared.Next(workers.Count)].PostAsync($"/api/messages/{message.Name}", message.Body).WaitAsync(TimeSpan.FromSeconds(3))).Status is 202 or 422;

    private async Task<bool> ByBrokerAsync(Sent message)
    {
        try
        {
            await (client ??= await BareClient.ConnectAsync(brokerUrl)).PublishAsync(message.Name, message.Body);
            return true;
        }
        catch
        {
            await (client?.DisposeAsync() ?? ValueTask.CompletedTask);
            client = null;
            throw;
        }
    }
}
