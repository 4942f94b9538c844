using System.Globalization;
using FlowShop.Planning.Line;
using FlowShop.Planning.Reading;
using FlowShop.Planning.Time;
using NodaTime;

namespace FlowShop.Planning.Messages;

internal sealed record ConfigureLine(LineSettings Settings) : Message
{
    public const string Name = "line-configured";

    // Ten a day is far past any plant, and each is walked for every day of the plan.
    private const int MostShifts = 70;

    public static ConfigureLine Read(Fields fields) => new(new LineSettings(ReadMachines(fields["machines"]))
    {
        TimeZone = fields.Optional("timeZone") is { } zone ? ReadZone(zone) : "UTC",
        PlanFrom = fields.Optional("planFrom")?.RealInstant(),
        LastProductId = fields.Optional("lastProductId")?.Id(),
        Shifts = fields.Optional("shifts") is { } shifts ? ReadShifts(shifts) : null,
        Holidays = [.. (fields.Optional("holidays")?.Items() ?? []).Select(ReadHoliday).Distinct().Order()],
        Objective = fields.Optional("objective")?.Word<Objective>() ?? default,
        Progress = fields.Optional("progress")?.Word<ProgressMode>() ?? default,
        FreezeSeconds = fields.Optional("freezeMinutes")?.Duration() ?? 0,
        ReshuffleGainPercent = fields.Optional("reshuffleGainPercent")?.Number(0, 100, "a percentage from 0 to 100") ?? 1,
        Revision = fields.Revision(),
    });

    /// <summary>It also needs every open order, which the store loads for this message alone.</summary>
    public override IEnumerable<RecordKey> Touches() => [];

    public override void ApplyTo(LineBook book, Remarks remarks)
    {
        book.Replace(Settings, "the line's settings", remarks);
        book.FinishOrders();
    }

    public override string Describe(string orderId) => "the line's settings changed";

    private static List<string> ReadMachines(Value machines) => machines.Length switch
    {
        0 => machines.Expected<List<string>>("a list of one machine or more", []),
        > Limits.Machines => machines.Fail<List<string>>($"This names {machines.Length} machines; the limit is {Limits.Machines} per line.", []),
        _ => machines.DistinctIds(),
    };

    private static string ReadZone(Value zone) =>
        DateTimeZoneProviders.Tzdb.Ids.FirstOrDefault(id => id.Equals(zone.Text(), StringComparison.OrdinalIgnoreCase))
        ?? zone.Expected("an IANA time zone, such as Europe/Berlin", "UTC");

    private static List<WeeklyShift> ReadShifts(Value shifts) => shifts.Length switch
    {
        0 => shifts.Fail<List<WeeklyShift>>("A calendar needs working time: give a list of one shift or more, or leave it out for a line that never closes.", []),
        > MostShifts => shifts.Fail<List<WeeklyShift>>($"This has {shifts.Length} shifts; the limit is {MostShifts}.", []),
        _ => shifts.List(shift => new WeeklyShift(ReadDays(shift["days"]), ReadTimeOfDay(shift["from"], isEnd: false), ReadTimeOfDay(shift["to"], isEnd: true))),
    };

    private static List<DayOfWeek> ReadDays(Value days) => days.Length == 0
        ? days.Fail<List<DayOfWeek>>("A shift without days has no working time: give a list such as [\"mon\", \"tue\"].", [])
        : [.. days.Items().Select(ReadDay).Distinct().Order()];

    private static DayOfWeek ReadDay(Value day) =>
        Enum.GetValues<DayOfWeek>().Cast<DayOfWeek?>().FirstOrDefault(known => day.Text().Length >= 3 && $"{known}".StartsWith(day.Text(), StringComparison.OrdinalIgnoreCase))
        ?? day.Expected("a day: mon, tue, wed, thu, fri, sat or sun", default(DayOfWeek));

    private static int ReadTimeOfDay(Value time, bool isEnd) =>
        isEnd && time.Text() is "24:00" or "24:00:00" ? PlantTime.Day
        : TimeOnly.TryParseExact(time.Text(), ["H:mm", "H:mm:ss"], CultureInfo.InvariantCulture, DateTimeStyles.None, out var clock) ? (int)clock.ToTimeSpan().TotalSeconds
        : time.Expected("a time of day, such as 06:00", 0);

    private static DateOnly ReadHoliday(Value day) =>
        DateOnly.TryParseExact(day.Text().Split("T00:00")[0], "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date) && date.Year is > 1 and < 9999
            ? date
            : day.Expected("a date, such as 2035-12-25", default(DateOnly));
}
