namespace FlowShop.Worker.Api;

/// <summary>Part of a list. <paramref name="Next"/> is the path of the next part, or null after the last.</summary>
internal sealed record Page<T>(IReadOnlyList<T> Items, string? Next);

/// <summary>The limit and before parameters of a list.</summary>
internal readonly record struct Paging(HttpRequest Request, int? Limit, long? Before)
{
    private const int MostItems = 1000;

    public long Start => Before ?? long.MaxValue;

    /// <summary>One more than is shown, to learn whether there is a next part.</summary>
    public int Fetch => Size + 1;

    private int Size => Limit is null or > 0 ? Math.Min(Limit ?? 100, MostItems) : throw new BadHttpRequestException($"limit must be from 1 to {MostItems}.");

    public Page<T> Of<T>(IEnumerable<T> fetched, Func<T, object> key, string parameter = "before")
    {
        var items = fetched.ToList();
        if (items.Count <= Size)
        {
            return new Page<T>(items, null);
        }

        var kept = Request.Query.Where(pair => !pair.Key.Equals(parameter, StringComparison.OrdinalIgnoreCase));
        return new Page<T>(items[..Size], $"{Request.Path.Value}{QueryString.Create(kept).Add(parameter, $"{key(items[Size - 1])}")}");
    }
}
