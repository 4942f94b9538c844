using System.Diagnostics;

namespace FlowShop.Worker.Telemetry;

/// <summary>One trace runs from a message through its solve to the event. Its context is stored, as each step may be another worker's.</summary>
internal static class Tracing
{
    public const string Name = "FlowShop";

    private static readonly ActivitySource Source = new(Name);

    /// <summary>Null unless traces are exported. It does not take whatever activity happens to be current as its parent.</summary>
    public static Activity? Start(string name, ActivityKind kind, string? parent, string? lineId)
    {
        if (!Source.HasListeners())
        {
            return null;
        }

        Activity.Current = null;
        _ = ActivityContext.TryParse(parent, null, isRemote: true, out var context);
        return Source.StartActivity(name, kind, context)?.SetTag("flowshop.line", lineId);
    }
}
