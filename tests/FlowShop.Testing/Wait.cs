using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace FlowShop.Testing;

/// <summary>Waits for what must happen. The limit only ends a hang, and is no speed target.</summary>
internal static class Wait
{
    public static TimeSpan Limit { get; } = TimeSpan.FromSeconds(90);

    /// <summary>A check that throws counts as not yet.</summary>
    public static async Task UntilAsync(Func<Task<bool>> holds, [CallerArgumentExpression(nameof(holds))] string what = "")
    {
        Exception? last = null;
        for (var watch = Stopwatch.StartNew(); watch.Elapsed < Limit; await Task.Delay(watch.ElapsedMilliseconds < 1000 ? 20 : 100))
        {
            try
            {
                if (await holds())
                {
                    return;
                }
            }
            catch (Exception error)
            {
                last = error;
            }
        }

        throw new TimeoutException($"This never came true: {what}", last);
    }

    public static Task UntilAsync(Func<bool> holds, [CallerArgumentExpression(nameof(holds))] string what = "") => UntilAsync(() => Task.FromResult(holds()), what);
}
