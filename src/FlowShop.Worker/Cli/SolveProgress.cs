using System.Diagnostics;

namespace FlowShop.Worker.Cli;

/// <summary>One line on a terminal's standard error with the time and the best makespan so far. Nothing if that is a file or pipe.</summary>
internal sealed class SolveProgress : IDisposable
{
    private const int Width = 70;

    private readonly Stopwatch watch = Stopwatch.StartNew();
    private readonly Timer? timer;
    private long best = -1;

    public SolveProgress() => timer = Console.IsErrorRedirected ? null : new Timer(_ => Show(), null, 250, 250);

    public void Improved(long makespan) => Volatile.Write(ref best, makespan);

    public void Dispose()
    {
        if (timer is not null)
        {
            timer.DisposeAsync().AsTask().Wait();
            Console.Error.Write($"\r{"",Width}\r");
        }
    }

    private void Show() =>
        Console.Error.Write($"\r{$"{watch.Elapsed.TotalSeconds:F1} s  {(Volatile.Read(ref best) is >= 0 and var makespan ? $"best {makespan}" : "building")}  (Ctrl-C stops here)",-Width}");
}
