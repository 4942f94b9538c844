using FlowShop.Planning.Line;

namespace FlowShop.Planning.Timing;

/// <summary>Which table each machine goes by, and which family each product.</summary>
internal sealed class LineChangeovers
{
    private readonly Dictionary<string, string?> familyOf;

    public LineChangeovers(LineState state, LineSettings settings)
    {
        var tables = state.Tables.ToDictionary(table => table.Machine ?? "", table => new Lazy<ChangeoverRules>(() => new ChangeoverRules(table)));
        ByMachine = [.. settings.Machines.Select(machine => (tables.GetValueOrDefault(machine) ?? tables.GetValueOrDefault(""))?.Value)];

        // A name that is both a product and a family is the product.
        var products = state.Products.Keys.Concat(state.Orders.Select(order => order.Terms!.ProductId)).ToHashSet();
        familyOf = state.Products.Values.Where(product => product.Family is { } family && !products.Contains(family)).ToDictionary(product => product.ProductId, product => product.Family);
    }

    /// <summary>Null for a machine with no changeovers. Machines without a table of their own share one object.</summary>
    public IReadOnlyList<ChangeoverRules?> ByMachine { get; }

    public Labels Find(ChangeoverRules rules, string productId) => rules.Find(productId, familyOf.GetValueOrDefault(productId));

    /// <summary>Nothing if the machine has run nothing before.</summary>
    public Changeover Between(int machine, string? from, string to) =>
        from is not null && ByMachine[machine] is { } rules ? rules.Between(Find(rules, from), Find(rules, to), from == to) : default;
}
