using System.Collections.Concurrent;
using System.Diagnostics;
using System.Threading.Channels;

namespace FlowShop.Worker.Rescheduling;

/// <summary>The lines that this worker should look at, each once. It only saves waiting: the store knows what is due.</summary>
internal sealed class SolveQueue
{
    private readonly Channel<string> lines = Channel.CreateUnbounded<string>();
    private readonly ConcurrentDictionary<string, bool> queued = [];
    private long floodedAt;

    /// <summary>Set where several workers share the solves: offers the line to all, and says whether that worked.</summary>
    public Func<string, Task<bool>>? Share { get; set; }

    /// <summary>True while messages come faster than they can be stored one by one.</summary>
    public bool IsFlooded => Stopwatch.GetElapsedTime(Volatile.Read(ref floodedAt)) < TimeSpan.FromMilliseconds(200);

    public void NoteFlood() => Volatile.Write(ref floodedAt, Stopwatch.GetTimestamp());

    public void Wake(string lineId) => _ = WakeAsync(lineId);

    public void Add(string lineId)
    {
        if (queued.TryAdd(lineId, true))
        {
            lines.Writer.TryWrite(lineId);
        }
    }

    public async Task<string> TakeAsync(CancellationToken cancellation)
    {
        var lineId = await lines.Reader.ReadAsync(cancellation);
        queued.TryRemove(lineId, out _);
        return lineId;
    }

    private async Task WakeAsync(string lineId)
    {
        if (Share is null || !await Share(lineId))
        {
            Add(lineId);
        }
    }
}
