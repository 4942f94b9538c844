using FlowShop.Planning.Line;
using FlowShop.Planning.Messages;
using FlowShop.Planning.Reading;

namespace FlowShop.Planning.Sequencing;

/// <summary>A small line that uses every rule, for warming up.</summary>
internal static class ToyLine
{
    public static LineState With(int orders)
    {
        var book = new LineBook("toy");
        var start = DateTimeOffset.UnixEpoch;
        Apply(ConfigureLine.Name, new { machines = (string[])["a", "b"], shifts = new[] { new { days = (string[])["thu", "fri"], from = "06:00", to = "22:00" } } });
        Apply(ChangeChangeovers.Name, new { products = (int[])[0, 1], minutes = (int[][])[[0, 5], [9, 0]], rules = new[] { new { from = 2, to = "*", forbidden = true } } });
        Apply(ReportDowntime.Name, new { downtimeId = 1, machine = "b", from = start.AddHours(7), to = start.AddHours(8) });
        Apply(ReleaseOrders.Name, new
        {
            orders = Enumerable.Range(0, orders).Select(number =>
                new { orderId = number, productId = number % 4, minutes = new { a = 10 + number, b = 60 - number }, dueAt = start.AddHours(number) }),
        });
        Apply(ReportProgress.Name, new { reports = new[] { new { orderId = 0, machine = "a", status = "started", at = start } } });
        return book.State();

        void Apply(string name, object body) => book.Apply(MessageReader.Read(name, Json.Write(body), "toy").Accepted());
    }
}
