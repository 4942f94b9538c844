using FlowShop.Planning.Insight;
using FlowShop.Planning.Timing;

namespace FlowShop.Planning.Tests;

public sealed class CalendarTests
{
    private const string Days = "'shifts': [{'days': ['mon', 'tue', 'wed', 'thu', 'fri'], 'from': '08:00', 'to': '16:00'}]";

    [Fact]
    public void Work_longer_than_a_shift_pauses_overnight() => Assert.Equal(At("2035-01-02T10:00Z"), NewLine(Days).Release("A1", 600).Plan().EndsAt);

    [Fact]
    public void Work_never_starts_on_a_closed_day() =>
        Assert.Equal(At("2035-01-09T08:00Z"), NewLine($"{Days}, 'holidays': ['2035-01-08']").Release("A1", 60, "'releaseAt': '2035-01-06T09:00'").Plan().Orders[0].Start);

    [Fact]
    public void Shifts_are_on_the_lines_clock() => Assert.Equal(At("2035-01-01T01:00Z"), NewLine($"{Days}, 'timeZone': 'Asia/Bangkok'").Release("A1").Plan().Orders[0].Start);

    [Theory]
    [InlineData("2026-03-28T21:00Z", 7)]
    [InlineData("2026-10-24T20:00Z", 9)]
    public void A_night_shift_is_shorter_or_longer_when_the_clocks_change(string begins, int hours)
    {
        var line = NewLine("'timeZone': 'Europe/Berlin', 'shifts': [{'days': ['sat'], 'from': '22:00', 'to': '06:00'}]").Release("A1", hours * 60).Release("B1").Pin("A1");
        line.Now = At(begins).AddHours(-5);
        var orders = line.Plan().Orders;

        Assert.Equal((At(begins), At(begins).AddHours(hours)), (orders[0].Start, orders[0].End));
        Assert.True(orders[1].Start > orders[0].End.AddDays(6));
    }

    [Fact]
    public void A_changeover_pauses_like_work() =>
        Assert.Equal(At("2035-01-02T08:20Z"), NewLine(Days).Table("'defaultMinutes': 30").Release("A1", 470).Release("B1").Pin("A1").Plan().Orders[1].Start);

    [Fact]
    public void A_breakdown_stops_only_its_machine_until_it_is_withdrawn()
    {
        var line = NewLine(machines: 2).Release("A1").Stop("b", 30, 90);
        Assert.Equal(((0, 60), (90, 150)), (line.Plan().Times("A1"), line.Plan().Times("A1", "b")));

        Assert.Equal((0, 120), line.Stop(null, 30, 90).Plan().Times("A1"));
        Assert.Equal(120, line.With([("downtime-reported", "{'downtimeId': 's', 'cancelled': true}")]).Plan().MakespanMinutes);
    }

    [Fact]
    public void A_calendar_without_working_time_is_rejected() => Assert.Equal("shifts", Assert.Throws<BadInputException>(() => NewLine("'shifts': []")).Errors[0].Path);

    [Fact]
    public void A_stop_without_end_holds_the_orders_instead_of_overflowing()
    {
        var line = NewLine().Release("A1").With([("downtime-reported", "{'downtimeId': 1, 'from': '2030-01-01', 'to': '9999-12-31'}")]);

        Assert.Contains("100 years", Assert.Single(line.Plan().Held).Reason, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("release", null)]
    [InlineData("stop", "b")]
    [InlineData("closed-time", null)]
    [InlineData("work-ahead", "a")]
    public void A_late_order_is_told_what_holds_it_up(string kind, string? machine)
    {
        var line = NewLine(kind == "closed-time" ? Days : "", machines: 2).Release("A1", 60, kind == "release" ? "'releaseAt': '2035-01-01T09:00Z'" : "");
        _ = kind == "stop" ? line.Stop("b", 0, 400) : kind == "work-ahead" ? line.With([("orders-released", "{'orders': [{'orderId': 'B1', 'productId': 'B', 'minutes': {'a': 300, 'b': 1}}]}")]).Pin("B1") : line;
        var (plan, plant) = (line.Plan(), new Plant(line.State, line.Now));
        var holdUp = HoldUp.Of(new Timetable(plant, plant.JobsOf(plan.Sequence)), plan.Sequence.Count - 1);

        Assert.Equal((kind, machine, plan.MakespanMinutes), (holdUp.Kind, holdUp.Machine, holdUp.Minutes.Values.Sum()));
    }
}
