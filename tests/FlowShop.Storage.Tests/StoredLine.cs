using FlowShop.Planning.Sequencing;
using FlowShop.Storage.Rows;
using FlowShop.Worker.Rescheduling;
using Microsoft.Extensions.Time.Testing;

namespace FlowShop.Storage.Tests;

/// <summary>Line L in a store, taken through each step by hand, on a fake clock.</summary>
internal sealed class StoredLine(Store store) : IAsyncDisposable
{
    public Store Store => store;

    public FakeTimeProvider Clock { get; } = new(PlannedLine.Start);

    public LineHistory History => new(store);

    public static Letter Letter(string name, object body, string? eventId = null) => Intake.Letter.Open(name, Body.Of(body), eventId, "L");

    public static Letter Order(string orderId, int minutes = 60, string? eventId = null) =>
        Letter("orders-released", new { orders = new[] { new { orderId, productId = "A", minutes = new { a = minutes } } } }, eventId);

    public async Task<Receipt> SendAsync(params Letter[] letters) => (await new Inbox(store, Clock).ReceiveAsync([new Delivery(letters, "test") { RejectsByEvent = true }], default))[0];

    public Task<Receipt> SendAsync(string name, object body) => SendAsync(Letter(name, body));

    public async Task<LineSnapshot> LoadAsync() => (await LineSnapshot.LoadAsync(store, "L", default))!;

    public async Task<LineRow?> SolveAsync(LineSnapshot? from = null, Func<ScheduleUpdated, ScheduleUpdated>? forge = null)
    {
        from ??= await LoadAsync();
        var request = from.Request(Clock.GetUtcNow(), new() { Iterations = 1, Threads = 1 });
        var plan = Planner.Plan(request);
        return await new Publisher(store, Clock).CommitAsync(from, plan with { Schedule = forge?.Invoke(plan.Schedule) ?? plan.Schedule }, LineSolver.Run(request, [], 0), null, null, default);
    }

    /// <summary>A version for each order, a minute apart.</summary>
    public async Task<StoredLine> WithVersionsAsync(params string[] orderIds)
    {
        foreach (var orderId in orderIds)
        {
            await SendAsync(Order(orderId));
            await SolveAsync();
            Clock.Advance(TimeSpan.FromMinutes(1));
        }

        return this;
    }

    public Task<int> RunAsync(string sql) => store.WriteAsync([], db => db.Database.ExecuteSqlRawAsync(sql.Replace('`', '"')), default);

    public async Task<string?> AuditAsync(string? knownHash = null) => (await Audit.VerifyAsync(store, "L", knownHash, default)).Failure;

    public ValueTask DisposeAsync() => store.DisposeAsync();
}
