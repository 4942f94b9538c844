namespace FlowShop.Benchmarks.Worker;

/// <summary>A process's resident memory in megabytes, as Linux counts it.</summary>
internal static class Memory
{
    public static long Now(Child process) => Read(process, "VmRSS:");

    public static long Peak(Child process) => Read(process, "VmHWM:");

    private static long Read(Child process, string name) =>
        long.Parse(File.ReadLines($"/proc/{process.Id}/status").Single(line => line.StartsWith(name, StringComparison.Ordinal))[name.Length..^2], null) * 1024 / 1_000_000;
}
