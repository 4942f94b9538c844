using static FlowShop.Storage.Tests.StoredLine;

namespace FlowShop.Storage.Tests;

[Collection(nameof(Databases))]
public sealed class InboxTests(Databases databases)
{
    public static TheoryData<string> Engines => Databases.Engines;

    [Theory]
    [MemberData(nameof(Engines))]
    public async Task A_repeat_changes_nothing_another_body_under_its_id_is_rejected_and_a_rejection_uses_up_no_id(string engine)
    {
        await using var line = await databases.NewLineAsync(engine);
        Receipt[] receipts = [await line.SendAsync(Order("A", -1, "e")), await line.SendAsync(Order("A", 5, "e")), await line.SendAsync(Order("A", 7)), await line.SendAsync(Order("A", 5, "e")), await line.SendAsync(Order("A", 6, "e"))];

        Assert.Equal([(0, false, 1), (2, false, 0), (3, false, 0), (3, true, 0), (0, false, 1)], receipts.Select(receipt => ((int)receipt.InputRevision, receipt.Duplicate, receipt.Errors.Count)));
        Assert.Equal(7 * 60, Assert.Single((await line.LoadAsync()).State.Orders).Terms!.RunSeconds["a"]);
        Assert.Equal(["eventId", "orders[0].minutes.a"], (await new Rejections(line.Store).ListAsync("L", long.MaxValue, 9, default)).Select(rejection => rejection.Errors[0].Path));
    }

    [Theory]
    [MemberData(nameof(Engines))]
    public async Task A_delivery_is_applied_whole_or_not_at_all_and_a_bad_one_spoils_no_other_in_its_batch(string engine)
    {
        await using var line = await databases.NewLineAsync(engine);
        var tooMany = Letter("orders-released", new { orders = Enumerable.Range(0, 5000).Select(orderId => new { orderId, productId = "A" }) });
        Letter[][] batch = [[Order("A", 5, "e")], [Order("B"), tooMany], [Order("C"), Letter("orders-released", "{\0")], [Order("A", 5, "e")], [Order("D")]];
        var receipts = await new Inbox(line.Store, line.Clock).ReceiveAsync([.. batch.Select(letters => new Delivery(letters, "test"))], default);

        Assert.Equal([false, true, true, false, false], receipts.Select(receipt => receipt.RejectionId is not null));
        Assert.Equal(["A", "D"], (await line.LoadAsync()).State.Orders.Select(order => order.OrderId));
        Assert.Null(await line.AuditAsync());
    }

    [Theory]
    [MemberData(nameof(Engines))]
    public async Task Writers_side_by_side_apply_each_message_once(string engine)
    {
        await using var line = await databases.NewLineAsync(engine);
        var receipts = await Task.WhenAll(Enumerable.Range(0, 40).Select(number => Task.Run(() => line.SendAsync(Order($"{number / 2}", 5, $"{number / 2}")))));

        Assert.Equal(Enumerable.Range(2, 20), receipts.Where(receipt => !receipt.Duplicate).Select(receipt => (int)receipt.InputRevision).Order());
        Assert.Null(await line.AuditAsync());
    }

    [Theory]
    [MemberData(nameof(Engines))]
    public async Task Sent_events_and_rejected_bodies_expire_and_nothing_else_does(string engine)
    {
        await using var line = await (await databases.NewLineAsync(engine)).WithVersionsAsync("A", "B");
        await line.SendAsync(Order("C", -1, "bad"));
        var (outbox, rejections, later) = (new Outbox(line.Store, line.Clock), new Rejections(line.Store), line.Clock.GetUtcNow().AddDays(1));
        await outbox.MarkSentAsync([(await outbox.UnsentAsync(9, default))[0].Id], default);

        Assert.Equal((0, 0), (await outbox.ExpireAsync(PlannedLine.Start, default), await rejections.ExpireBodiesAsync(PlannedLine.Start, default)));
        Assert.Equal((1, 1), (await outbox.ExpireAsync(later, default), await rejections.ExpireBodiesAsync(later, default)));
        var (rejection, unsent) = (Assert.Single(await rejections.ListAsync(null, long.MaxValue, 9, default)), await outbox.UnsentAsync(9, default));
        Assert.Equal((null, "bad", 1, 2), (rejection.Body, rejection.EventId, rejection.Errors.Count, unsent.Count));
        Assert.Equal(rejection.Errors, Json.Read<MessageRejected>(await outbox.BodyAsync(unsent[1], default)).Errors);
        Assert.Null(await line.AuditAsync());
    }
}
