using FlowShop.Solver.Vectors;

namespace FlowShop.Solver;

/// <summary>Finds a short sequence for a <see cref="Problem"/>.</summary>
public static class Sequencer
{
    /// <summary>The width of the vectors that this processor prices moves with: 512, 256 or 128.</summary>
    public static int VectorBits => MoveKernels.WidestVectorBits;

    /// <summary>Searches until the budget is spent or the optimum is proven. Cancelling returns the best so far.</summary>
    /// <exception cref="ArgumentException">An option is out of range, or a start is no sequence of the problem's jobs.</exception>
    public static Solution Solve(Problem problem, SolveOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        options ??= new SolveOptions();
        options.Validate();
        using var run = new SolveRun(problem, options, cancellation);
        return run.Solve();
    }

    /// <summary>Compiles every search on a toy problem, so that the first real solve spends its budget on searching.</summary>
    public static void WarmUp()
    {
        // One size of time for each lane type that plants need.
        foreach (var longest in (int[])[99, 99_999])
        {
            foreach (var products in (int[])[4, 40])
            {
                Solve(Toy(products, longest), new SolveOptions { Algorithm = Algorithm.Grasp, Constructions = 1, Iterations = 30, Threads = 2 });
            }
        }
    }

    private static Problem Toy(int products, int longest)
    {
        const int Jobs = 40, Machines = 4;
        var random = new SeededRandom(1);
        var builder = new ProblemBuilder([.. Enumerable.Range(0, Jobs).Select(job => job % products)], Machines);
        for (var cell = 0; cell < Jobs * Machines; cell++)
        {
            builder.SetProcessing(cell / Machines, cell % Machines, 1 + random.Next(longest));
        }

        for (var cell = 0; cell < products * products * Machines; cell++)
        {
            builder.SetSetup(cell / Machines / products, cell / Machines % products, cell % Machines, random.Next(longest));
        }

        return builder.Build();
    }
}
