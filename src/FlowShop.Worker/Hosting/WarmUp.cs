using FlowShop.Planning.Sequencing;
using FlowShop.Solver;
using FlowShop.Storage;
using FlowShop.Storage.Engines;
using FlowShop.Storage.History;
using FlowShop.Storage.Intake;
using FlowShop.Worker.Rescheduling;

namespace FlowShop.Worker.Hosting;

/// <summary>Takes a toy order from message to event on a scratch store, so that the first real one meets compiled code.</summary>
internal sealed class WarmUp : BackgroundService
{
    /// <summary>Begins at once, beside the opening of the store.</summary>
    public Task Solver { get; } = Task.Run(Planner.WarmUp);

    public bool IsDone => ExecuteTask?.IsCompleted == true;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        await using var store = await SqliteStore.ScratchAsync(stoppingToken);
        var (clock, outbox) = (TimeProvider.System, new Outbox(store, TimeProvider.System));
        foreach (var orders in (int[])[3, 4])
        {
            await new Inbox(store, clock).ReceiveAsync([new Delivery([.. ToyLine.Messages(orders).Select(message => Letter.Open(message.Name, message.Body, $"{orders}", "toy"))], "")], stoppingToken);
            var snapshot = (await LineSnapshot.LoadAsync(store, "toy", stoppingToken))!;
            var request = snapshot.Request(DateTimeOffset.UnixEpoch, new SolveOptions { Iterations = 1, Threads = 1 });
            var plan = Planner.Plan(request, stoppingToken);
            await new Publisher(store, clock).CommitAsync(snapshot, plan, LineSolver.Run(request, plan.Schedule.Stages, 0), null, null, stoppingToken);
        }

        var unsent = await outbox.UnsentAsync(1, stoppingToken);
        await outbox.BodyAsync(unsent[0], stoppingToken);
        await outbox.MarkSentAsync([unsent[0].Id], stoppingToken);
        await Solver;
    }
}
