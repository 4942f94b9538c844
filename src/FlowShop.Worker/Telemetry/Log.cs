namespace FlowShop.Worker.Telemetry;

/// <summary>Every line that the worker logs. A sender's text goes through Wording.OneLine first.</summary>
internal static partial class Log
{
    [LoggerMessage(LogLevel.Information, "The planner's page is at {Urls}, with data in {Store} and {Broker}")]
    public static partial void Started(this ILogger logger, string urls, string store, string broker);

    [LoggerMessage(LogLevel.Information, "{LineId} version {Version} ({Cause}): {Summary}")]
    public static partial void Published(this ILogger logger, string lineId, long version, string cause, string summary);

    [LoggerMessage(LogLevel.Information, "The nightly run is due on {Lines} line(s)")]
    public static partial void NightFell(this ILogger logger, int lines);

    [LoggerMessage(LogLevel.Warning, "Rejected {Name} from {Source} as rejection {RejectionId}: {Error}")]
    public static partial void Rejected(this ILogger logger, string name, string source, long? rejectionId, string error);

    [LoggerMessage(LogLevel.Warning, "{Name} for {LineId}: {Warning}")]
    public static partial void Remarked(this ILogger logger, string name, string lineId, string warning);

    [LoggerMessage(LogLevel.Warning, "{Work} is waiting, and will try again: {Reason}")]
    public static partial void Retrying(this ILogger logger, Exception? error, string work, string reason);

    [LoggerMessage(LogLevel.Error, "Planning {LineId} failed, and will be tried again after a pause")]
    public static partial void SolveFailed(this ILogger logger, Exception error, string lineId);

    [LoggerMessage(LogLevel.Error, "A message made the worker fail, and goes on record as rejected")]
    public static partial void ApplyFailed(this ILogger logger, Exception error);
}
