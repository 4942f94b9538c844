namespace FlowShop.Testing;

/// <summary>Plant-shaped work: many orders of few products, a few of them popular, with short changeovers inside a family and long ones between.</summary>
internal static class PlantWorkload
{
    public static Instance Generate(int orders, int machines, int products, int seed)
    {
        var random = new Random(seed);
        var familyOf = Fill(products, _ => random.Next(Math.Max(2, products / 5)));
        var pace = Fill(products, _ => Fill(machines, _ => 0.5 + random.NextDouble()));
        var productOf = Fill(orders, order => order < products ? order : (int)(products * Math.Pow(random.NextDouble(), 2)));
        random.Shuffle(productOf);
        var runs = Fill(orders, order => random.Next(15, 91) is var size ? Array.ConvertAll(pace[productOf[order]], factor => (int)Math.Round(size * factor)) : []);
        return new Instance(runs, Fill(machines, _ => Matrix())) { ProductOf = productOf };

        // Going from a darker family to a lighter one needs the longer clean.
        int[][] Matrix()
        {
            var cleans = Fill(products, from => Fill(products, to => from < to ? 15 * random.Next(2, 5) : 30 * random.Next(2, 9)));
            return Fill(products, from => Fill(products, to => from == to ? 0 : familyOf[from] == familyOf[to] ? 5 * random.Next(1, 5) : cleans[familyOf[from]][familyOf[to]]));
        }
    }

    private static T[] Fill<T>(int count, Func<int, T> make) => [.. Enumerable.Range(0, count).Select(make)];
}
