using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Logging.Console;

namespace FlowShop.Worker.Telemetry;

/// <summary>A line for people: the time and the message. Only a library's line names its source.</summary>
internal sealed class PlainLogFormatter() : ConsoleFormatter(FormatterName)
{
    public const string FormatterName = "plain";

    public override void Write<TState>(in LogEntry<TState> logEntry, IExternalScopeProvider? scopeProvider, TextWriter textWriter)
    {
        var level = logEntry.LogLevel switch { >= LogLevel.Error => "error: ", LogLevel.Warning => "warning: ", _ => "" };
        var source = logEntry.Category.StartsWith("flowshop", StringComparison.OrdinalIgnoreCase) ? "" : $"{logEntry.Category}: ";

        // What the bus reports is an outage or a wrong password, where a stack would only bury the cause.
        var cause = logEntry.Category.StartsWith("MassTransit", StringComparison.Ordinal) ? logEntry.Exception?.GetBaseException().Message : logEntry.Exception?.ToString();
        var text = $"{logEntry.Formatter(logEntry.State, logEntry.Exception)} {cause}".TrimEnd();
        textWriter.WriteLine($"{DateTime.Now:HH:mm:ss} {level}{source}{text.ReplaceLineEndings(" ")}");
    }
}
