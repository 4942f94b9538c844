using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FlowShop.Planning.Line;

namespace FlowShop.Planning.Timing;

/// <param name="Seconds">What it is charged.</param>
/// <param name="Forbidden">A rule forbids it.</param>
/// <param name="Uncovered">No rule or default covers it.</param>
internal readonly record struct Changeover(int Seconds, bool Forbidden = false, bool Uncovered = false);

/// <summary>Where a product and its family stand among one table's labels; negative if they are not there.</summary>
internal readonly record struct Labels(int Product, int Family);

/// <summary>Answers what one table makes of a pair of products.</summary>
internal sealed class ChangeoverRules
{
    private readonly ChangeoverTable table;
    private readonly Dictionary<string, int> labels = [];
    private readonly Dictionary<(int From, int To), int> rules = [];
    private readonly int size;
    private readonly int any;
    private readonly int longest;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ChangeoverRules(ChangeoverTable table)
    {
        (this.table, size, longest) = (table, table.Labels.Count, table.DefaultSeconds ?? 0);
        foreach (var label in table.Labels.Concat(table.Rules.SelectMany(rule => (string[])[rule.From, rule.To])))
        {
            labels.TryAdd(label, labels.Count);
        }

        foreach (var rule in table.Rules)
        {
            var pair = (labels[rule.From], labels[rule.To]);
            rules[pair] = Math.Max(rules.GetValueOrDefault(pair), rule.Seconds);
            longest = rule.Seconds == ChangeoverTable.Forbidden ? longest : Math.Max(longest, rule.Seconds);
        }

        foreach (var seconds in Cells)
        {
            longest = Math.Max(longest, seconds);
        }

        any = labels.GetValueOrDefault(ChangeoverTable.Any, -1);
    }

    private ReadOnlySpan<int> Cells => MemoryMarshal.Cast<byte, int>(table.Cells);

    public Labels Find(string productId, string? family) => new(
        productId == ChangeoverTable.Any ? -1 : labels.GetValueOrDefault(productId, -1),
        family is null or ChangeoverTable.Any ? -1 : labels.GetValueOrDefault(family, -1));

    /// <summary>The most specific rule wins, counting product 2, family 1 and * 0 on both sides; in a tie, the longest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Changeover Between(Labels from, Labels to, bool sameProduct)
    {
        var seconds = Rule(from.Product, to.Product);
        if (seconds < 0 && sameProduct)
        {
            return default;
        }

        seconds = seconds >= 0 ? seconds : Math.Max(Rule(from.Product, to.Family), Rule(from.Family, to.Product));
        seconds = seconds >= 0 ? seconds : Math.Max(Rule(from.Family, to.Family), Math.Max(Rule(from.Product, any), Rule(any, to.Product)));
        seconds = seconds >= 0 ? seconds : Math.Max(Rule(from.Family, any), Rule(any, to.Family));
        seconds = seconds >= 0 ? seconds : Rule(any, any);
        return seconds switch
        {
            ChangeoverTable.Forbidden => new Changeover(longest, Forbidden: true),
            ChangeoverTable.NoRule => new Changeover(table.DefaultSeconds ?? longest, Uncovered: table.DefaultSeconds is null),
            _ => new Changeover(seconds),
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Rule(int from, int to)
    {
        if (from < 0 || to < 0)
        {
            return ChangeoverTable.NoRule;
        }

        var cell = from < size && to < size ? Cells[(from * size) + to] : ChangeoverTable.NoRule;
        return rules.Count > 0 && rules.TryGetValue((from, to), out var rule) ? Math.Max(cell, rule) : cell;
    }
}
