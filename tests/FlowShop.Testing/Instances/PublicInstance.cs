using System.Globalization;

namespace FlowShop.Testing;

/// <summary>One of the 480 public instances with setups, made from its seed by Taillard's generator.</summary>
internal sealed record PublicInstance(int Set, int Number, int Jobs, int Machines, long Seed, long BestKnown)
{
    public static IReadOnlyList<int> Sets { get; } = [10, 50, 100, 125];

    public static IReadOnlyList<PublicInstance> All { get; } = Load();

    public string Name => $"SDST{Set}_ta{Number:000}";

    /// <summary>The first of each size in each set. These are reported, and so never tuned on.</summary>
    public bool IsInSample => Number % 10 == 1;

    public static PublicInstance Named(string name) => All.Single(instance => instance.Name == name);

    /// <summary>Both streams of numbers start at the seed. Processing is drawn machine by machine.</summary>
    public Instance Generate()
    {
        var state = Seed;
        int[][] byMachine = [.. Enumerable.Range(0, Machines).Select(_ => Enumerable.Range(0, Jobs).Select(_ => Draw(99)).ToArray())];
        state = Seed;
        int[][][] setups = [.. byMachine.Select(_ => Enumerable.Range(0, Jobs).Select(from => Enumerable.Range(0, Jobs).Select(to => from == to ? 0 : Draw(Set - 1)).ToArray()).ToArray())];
        return new Instance([.. Enumerable.Range(0, Jobs).Select(job => Array.ConvertAll(byMachine, times => times[job]))], setups);

        int Draw(int highest) => (int)(1 + ((state = state * 16807 % int.MaxValue) * highest / int.MaxValue));
    }

    public double PercentAboveBest(long makespan) => 100.0 * (makespan - BestKnown) / BestKnown;

    private static List<PublicInstance> Load()
    {
        using var reader = new StreamReader(typeof(PublicInstance).Assembly.GetManifestResourceStream("taillard-sdst.csv")!);
        var rows = reader.ReadToEnd().Split('\n').Where(line => line.StartsWith("ta", StringComparison.Ordinal))
            .Select(line => Array.ConvertAll(line[2..].Split(','), cell => int.Parse(cell, CultureInfo.InvariantCulture))).ToList();
        return [.. Sets.SelectMany((set, column) => rows.Select(row => new PublicInstance(set, row[0], row[1], row[2], row[3], row[4 + column])))];
    }
}
