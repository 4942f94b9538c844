namespace FlowShop.Planning.Tests;

public sealed class ChangeoverTests
{
    [Fact]
    public void The_cheaper_direction_is_chosen_and_its_changeover_shown_apart()
    {
        var plan = NewLine().Table("'products': ['A', 'B'], 'minutes': [[0, 20], [50, 0]]").Release("B1").Release("A1").Plan();

        Assert.Equal(["A1", "B1"], plan.Sequence);
        Assert.Equal(((80, 140), At(60), 20, 140), (plan.Times("B1"), plan.Of("B1").ChangeoverStart, plan.Of("B1").ChangeoverMinutes, plan.MakespanMinutes));
    }

    [Fact]
    public void A_pair_that_nothing_covers_costs_the_tables_longest_time_and_is_named()
    {
        var plan = NewLine().Table("'products': ['A', 'B'], 'minutes': [[0, 20], [50, 0]]").Release("A1").Release("C1").Plan();

        Assert.Equal(50, plan.ChangeoverMinutes);
        Assert.Contains(plan.Warnings, warning => warning.Contains($"from {plan.Orders[0].ProductId} to {plan.Orders[1].ProductId}", StringComparison.Ordinal));
    }

    [Fact]
    public void The_first_order_changes_over_from_what_the_line_last_ran() =>
        Assert.Equal(90, NewLine("'lastProductId': 'A'").Table("'rules': [{'from': 'A', 'to': 'B', 'minutes': 30}]").Release("B1").Plan().MakespanMinutes);

    [Fact]
    public void With_a_different_matrix_on_each_machine_an_independent_replay_gives_every_time()
    {
        var instance = Instance.Random(new Random(4), 25, 4, 9, 99, 60) with { FirstSetups = null, MachineFree = null };
        var plan = new PlannedLine().With(instance.ToMessages("L")).Plan();
        int[] jobs = [.. plan.Sequence.Select(int.Parse)];

        foreach (var (position, machine) in Enumerable.Range(0, 25 * 4).Select(index => Math.DivRem(index, 4)))
        {
            var end = (instance with { Setups = instance.Setups[..(machine + 1)] }).PartialMakespan(jobs[..(position + 1)]);
            Assert.Equal((end - instance.Runs[jobs[position]][machine], end), plan.Times($"{jobs[position]}", $"m{machine + 1}"));
        }
    }

    /// <summary>A is of family F, and B of family G.</summary>
    [Theory]
    [InlineData("A B 5, A G 9, * * 30", 5)]
    [InlineData("A G 9, F G 20, * B 25", 9)]
    [InlineData("A G 9, F B 12", 12)]
    [InlineData("F G 20, * B 25, F * 40", 25)]
    [InlineData("F * 4, * G 3, * * 30", 4)]
    [InlineData("* * 30, B A 99", 30)]
    [InlineData("B A 99", 7)]
    public void The_most_specific_rule_wins_and_in_a_tie_the_longer(string rules, double minutes)
    {
        var line = NewLine("'lastProductId': 'A'").Release("B1");
        line.Send("products-changed", "{'products': [{'productId': 'A', 'family': 'F'}, {'productId': 'B', 'family': 'G'}]}");
        line.Send("changeovers-changed", new { defaultMinutes = 7, rules = rules.Split(", ").Select(rule => rule.Split(' ')).Select(rule => new { from = rule[0], to = rule[1], minutes = rule[2] }) });

        Assert.Equal(minutes, line.Plan().ChangeoverMinutes);
        Assert.Empty(line.Plan().Warnings);
    }

    [Theory]
    [InlineData("*", 0)]
    [InlineData("A", 8)]
    public void The_same_product_twice_is_free_unless_its_own_rule_says_otherwise(string label, double minutes) =>
        Assert.Equal(minutes, NewLine().Table($"'rules': [{{'from': '{label}', 'to': '{label}', 'minutes': 8}}]").Release("A1").Release("A2").Plan().ChangeoverMinutes);

    [Fact]
    public void A_machines_own_table_replaces_the_common_one_and_a_changeover_does_not_wait_for_its_order()
    {
        var plan = NewLine("'lastProductId': 'A'", machines: 2).Table("'defaultMinutes': 10").Table("'machine': 'b', 'defaultMinutes': 45").Release("B1").Plan();

        Assert.Equal((10, 45, At(0), (70, 130)), (plan.Of("B1").ChangeoverMinutes, plan.Of("B1", "b").ChangeoverMinutes, plan.Of("B1", "b").ChangeoverStart, plan.Times("B1", "b")));
    }

    [Fact]
    public void A_forbidden_pair_is_avoided_even_at_the_cost_of_a_due_date() => Assert.Equal(
        ["B1", "A1"],
        NewLine().Table("'rules': [{'from': 'A', 'to': 'B', 'forbidden': true}], 'defaultMinutes': 5").Release("A1", 60, "'dueAt': '2035-01-01T01:00Z'").Release("B1").Plan().Sequence);

    [Fact]
    public void A_forbidden_pair_that_cannot_be_avoided_is_charged_the_longest_time_and_named()
    {
        var plan = NewLine("'lastProductId': 'A'").Table("'rules': [{'from': 'A', 'to': 'B', 'forbidden': true}, {'from': 'B', 'to': 'A', 'minutes': 35}]").Release("B1").Plan();

        Assert.Equal((35, 1), (plan.ChangeoverMinutes, plan.ForbiddenChangeovers));
        Assert.Contains("from A to B on a is forbidden", Assert.Single(plan.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void The_one_allowed_chain_through_thirty_products_is_found()
    {
        var rules = Enumerable.Range(0, 29).Select(step => (object)new { from = step * 7 % 30, to = (step + 1) * 7 % 30, minutes = 50 }).Append(new { from = "*", to = "*", forbidden = true });
        var orders = Enumerable.Range(0, 30).Select(number => new { orderId = number, productId = number, minutes = new { a = 10 + number } });

        Assert.Equal(0, NewLine().With([("changeovers-changed", new { rules }), ("orders-released", new { orders })]).Plan().ForbiddenChangeovers);
    }
}
