using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShop.Solver;

/// <summary>Collects the times of one <see cref="Problem"/>. Whatever is not set is 0.</summary>
public sealed class ProblemBuilder
{
    private readonly int machines;
    private readonly int products;
    private readonly int[] productOf;
    private readonly int[] processing;
    private readonly int[] setups;
    private readonly long[] machineFree;
    private Problem? built;

    /// <summary>Starts a problem in which every job is a product of its own.</summary>
    public ProblemBuilder(int jobs, int machines)
        : this([.. Enumerable.Range(0, jobs)], machines)
    {
    }

    /// <summary>Starts a problem from each job's product. Products are counted from 0.</summary>
    public ProblemBuilder(IReadOnlyList<int> productOfJob, int machines)
    {
        ArgumentNullException.ThrowIfNull(productOfJob);
        ArgumentOutOfRangeException.ThrowIfLessThan(machines, 1);
        productOf = [.. productOfJob];
        ArgumentOutOfRangeException.ThrowIfNegative(productOf.DefaultIfEmpty().Min(), nameof(productOfJob));
        this.machines = machines;
        products = productOf.DefaultIfEmpty(-1).Max() + 1;
        processing = new int[productOf.Length * machines];
        setups = new int[(products + 1) * (products + 1) * machines];
        machineFree = new long[machines];
    }

    /// <summary>Sets how long a job takes on a machine.</summary>
    public void SetProcessing(int job, int machine, int time) =>
        processing[(Index(job, productOf.Length) * machines) + Index(machine, machines)] = (int)Time(time);

    /// <summary>Sets the setup between two products on a machine. It may run before the job arrives.</summary>
    public void SetSetup(int fromProduct, int toProduct, int machine, int time) =>
        setups[SetupIndex(Index(fromProduct, products), toProduct, machine)] = (int)Time(time);

    /// <summary>Sets the setup that a product needs on a machine when it runs first.</summary>
    public void SetFirstSetup(int product, int machine, int time) => setups[SetupIndex(products, product, machine)] = (int)Time(time);

    /// <summary>Sets when a machine can begin its first setup.</summary>
    public void SetMachineFree(int machine, long time) => machineFree[Index(machine, machines)] = Time(time);

    /// <summary>Makes the problem. It takes over the builder's memory, so the builder cannot be changed afterwards.</summary>
    public Problem Build()
    {
        if (built is null)
        {
            var unit = Math.Max(1, CommonDivisor(setups, CommonDivisor(processing, CommonDivisor(machineFree, 0))));
            built = new Problem(machines, products, productOf, Divided(processing, unit), Divided(setups, unit), Divided(machineFree, unit), unit);
        }

        return built;
    }

    [MethodImpl(Hot.Loop)]
    private static long CommonDivisor<T>(T[] times, long divisor)
        where T : IBinaryInteger<T>
    {
        for (var index = 0; index < times.Length && divisor != 1; index++)
        {
            for (var other = long.CreateTruncating(times[index]); divisor == 0 ? other != 0 : (other %= divisor) != 0;)
            {
                (divisor, other) = (other, divisor);
            }
        }

        return divisor;
    }

    [MethodImpl(Hot.Loop)]
    private static T[] Divided<T>(T[] times, long unit)
        where T : IBinaryInteger<T>
    {
        for (var index = 0; index < times.Length && unit > 1; index++)
        {
            times[index] = T.CreateTruncating(long.CreateTruncating(times[index]) / unit);
        }

        return times;
    }

    private static int Index(int value, int count, [CallerArgumentExpression(nameof(value))] string name = "") =>
        value >= 0 && value < count ? value : throw new ArgumentOutOfRangeException(name, value, $"Must be from 0 to {count - 1}.");

    private int SetupIndex(int from, int toProduct, int machine) =>
        (((from * (products + 1)) + Index(toProduct, products)) * machines) + Index(machine, machines);

    private long Time(long time)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(time);
        // Leaves room for any sum of 32-bit times on top.
        ArgumentOutOfRangeException.ThrowIfGreaterThan(time, 1L << 56);
        return built is not null ? throw new InvalidOperationException("The problem has been built and cannot be changed.") : time;
    }
}
