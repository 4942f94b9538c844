using FlowShop.Planning;
using FlowShop.Worker.Hosting;

namespace FlowShop.Worker.Messaging;

/// <summary>
/// Puts deliveries back in the broker's order. Consumers run side by side and arrive here in any order, but a channel
/// numbers its deliveries 1, 2, 3 without gaps.
/// </summary>
internal sealed class DeliveryOrder<T>
{
    /// <summary>A number that has not come by then was lost with its channel, and the broker will deliver it again.</summary>
    private static readonly TimeSpan LongestGap = TimeSpan.FromSeconds(5);

    private readonly Lock gate = new();
    private readonly Dictionary<object, Channel> channels = [];
    private readonly System.Runtime.CompilerServices.ConditionalWeakTable<object, Channel> known = [];
    private readonly Queue<T> ready = [];
    private readonly Signal signal = new();

    public void Add(object channel, ulong number, T delivery)
    {
        lock (gate)
        {
            var state = known.GetOrCreateValue(channel);
            state.Early.Enqueue(delivery, number);
            Release(channel, state, state.Next);
        }

        signal.Raise();
    }

    /// <summary>Waits for at least one, and takes what else is ready, up to a count and about one largest message in bytes.</summary>
    public async Task<List<T>> TakeAsync(int most, Func<T, int> size, CancellationToken cancellation)
    {
        for (; ; await signal.WaitAsync(LongestGap, cancellation))
        {
            cancellation.ThrowIfCancellationRequested();
            lock (gate)
            {
                foreach (var (channel, state) in channels.Where(entry => Environment.TickCount64 - entry.Value.MovedAt > LongestGap.TotalMilliseconds).ToList())
                {
                    state.Early.TryPeek(out _, out var first);
                    Release(channel, state, first);
                }

                var taken = new List<T>();
                for (var bytes = 0L; taken.Count < most && bytes < Limits.MessageBytes && ready.TryDequeue(out var delivery); bytes += size(delivery))
                {
                    taken.Add(delivery);
                }

                if (taken.Count > 0)
                {
                    return taken;
                }
            }
        }
    }

    private void Release(object channel, Channel state, ulong from)
    {
        for (state.Next = from; state.Early.TryPeek(out _, out var number) && number <= state.Next; state.Next = Math.Max(state.Next, number + 1))
        {
            ready.Enqueue(state.Early.Dequeue());
            state.MovedAt = Environment.TickCount64;
        }

        // Only the channels with a gap are watched.
        if (state.Early.Count == 0)
        {
            channels.Remove(channel);
        }
        else if (channels.TryAdd(channel, state))
        {
            state.MovedAt = Environment.TickCount64;
        }
    }

    private sealed class Channel
    {
        public PriorityQueue<T, ulong> Early { get; } = new();

        public ulong Next { get; set; } = 1;

        public long MovedAt { get; set; }
    }
}
