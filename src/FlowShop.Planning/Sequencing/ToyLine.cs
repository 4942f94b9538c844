using FlowShop.Planning.Line;
using FlowShop.Planning.Messages;
using FlowShop.Planning.Reading;

namespace FlowShop.Planning.Sequencing;

/// <summary>A small line that uses every rule, for warming up. It begins in 1970.</summary>
internal static class ToyLine
{
    public static IEnumerable<(string Name, byte[] Body)> Messages(int orders)
    {
        var start = DateTimeOffset.UnixEpoch;
        yield return (ConfigureLine.Name, """{"machines": ["a", "b"], "shifts": [{"days": ["thu", "fri"], "from": "06:00", "to": "22:00"}]}"""u8.ToArray());
        yield return (ChangeChangeovers.Name, """{"products": [0, 1], "minutes": [[0, 5], [9, 0]], "rules": [{"from": 2, "to": "*", "forbidden": true}]}"""u8.ToArray());
        yield return (ReportDowntime.Name, Json.Write(new { downtimeId = 1, machine = "b", from = start.AddHours(7), to = start.AddHours(8) }));
        yield return (ReleaseOrders.Name, Json.Write(new
        {
            orders = Enumerable.Range(0, orders).Select(number => new { orderId = number, productId = number % 4, minutes = new { a = 10 + number, b = 60 - number }, dueAt = start.AddHours(number) }),
        }));
        yield return (ReportProgress.Name, Json.Write(new { reports = new[] { new { orderId = 0, machine = "a", status = "started", at = start } } }));
    }

    public static LineState With(int orders)
    {
        var book = new LineBook("toy");
        book.Apply([.. Messages(orders).Select(message => MessageReader.Read(message.Name, message.Body, "toy").Accepted())]);
        return book.State();
    }
}
