using FlowShop.Planning.Time;
using NodaTime;

namespace FlowShop.Planning.Line;

internal enum Objective
{
    DueDates,
    Makespan,
}

internal enum ProgressMode
{
    Reported,
    Assumed,
}

/// <summary>Seconds count from midnight. A shift that ends no later than it begins ends on the next day.</summary>
internal sealed record WeeklyShift(IReadOnlyList<DayOfWeek> Days, int FromSecond, int ToSecond);

internal sealed record LineSettings(IReadOnlyList<string> Machines) : LineRecord
{
    public string TimeZone { get; init; } = "UTC";

    public PlantTime? PlanFrom { get; init; }

    public string? LastProductId { get; init; }

    /// <summary>Null for a line that never closes.</summary>
    public IReadOnlyList<WeeklyShift>? Shifts { get; init; }

    public IReadOnlyList<DateOnly> Holidays { get; init; } = [];

    public Objective Objective { get; init; }

    public ProgressMode Progress { get; init; }

    public int FreezeSeconds { get; init; }

    public double ReshuffleGainPercent { get; init; } = 1;

    /// <summary>UTC for a line that has no settings yet.</summary>
    public static DateTimeZone ZoneOf(LineSettings? settings) => settings?.Zone() ?? DateTimeZone.Utc;

    public DateTimeZone Zone() => DateTimeZoneProviders.Tzdb[TimeZone];

    public override RecordKey Key() => RecordKey.Settings;
}
