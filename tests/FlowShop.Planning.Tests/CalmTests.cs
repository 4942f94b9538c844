using FlowShop.Planning.Sequencing;

namespace FlowShop.Planning.Tests;

public sealed class CalmTests
{
    private const string Urgent = "'dueAt': '2035-01-01T00:10Z'";

    [Fact]
    public void A_small_gain_waits_for_the_night_and_the_version_says_what_it_would_have_been()
    {
        var line = Published("", laterMinutes: 15);
        var kept = line.Plan();
        Assert.Equal(("A1", "kept", 1220, 1215, 1), (kept.Sequence[0], kept.Choice!.Made, kept.Choice.Kept.MakespanMinutes, kept.Choice.Reshuffled.MakespanMinutes, kept.Choice.Reshuffled.OrdersMoved));

        var night = line.Plan(Cause.Nightly);
        Assert.Equal(("B1", "reshuffled", "nightly"), (night.Sequence[0], night.Choice!.Made, night.Cause));
    }

    [Theory]
    [InlineData("", 5)]
    [InlineData("'reshuffleGainPercent': 0", 15)]
    public void A_gain_past_the_threshold_reshuffles(string settings, int laterMinutes) => Assert.Equal(["B1", "A1"], Published(settings, laterMinutes).Plan().Sequence);

    [Fact]
    public void A_forbidden_pair_reshuffles_whatever_the_threshold() => Assert.Equal(
        ["B1", "A1"], Published("'reshuffleGainPercent': 100", 50).Table("'rules': [{'from': 'A', 'to': 'B', 'forbidden': true}], 'defaultMinutes': 50").Plan().Sequence);

    [Fact]
    public void A_reshuffle_moves_no_more_orders_than_its_gain_needs()
    {
        var line = NewLine();
        Enumerable.Range(0, 20).ToList().ForEach(number => line.Release($"A{number}", 10 + number));
        var last = line.Plan().Sequence[^1];
        var plan = line.Release(last, 10, Urgent).Plan();

        Assert.Equal((last, last), (plan.Sequence[0], Assert.Single(plan.Diff.Moved)));
    }

    [Fact]
    public void Orders_inside_the_freeze_keep_their_place_even_at_night_but_not_against_a_pin()
    {
        var line = NewLine("'freezeMinutes': 90").Release("A1").Release("A2").Release("A3");
        line.Plan();

        Assert.Equal(["A1", "A2", "B1", "A3"], line.Release("B1", 10, Urgent).Plan().Sequence);
        Assert.Equal(["A1", "A2", "B1", "A3"], line.Plan(Cause.Nightly).Sequence);
        Assert.Equal(["A3", "A1", "A2", "B1"], line.Pin("A3").Plan().Sequence);
    }

    [Fact]
    public void A_pin_may_come_before_its_order_and_an_empty_list_unpins()
    {
        var line = NewLine().Pin("B1").Release("A1", 10, Urgent).Release("B1");

        Assert.Equal(["B1", "A1"], line.Plan().Sequence);
        Assert.Equal(["A1", "B1"], line.Pin().Plan().Sequence);
    }

    [Fact]
    public void The_sequence_that_a_what_if_showed_is_the_one_that_is_published()
    {
        var line = NewLine().Release("A1").Release("A2");
        line.Plan();

        Assert.Equal(["A1", "B1", "A2"], line.Release("B1").Plan(proposal: ["A1", "B1", "A2"]).Sequence);
    }

    /// <summary>A1 then B1 is published; then both directions change, to 20 minutes for that one.</summary>
    private static PlannedLine Published(string settings, int laterMinutes)
    {
        var line = NewLine(settings).Table("'products': ['A', 'B'], 'minutes': [[0, 10], [50, 0]]").Release("A1", 600).Release("B1", 600);
        line.Plan();
        return line.Table($"'products': ['A', 'B'], 'minutes': [[0, 20], [{laterMinutes}, 0]]");
    }
}
