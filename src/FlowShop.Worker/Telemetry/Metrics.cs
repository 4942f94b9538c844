using System.Diagnostics.Metrics;
using FlowShop.Storage;
using FlowShop.Storage.Engines;

namespace FlowShop.Worker.Telemetry;

/// <summary>What /metrics shows. Histograms and counters are this worker's; the gauges of lines and the outbox are the whole plant's.</summary>
internal sealed class Metrics
{
    public const string Name = "FlowShop";

    private readonly DueLines due;
    private readonly TimeProvider clock;
    private (DateTimeOffset At, Backlog? Backlog) read;

    public Metrics(IMeterFactory meters, Store store, DueLines due, TimeProvider clock)
    {
        (this.due, this.clock) = (due, clock);
        var meter = meters.Create(Name);
        var seconds = new InstrumentAdvice<double> { HistogramBucketBoundaries = [0.025, 0.05, 0.1, 0.2, 0.3, 0.5, 1, 2, 5, 15, 60, 300] };
        Latency = meter.CreateHistogram("flowshop.release_to_event", "s", "From storing a change to the broker confirming its event.", null, seconds);
        SolveTime = meter.CreateHistogram("flowshop.solve", "s", "How long a solve took.", null, seconds);
        Gap = meter.CreateHistogram("flowshop.gap_percent", null, "A plan's makespan above its lower bound.", null, new InstrumentAdvice<double> { HistogramBucketBoundaries = [0, 1, 2, 5, 10, 20, 50] });
        Messages = meter.CreateCounter<long>("flowshop.messages", null, "Messages applied, repeats included.");
        Rejections = meter.CreateCounter<long>("flowshop.rejections", null, "Messages refused.");
        meter.CreateObservableGauge("flowshop.write_failing", () => store.LastWriteFailed ? 1 : 0, null, "1 if this worker's last write to the database failed.");
        Gauge("flowshop.lines_waiting", null, "Lines with changes that are not planned yet.", backlog => backlog.LinesWaiting);
        Gauge("flowshop.lines_failing", null, "Lines whose last solve threw.", backlog => backlog.LinesFailing);
        Gauge("flowshop.outbox_age", "s", "How long the oldest unsent event has waited.", backlog => Age(backlog.OldestUnsent));
        Gauge("flowshop.since_nightly", "s", "Since the nightly run of the line that has gone longest without one.", backlog => Age(backlog.OldestNightly));

        void Gauge(string name, string? unit, string description, Func<Backlog, double> value) =>
            meter.CreateObservableGauge<double>(name, () => Current() is { } backlog ? [new Measurement<double>(value(backlog))] : [], unit, description);
    }

    public Histogram<double> Latency { get; }

    public Histogram<double> SolveTime { get; }

    public Histogram<double> Gap { get; }

    public Counter<long> Messages { get; }

    public Counter<long> Rejections { get; }

    /// <summary>A counter shows only once it has been added to, and an alert needs it from the start.</summary>
    public void Announce() => Array.ForEach([Messages, Rejections], counter => counter.Add(0));

    private double Age(DateTimeOffset? since) => since is { } instant ? Math.Max(0, (clock.GetUtcNow() - instant).TotalSeconds) : 0;

    /// <summary>One read serves all the gauges of a scrape. Null while the store is out.</summary>
    private Backlog? Current()
    {
        try
        {
            read = clock.GetUtcNow() - read.At < TimeSpan.FromMilliseconds(100) ? read : (clock.GetUtcNow(), due.BacklogAsync(CancellationToken.None).GetAwaiter().GetResult());
        }
        catch (StoreUnavailableException)
        {
            read = (clock.GetUtcNow(), null);
        }

        return read.Backlog;
    }
}
