using FlowShop.Planning.Sequencing;

namespace FlowShop.Planning.Tests;

public sealed class OrderTests
{
    private const string Product = "{'products': [{'productId': 'A', 'fixedMinutes': {'a': 30}, 'unitsPerHour': {'a': 30}}]}";

    [Theory]
    [InlineData(100, 230)]
    [InlineData(200, 430)]
    public void Fixed_time_counts_once_and_the_rate_per_unit(int quantity, double minutes) =>
        Assert.Equal(minutes, NewLine().With([("products-changed", Product), ("orders-released", Units(quantity))]).Plan().MakespanMinutes);

    [Fact]
    public void An_amendment_shifts_later_orders_in_one_new_version()
    {
        var line = NewLine().With([("products-changed", "{'products': [{'productId': 'A', 'unitsPerHour': {'a': 10}}]}"), ("orders-released", Units(10))]).Release("B1");
        Assert.Equal(((0, 60), (60, 120)), (line.Plan().Times("A1"), line.Plan().Times("B1")));

        var plan = line.With([("orders-released", Units(20))]).Plan();
        Assert.Equal(((0, 120), (120, 180), 2), (plan.Times("A1"), plan.Times("B1"), line.Plan().Version));
    }

    [Fact]
    public void Equal_orders_are_never_shuffled()
    {
        var line = NewLine().Release("A1").Release("A2").Release("A3").Release("A4").Release("A5");
        var first = line.Plan();
        line.Release("A5").Release("A4").Release("A3").Release("A2").Release("A1").Plan();
        line.Search = line.Search with { Seed = 99, Algorithm = Solver.Algorithm.Grasp };

        Assert.Equal(["A1", "A2", "A3", "A4", "A5"], first.Sequence);
        Assert.Equal((1, 1, 6), (line.Plan(Cause.Manual).Version, line.Plan(Cause.Nightly).Version, line.State.InputRevision));
    }

    [Fact]
    public void Releases_and_cancellations_end_the_same_in_any_order()
    {
        Action<PlannedLine>[] messages =
        [
            line => line.Release("A1", 10, "'revision': 1"), line => line.Cancel("A1", "'revision': 2"), line => line.Release("A1", 30, "'revision': 3"),
            line => line.Release("B1", 10, "'revision': 4"), line => line.Cancel("B1", "'revision': 4"),
        ];
        foreach (var arrival in Instance.Permutations(messages))
        {
            var line = NewLine();
            Array.ForEach(arrival, send => send(line));
            Assert.Equal(("A1", 30), (Assert.Single(line.Plan().Sequence), line.Plan().MakespanMinutes));
        }
    }

    [Fact]
    public void A_cancellation_without_a_revision_takes_whatever_is_stored_and_what_is_ignored_gets_a_warning()
    {
        var line = NewLine().Release("A1", 60, "'revision': 5").Cancel("A1");
        var warnings = line.Send("orders-released", "{'orders': [{'orderId': 'A1', 'productId': 'A', 'revision': 5}]}");

        Assert.Empty(line.State.Orders);
        Assert.Contains("cancelled at revision 5", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Older_settings_do_not_replace_newer_ones()
    {
        var line = NewLine("'revision': 2", machines: 2);

        Assert.Contains("older", Assert.Single(line.Send("line-configured", "{'machines': ['z'], 'revision': 1}")), StringComparison.Ordinal);
        Assert.Equal((1, 2), (line.State.InputRevision, line.State.Settings!.Machines.Count));
    }

    [Fact]
    public void An_order_is_held_with_the_reason_until_it_can_be_timed_and_again_when_the_line_changes_under_it()
    {
        var line = new PlannedLine().With([("orders-released", Units(100))]);
        string Reason() => Assert.Single(line.Plan().Held).Reason;

        Assert.Contains("no settings", Reason(), StringComparison.Ordinal);
        line.Configure("");
        Assert.Contains("Product A is not known", Reason(), StringComparison.Ordinal);
        Assert.Equal(["A1"], line.With([("products-changed", Product)]).Plan().Sequence);
        line.Configure("", machines: 2);
        Assert.Equal("Product A has no rate for machine b.", Reason());
        Assert.Equal(["A1"], line.Configure("").Plan().Sequence);
    }

    [Fact]
    public void A_release_that_passes_the_limit_of_open_orders_changes_nothing()
    {
        var line = NewLine().Release("A1");
        var error = Assert.Throws<BadInputException>(() => line.Send("orders-released", new { orders = Enumerable.Range(0, 5000).Select(orderId => new { orderId, productId = "A" }) }));

        Assert.Contains("5,000", error.Message, StringComparison.Ordinal);
        Assert.Equal((2, 1), (line.State.InputRevision, line.State.Orders.Count));
    }

    [Fact]
    public void Lateness_is_weighed_by_priority_and_comes_before_makespan_unless_the_objective_says_otherwise()
    {
        const string Due = "'dueAt': '2035-01-01T01:00Z'";
        var line = NewLine().Table("'products': ['A', 'B'], 'minutes': [[0, 5], [30, 0]]").Release("A1", 60, Due).Release("B1", 60, $"{Due}, 'priority': 3");

        Assert.Equal(["B1", "A1"], line.Plan().Sequence);
        Assert.Equal([0, 90], line.Plan().Orders.Select(order => order.LateMinutes));
        Assert.Equal(["A1", "B1"], line.Configure("'objective': 'makespan'").Plan().Sequence);
    }

    [Fact]
    public void An_order_waits_for_its_release_and_a_due_date_alone_is_that_days_end_on_the_lines_clock()
    {
        var plan = NewLine("'timeZone': 'Europe/Berlin'").Release("A1", 60, "'releaseAt': '2035-01-02', 'dueAt': '2035-01-02'").Release("B1").Plan();

        Assert.Equal((At("2035-01-01T23:00Z"), At("2035-01-02T23:00Z")), (plan.Orders[1].Start, plan.Orders[1].DueAt));
    }

    [Fact]
    public void Time_passing_makes_no_version_except_at_night()
    {
        var line = NewLine().Release("A1");

        Assert.Equal([1, 1, 1, 2], [line.PlanAt(0).Version, line.PlanAt(500).Version, line.PlanAt(600, Cause.Manual).Version, line.PlanAt(700, Cause.Nightly).Version]);
        Assert.Equal((700, 760), line.Published!.Times("A1"));
    }

    private static string Units(int quantity) => $"{{'orders': [{{'orderId': 'A1', 'productId': 'A', 'quantity': {quantity}}}]}}";
}
