namespace FlowShop.Planning.Tests;

public sealed class ProgressTests
{
    [Fact]
    public void A_count_that_is_delivered_twice_is_subtracted_once()
    {
        var line = NewLine().Release("A1", 34, "'quantity': 34").Report("A1", "a", "started", 0).Report("A1", "a", "started", 50, 14).Report("A1", "a", "started", 50, 14);

        Assert.Equal([(0, 70), (0, 70)], [line.PlanAt(50).Times("A1"), line.PlanAt(55).Times("A1")]);
    }

    [Fact]
    public void Yesterdays_work_keeps_its_times_and_nothing_else_is_planned_in_the_past()
    {
        var plan = NewLine(machines: 2).Release("A1").Report("A1", "a", "started", 10).Report("A1", "a", "finished", 80).PlanAt(1440);

        Assert.Equal(((10, 80), (1440, 1500)), (plan.Times("A1"), plan.Times("A1", "b")));
    }

    [Fact]
    public void An_operation_that_runs_over_is_taken_to_end_now()
    {
        var plan = NewLine().Release("A1").Release("B1").Report("A1", "a", "started", 0).PlanAt(100);

        Assert.Equal(((0, 100), (100, 160)), (plan.Times("A1"), plan.Times("B1")));
    }

    [Fact]
    public void A_report_on_a_later_machine_implies_that_the_earlier_ones_are_done()
    {
        var plan = NewLine(machines: 2).Release("A1").Release("B1").Report("A1", "b", "started", 90).PlanAt(100);

        Assert.Equal(("implied", (90, 150), (100, 160)), (plan.Of("A1").Status, plan.Times("A1", "b"), plan.Times("B1")));
    }

    [Fact]
    public void A_finished_order_leaves_for_good_and_the_next_changes_over_from_it()
    {
        var line = NewLine().Table("'defaultMinutes': 20").Release("A1").Release("B1").Report("A1", "a", "finished", 60).Release("A1", 60, "'revision': 9");

        Assert.Equal(["B1"], line.PlanAt(60).Sequence);
        Assert.Equal((80, 140), line.Plan().Times("B1"));
    }

    [Fact]
    public void Cancelling_a_running_order_frees_the_machine_but_not_from_its_changeover() =>
        Assert.Equal((30, 90), NewLine().Table("'defaultMinutes': 20").Release("A1", 500).Release("B1").Report("A1", "a", "started", 0).Cancel("A1").PlanAt(10).Times("B1"));

    [Fact]
    public void A_reported_changeover_keeps_its_start_and_its_order_first()
    {
        var plan = NewLine("'lastProductId': 'A'").Table("'defaultMinutes': 30").Release("A1").Release("B1").Report("B1", "a", "changeover", 5).PlanAt(20);

        Assert.Equal(("B1", At(5), (35, 95)), (plan.Sequence[0], plan.Of("B1").ChangeoverStart, plan.Times("B1")));
    }

    [Fact]
    public void The_facts_win_over_the_plan_and_over_a_pin()
    {
        var line = NewLine().Release("A1").Release("B1").Release("C1").Pin("B1");
        line.Plan();

        Assert.Equal(["C1", "B1", "A1"], line.Report("C1", "a", "started", 0).PlanAt(1).Sequence);
    }

    [Fact]
    public void An_order_may_overtake()
    {
        var line = NewLine(machines: 2).Release("A1").Release("B1").Report("A1", "a", "started", 0).Report("A1", "a", "finished", 60);
        var plan = line.Report("B1", "a", "started", 60).Report("B1", "a", "finished", 120).Report("B1", "b", "started", 120).PlanAt(130);

        Assert.Equal(((0, 60), (120, 180), (180, 240)), (plan.Times("A1"), plan.Times("B1", "b"), plan.Times("A1", "b")));
    }

    [Fact]
    public void Reports_converge_in_any_order_even_before_the_release()
    {
        Action<PlannedLine>[] messages =
        [
            line => line.Release("A1", 60, "'quantity': 60"), line => line.Report("A1", "a", "started", 0), line => line.Report("A1", "a", "finished", 70),
            line => line.Report("A1", "b", "started", 75), line => line.Report("A1", "b", "started", 100, 10),
        ];
        foreach (var arrival in Instance.Permutations(messages))
        {
            var line = NewLine(machines: 2);
            Array.ForEach([.. arrival, arrival[0]], send => send(line));
            Assert.Equal(((0, 70), (75, 150)), (line.PlanAt(100).Times("A1"), line.Plan().Times("A1", "b")));
        }
    }

    [Fact]
    public void With_assumed_progress_orders_retire_by_the_clock_and_the_running_one_stays()
    {
        var line = NewLine("'progress': 'assumed'").Table("'defaultMinutes': 10").Release("A1").Release("B1").Release("C1");
        line.Plan();
        var plan = line.Release("D1", 5, "'dueAt': '2035-01-01T01:00Z'").PlanAt(100);

        Assert.Equal(["B1", "D1", "C1"], plan.Sequence);
        Assert.Equal(((70, 130), "A1"), (plan.Times("B1"), Assert.Single(plan.Diff.Removed)));
        Assert.Empty(line.PlanAt(1000).Sequence);
    }
}
