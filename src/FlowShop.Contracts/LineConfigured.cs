namespace FlowShop.Contracts;

/// <summary>Replaces a line's settings.</summary>
public sealed record LineConfigured : LineMessage
{
    /// <summary>Names, in route order.</summary>
    public required IReadOnlyList<string> Machines { get; init; }

    /// <summary>An IANA name. UTC if left out.</summary>
    public string? TimeZone { get; init; }

    /// <summary>Nothing is planned before this.</summary>
    public DateTimeOffset? PlanFrom { get; init; }

    /// <summary>What the machines ran before the first order.</summary>
    public string? LastProductId { get; init; }

    /// <summary>When the line works. Always, if left out.</summary>
    public IReadOnlyList<Shift>? Shifts { get; init; }

    /// <summary>Days on which it does not.</summary>
    public IReadOnlyList<DateOnly>? Holidays { get; init; }

    /// <summary>due-dates, the default, or makespan.</summary>
    public string? Objective { get; init; }

    /// <summary>reported, the default, or assumed.</summary>
    public string? Progress { get; init; }

    /// <summary>Orders planned to start within this keep their place.</summary>
    public double? FreezeMinutes { get; init; }

    /// <summary>The gain that a reshuffle must pass. 1 if left out.</summary>
    public double? ReshuffleGainPercent { get; init; }

    /// <summary>The highest revision stands, and among equals the later arrival. 0 if left out.</summary>
    public long? Revision { get; init; }
}

/// <summary>Working time on some days of the week.</summary>
public sealed record Shift
{
    /// <summary>The days on which it begins: mon, tue and so on.</summary>
    public required IReadOnlyList<string> Days { get; init; }

    /// <summary>Such as 06:00.</summary>
    public required string From { get; init; }

    /// <summary>Such as 22:00. On the next day, unless later than the start.</summary>
    public required string To { get; init; }
}
