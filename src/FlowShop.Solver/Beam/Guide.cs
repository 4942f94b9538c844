using System.Runtime.CompilerServices;

namespace FlowShop.Solver.Beam;

/// <summary>
/// What the beam's score is made of. A machine's waste lengthens the makespan only where the critical path runs along
/// it, so each level's weights are the share of earlier beams whose critical path was there: fictitious play between
/// the beam and the path. Arrays are laid out [level][machine], in the beam's direction.
/// </summary>
internal sealed class Guide
{
    /// <summary>Times the longest waste, this leaves room in 16 bits for a toll.</summary>
    public const int TotalWeight = 200;

    private readonly BeamTable table;
    private readonly Problem problem;
    private readonly JobSequence sequence;
    private readonly double[] weights;
    private readonly double[] meanAhead;
    private readonly double[] lesson;
    private readonly double[] usualWaste;
    private readonly double[] row;
    private int lessons;

    public Guide(BeamTable table)
    {
        (this.table, problem) = (table, table.Problem);
        sequence = new JobSequence(problem);
        var (machines, cells) = (problem.Machines, (problem.Jobs + 1) * problem.Machines);
        (weights, meanAhead, lesson, usualWaste, row) = (new double[cells], new double[cells], new double[cells], new double[cells], new double[machines]);

        // Before any lesson, the path is taken to drift from the first machine to the last.
        for (var cell = 0; cell < cells; cell++)
        {
            var (placed, place) = (cell / machines / (double)problem.Jobs, ((cell % machines) + 0.5) / machines);
            weights[cell] = Math.Max(0, 1 + (1.2 * ((2 * placed) - 1) * ((2 * place) - 1))) / machines;
        }

        AverageAhead();
    }

    /// <summary>The weights of waste at a level. A machine that has wasted more than usual so far is about to turn critical, and counts more.</summary>
    [MethodImpl(Hot.Loop)]
    public void Weigh(int level, ReadOnlySpan<int> waste, Span<int> byMachine)
    {
        var learned = weights.AsSpan(level * row.Length, row.Length);
        var usual = usualWaste.AsSpan(level * row.Length, row.Length);
        var (mean, all) = (0.0, 0.0);
        for (var machine = 0; machine < row.Length; machine++)
        {
            row[machine] = lessons == 0 ? 0 : waste[machine] - usual[machine];
            usual[machine] += Math.Max(0.2, 1.0 / (lessons + 1)) * (waste[machine] - usual[machine]);
            mean += row[machine] * learned[machine];
        }

        var reach = 1 + (40 * problem.MeanProcessing * table.Scale);
        for (var machine = 0; machine < row.Length; machine++)
        {
            all += row[machine] = learned[machine] * Math.Exp(Math.Clamp((row[machine] - mean) / reach, -2, 2));
        }

        Round(TotalWeight / all, byMachine);
    }

    /// <summary>
    /// The price of work at a level: how much more a machine counts now than it will later. It makes the beam take
    /// each job while the machines that it loads are off the critical path, as Johnson's rule does for two machines.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public void Price(int level, Span<int> byMachine)
    {
        for (var (machine, cell) = (0, level * row.Length); machine < row.Length; machine++, cell++)
        {
            row[machine] = 1.2 * (weights[cell] - meanAhead[cell]);
        }

        Round(TotalWeight, byMachine);
    }

    [MethodImpl(Hot.Loop)]
    public void Learn(Candidate result)
    {
        TraceCriticalPath(result);

        // One path is a thin line, so it is blurred over the levels around it.
        var (machines, keep) = (row.Length, 1 - (1 / (1 + (0.02 * problem.Jobs))));
        for (var cell = machines; cell < lesson.Length; cell++)
        {
            lesson[cell] += keep * (lesson[cell - machines] - lesson[cell]);
        }

        for (var cell = lesson.Length - 1 - machines; cell >= 0; cell--)
        {
            lesson[cell] += keep * (lesson[cell + machines] - lesson[cell]);
        }

        // A long sequence overreacts to a change of weights, so it learns more slowly.
        var rate = 1.4 / (++lessons + 4 + (0.025 * problem.Jobs));
        for (var cell = 0; cell < lesson.Length; cell++)
        {
            weights[cell] += rate * (lesson[cell] - weights[cell]);
        }

        AverageAhead();
    }

    /// <summary>Shares each level out among the machines by how near they are to critical there.</summary>
    [MethodImpl(Hot.Loop)]
    private void TraceCriticalPath(Candidate result)
    {
        var (jobs, machines) = (problem.Jobs, problem.Machines);
        var near = 1 + (0.06 * problem.MeanProcessing * Math.Sqrt(jobs));
        sequence.Load(result.Jobs);
        for (var gap = 0; gap <= jobs; gap++)
        {
            var heads = sequence.Heads(gap);
            var tails = sequence.Tails(gap);
            var setups = problem.Setups(sequence.ProductAt(gap - 1), sequence.ProductAt(gap));
            var all = 0.0;
            for (var machine = 0; machine < machines; machine++)
            {
                all += row[machine] = Math.Exp((heads[machine] + setups[machine] + tails[machine] - result.Makespan) / near);
            }

            for (var machine = 0; machine < machines; machine++)
            {
                var cell = (gap * machines) + machine;
                lesson[table.Backward ? lesson.Length - 1 - cell : cell] = row[machine] / all;
            }
        }
    }

    [MethodImpl(Hot.Loop)]
    private void AverageAhead()
    {
        weights.CopyTo(meanAhead, 0);
        for (var cell = weights.Length - 1 - row.Length; cell >= 0; cell--)
        {
            var later = meanAhead[cell + row.Length];
            meanAhead[cell] = later + ((weights[cell] - later) / (problem.Jobs + 1 - (cell / row.Length)));
        }
    }

    /// <summary>Carries each rounding on to the next machine, so the total stays right.</summary>
    [MethodImpl(Hot.Loop)]
    private void Round(double factor, Span<int> byMachine)
    {
        var (sum, given) = (0.0, 0);
        for (var machine = 0; machine < row.Length; machine++)
        {
            sum += row[machine] * factor;
            given += byMachine[machine] = (int)Math.Round(sum) - given;
        }
    }
}
