using FlowShop.Planning.Timing;

namespace FlowShop.Planning.Sequencing;

/// <summary>
/// The solver's products. Setups take memory by the square of their number, so products that every table treats
/// alike become one where that changes no changeover: where each has only one order.
/// </summary>
internal sealed class ProductClasses
{
    private readonly List<(string First, string Second)> members = [];

    /// <param name="plant">The line.</param>
    /// <param name="jobs">What is to be sequenced.</param>
    /// <param name="lastProducts">Coming after one of these is no changeover, so they stay classes of their own.</param>
    public ProductClasses(Plant plant, IReadOnlyList<Job> jobs, IEnumerable<string?> lastProducts)
    {
        var tables = plant.Changeovers.ByMachine.OfType<ChangeoverRules>().Distinct().ToList();
        var apart = jobs.CountBy(job => job.ProductId).Where(product => product.Value > 1).Select(product => product.Key).Concat(lastProducts).ToHashSet();
        var (byProduct, byLabels) = (new Dictionary<string, int>(), new Dictionary<string, int>());
        foreach (var product in jobs.Select(job => job.ProductId).Distinct())
        {
            var labels = tables.Count > 0 && apart.Contains(product) ? $"={product}" : string.Join(';', tables.Select(table => plant.Changeovers.Find(table, product)));
            if (byLabels.TryAdd(labels, members.Count))
            {
                members.Add((product, product));
            }

            var index = byProduct[product] = byLabels[labels];
            members[index] = members[index] with { Second = product };
        }

        OfJob = [.. jobs.Select(job => byProduct[job.ProductId])];
    }

    /// <summary>Classes are numbered as they first appear.</summary>
    public int[] OfJob { get; }

    /// <summary>For each class, two of its products; the same twice if it has only one.</summary>
    public IReadOnlyList<(string First, string Second)> Members => members;
}
