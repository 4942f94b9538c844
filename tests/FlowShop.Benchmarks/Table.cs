namespace FlowShop.Benchmarks;

/// <summary>Prints results as Markdown, ready for the docs.</summary>
internal static class Table
{
    public static void Head(params IEnumerable<string> columns)
    {
        Console.WriteLine();
        Row(columns);
        Row(columns.Select(_ => "---"));
    }

    public static void Row(params IEnumerable<object> cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");

    public static string Signed(double percent) => $"{percent:+0.00;−0.00;0.00}";

    public static double Percentile(IEnumerable<double> values, double share)
    {
        double[] sorted = [.. values.Order()];
        return sorted[Math.Max(0, (int)Math.Ceiling(share * sorted.Length) - 1)];
    }
}
