using FlowShop.Solver;

namespace FlowShop.Testing;

/// <summary>A flow shop as plain arrays, with an evaluator that shares nothing with the solver.</summary>
/// <param name="Runs">By job, then machine.</param>
/// <param name="Setups">By machine, product before, product after.</param>
internal sealed record Instance(int[][] Runs, int[][][] Setups)
{
    public int Jobs => Runs.Length;

    public int Machines => Setups.Length;

    public IEnumerable<string> MachineNames => Enumerable.Range(1, Machines).Select(number => $"m{number}");

    public int[] ProductOf { get; init; } = [.. Enumerable.Range(0, Runs.Length)];

    /// <summary>By machine, then product.</summary>
    public int[][]? FirstSetups { get; init; }

    public long[]? MachineFree { get; init; }

    /// <summary>Times from 0 to the longest, with first setups and machines that come free late.</summary>
    public static Instance Random(Random random, int jobs, int machines, int products, int longestRun, int longestSetup)
    {
        int[] productOf = [.. Enumerable.Range(0, jobs).Select(job => job < products ? job : random.Next(products))];
        return new Instance(Grid(jobs, machines, longestRun), [.. Enumerable.Range(0, machines).Select(_ => Grid(products, products, longestSetup))])
        {
            ProductOf = productOf,
            FirstSetups = Grid(machines, products, longestSetup),
            MachineFree = [.. Grid(1, machines, longestRun)[0].Select(time => (long)time)],
        };

        int[][] Grid(int rows, int columns, int longest) =>
            [.. Enumerable.Range(0, rows).Select(_ => Enumerable.Range(0, columns).Select(_ => (int)random.NextInt64(longest + 1L)).ToArray())];
    }

    public static IEnumerable<T[]> Permutations<T>(IReadOnlyList<T> items) => items.Count == 0
        ? [[]]
        : items.SelectMany((first, index) => Permutations([.. items.Where((_, other) => other != index)]).Select(rest => (T[])[first, .. rest]));

    public long Makespan(IReadOnlyList<int> sequence) => sequence.Order().SequenceEqual(Enumerable.Range(0, Jobs))
        ? PartialMakespan(sequence)
        : throw new ArgumentException("This is not a permutation of the jobs.", nameof(sequence));

    public long PartialMakespan(IReadOnlyList<int> sequence)
    {
        var free = MachineFree?.ToArray() ?? new long[Machines];
        for (var position = 0; position < sequence.Count; position++)
        {
            var (job, arrival) = (sequence[position], 0L);
            for (var machine = 0; machine < Machines; machine++)
            {
                var setup = position > 0 ? Setups[machine][ProductOf[sequence[position - 1]]][ProductOf[job]] : FirstSetups?[machine][ProductOf[job]] ?? 0;
                arrival = free[machine] = Math.Max(arrival, free[machine] + setup) + Runs[job][machine];
            }
        }

        return sequence.Count == 0 ? 0 : free[^1];
    }

    public long Optimum() => Permutations([.. Enumerable.Range(0, Jobs)]).Min(PartialMakespan);

    public Problem ToProblem()
    {
        var builder = new ProblemBuilder(ProductOf, Machines);
        var products = ProductOf.DefaultIfEmpty(-1).Max() + 1;
        for (var machine = 0; machine < Machines; machine++)
        {
            builder.SetMachineFree(machine, MachineFree?[machine] ?? 0);
            for (var job = 0; job < Jobs; job++)
            {
                builder.SetProcessing(job, machine, Runs[job][machine]);
            }

            for (var to = 0; to < products; to++)
            {
                builder.SetFirstSetup(to, machine, FirstSetups?[machine][to] ?? 0);
                for (var from = 0; from < products; from++)
                {
                    builder.SetSetup(from, to, machine, Setups[machine][from][to]);
                }
            }
        }

        return builder.Build();
    }

    /// <summary>In Ruiz's layout, which has neither products nor first setups.</summary>
    public string ToText() => string.Join('\n', (IEnumerable<string>)
    [
        $"{Jobs} {Machines}",
        .. Runs.Select(job => string.Join(' ', job.Select((time, machine) => $"{machine} {time}"))),
        "SSD",
        .. Setups.SelectMany((matrix, machine) => matrix.Select(row => string.Join(' ', row)).Prepend($"M{machine}")),
        "",
    ]);

    /// <summary>As the messages that make a line of it, with job j as order "j".</summary>
    public IEnumerable<(string Name, object Body)> ToMessages(string lineId)
    {
        yield return ("line-configured", new { lineId, machines = MachineNames, planFrom = "2035-01-01T00:00:00Z" });
        foreach (var (machine, minutes) in MachineNames.Zip(Setups))
        {
            yield return ("changeovers-changed", new { lineId, machine, products = Enumerable.Range(0, minutes.Length), minutes });
        }

        yield return ("orders-released", new { lineId, orders = Enumerable.Range(0, Jobs).Select(job => Order(job)) });
    }

    public object Order(int job, DateTimeOffset? dueAt = null, int priority = 1, int revision = 0) =>
        new { orderId = job, productId = ProductOf[job], minutes = MachineNames.Zip(Runs[job]).ToDictionary(), dueAt, priority, revision };
}
