using System.Text;
using FlowShop.Planning.Reading;

namespace FlowShop.Planning.Tests;

public sealed class MessageReaderTests
{
    private const string Plain = "{'lineId': 'L', 'orders': [{'orderId': '17', 'productId': 'A', 'quantity': 5, 'dueAt': '2035-01-01T06:00:00Z'}]}";

    [Theory]
    [InlineData("{'LINE_ID': ' L ', 'Orders': [{'order_id': 17, 'ProductID': 'A', 'quantity': '5.0', 'due_at': '2035-01-01 08:00+02:00', 'priority': null}]}")]
    [InlineData("\uFEFF" + Plain)]
    [InlineData("{'messageId': '0c330000-5d27-0015-8e37-08dc00000000', 'messageType': ['urn:message:X'], 'message': " + Plain + "}")]
    public void Other_spellings_mean_the_same(string body)
    {
        var read = Read("orders-released", body);

        Assert.Equal(Json.Write(Read("orders-released", Plain).Message!), Json.Write(read.Accepted().Message));
        Assert.Equal(("L", 0), (read.LineId, read.Remarks.Warnings.Count));
    }

    [Fact]
    public void All_errors_come_at_once_with_their_paths_and_unknown_fields_are_named()
    {
        var read = Read("orders-released", "{'lineId': 'L', 'colour': 1, 'orders': [{'orderId': 'A', 'productId': 'A', 'quantity': -1}, {'productId': 'A', 'dueAt': 'soon', 'minutes': {'a': 'x'}}]}");

        Assert.Equal(["orders[0].quantity", "orders[1].orderId", "orders[1].minutes.a", "orders[1].dueAt"], read.Remarks.Errors.Select(error => error.Path));
        Assert.Equal("Ignored the unknown field colour.", Assert.Single(read.Remarks.Warnings));
    }

    [Theory]
    [InlineData("line-configured", "'machines': ['a', 'a']", "machines[1]")]
    [InlineData("line-configured", "'machines': ['a'], 'timeZone': 'Mars/Olympus'", "timeZone")]
    [InlineData("changeovers-changed", "'products': ['A', 'B'], 'minutes': [[0, 1], [1]]", "minutes[1]")]
    [InlineData("products-changed", "'products': [{'productId': 'A', 'unitsPerHour': {'a': 0}}]", "products[0].unitsPerHour.a")]
    [InlineData("orders-released", "'orders': [{'orderId': 1, 'productId': 1, 'priority': 0}]", "orders[0].priority")]
    [InlineData("orders-cancelled", "'orders': [{'orderId': 1, 'revision': -1}]", "orders[0].revision")]
    [InlineData("progress-reported", "'reports': [{'orderId': 1, 'machine': 'a', 'status': 'paused', 'at': '2035-01-01'}]", "reports[0].status")]
    [InlineData("downtime-reported", "'downtimeId': 1, 'from': '2035-01-02', 'to': '2035-01-01'", "to")]
    [InlineData("orders-pinned", "'orderIds': 'A'", "orderIds")]
    public void A_bad_value_is_named(string name, string fields, string path) => Assert.Equal(path, Assert.Single(Read(name, $"{{'lineId': 'L', {fields}}}").Remarks.Errors).Path);

    [Fact]
    public void Each_limit_is_named()
    {
        (string Name, object Body, string Limit)[] cases =
        [
            ("line-configured", new { lineId = "L", machines = Enumerable.Range(0, 61) }, "60"),
            ("changeovers-changed", new { lineId = "L", products = Enumerable.Range(0, 1001), minutes = Array.Empty<int>() }, "1,000"),
            ("changeovers-changed", new { lineId = "L", defaultMinutes = 525_601 }, "one year"),
            ("orders-pinned", new { lineId = new string('x', 201), orderIds = Array.Empty<int>() }, "200"),
            ("orders-pinned", new string('[', 33) + new string(']', 33), "32"),
            ("orders-pinned", new byte[(16 << 20) + 1], "16 MiB"),
        ];

        Assert.All(cases, each => Assert.Contains(each.Limit, Assert.Single(Read(each.Name, each.Body).Remarks.Errors).Message, StringComparison.Ordinal));
    }

    [Fact]
    public void Any_bytes_give_a_clear_error_or_a_plan_whose_times_are_in_order()
    {
        var (random, samples, planned) = (new Random(1), Directory.GetFiles(Folder.InRepository("samples/messages")).Order().ToArray(), 0);
        var valid = Array.ConvertAll(samples, path => (Name: Path.GetFileNameWithoutExtension(path), Body: (object)File.ReadAllBytes(path)));
        for (var round = 0; round < 8000; round++)
        {
            var (name, original) = valid[round % valid.Length];
            var body = Body.Mutated(random, (byte[])original);
            if (Read(name, body) is { Message: null } refused)
            {
                Assert.All(refused.Remarks.Errors.DefaultIfEmpty(), error => Assert.NotEmpty(error!.Message));
                continue;
            }

            var plan = new PlannedLine { Search = new() { Iterations = 1, Threads = 1 } }.With([.. valid, (name, body)]).Plan();
            Assert.True(plan.Operations!.All(operation => operation.ChangeoverStart <= operation.Start && operation.Start <= operation.End), Encoding.UTF8.GetString(body));
            planned++;
        }

        Assert.InRange(planned, 300, 7000);
    }

    private static ReadMessage Read(string name, object body) => MessageReader.Read(name, Body.Of(body));
}
