using Google.OrTools.Sat;

namespace FlowShop.Benchmarks.Peers;

/// <summary>
/// OR-Tools CP-SAT on a circuit model: one set of successor literals for all machines, a redundant load bound for
/// each, and a complete feasible solution as a hint. Building the model is not counted in its time.
/// </summary>
internal sealed class CpSat
{
    private readonly CpModel model = new();
    private readonly Instance instance;
    private readonly IReadOnlyList<int> hint;
    private readonly int depot;
    private readonly long horizon;
    private readonly BoolVar[,] follows;
    private readonly IntVar[,] ends;
    private readonly long[] hintedEnds;

    public CpSat(Instance instance, IReadOnlyList<int> hint)
    {
        (this.instance, this.hint, depot) = (instance, hint, instance.Jobs);
        horizon = instance.Runs.Sum(job => job.Sum(run => (long)run)) + (instance.Jobs * instance.Setups.Sum(matrix => (long)matrix.Max(row => row.Max())));
        (follows, ends, hintedEnds) = (new BoolVar[depot + 1, depot + 1], new IntVar[depot, instance.Machines], new long[depot]);
        var next = hint.Prepend(depot).Zip(hint.Append(depot)).ToDictionary();
        var circuit = model.AddCircuit();
        foreach (var (from, to) in Pairs(depot + 1))
        {
            circuit.AddArc(from, to, follows[from, to] = model.NewBoolVar(""));
            model.AddHint(follows[from, to], next[from] == to);
        }

        for (var machine = 0; machine < instance.Machines; machine++)
        {
            AddMachine(machine);
        }
    }

    public int[] MinimiseMakespan(TimeSpan time, int threads)
    {
        var makespan = model.NewIntVar(0, hintedEnds.Max(), "");
        model.AddHint(makespan, hintedEnds.Max());
        model.AddMaxEquality(makespan, Enumerable.Range(0, depot).Select(job => ends[job, instance.Machines - 1]));
        for (var machine = 0; machine < instance.Machines; machine++)
        {
            var load = LinearExpr.NewBuilder().Add(instance.Runs.Sum(job => job[machine]));
            foreach (var (from, to) in Pairs(depot + 1))
            {
                load.AddTerm(follows[from, to], from == depot ? instance.Runs[to][..machine].Sum() : to == depot ? instance.Runs[from][(machine + 1)..].Sum() : Setup(machine, from, to));
            }

            model.Add(makespan >= load);
        }

        model.Minimize(makespan);
        return Solve(time, threads);
    }

    public int[] MinimiseLateness(long[] due, int[] weights, TimeSpan time, int threads)
    {
        var total = LinearExpr.NewBuilder();
        for (var job = 0; job < depot; job++)
        {
            var late = model.NewIntVar(0, horizon, "");
            model.AddHint(late, Math.Max(0, hintedEnds[job] - due[job]));
            model.Add(late >= ends[job, instance.Machines - 1] - due[job]);
            total.AddTerm(late, weights[job]);
        }

        model.Minimize(total);
        return Solve(time, threads);
    }

    private static IEnumerable<(int From, int To)> Pairs(int count) =>
        Enumerable.Range(0, count).SelectMany(from => Enumerable.Range(0, count).Where(to => to != from).Select(to => (from, to)));

    private int Setup(int machine, int from, int to) => instance.Setups[machine][instance.ProductOf[from]][instance.ProductOf[to]];

    private void AddMachine(int machine)
    {
        var intervals = new List<IntervalVar>();
        foreach (var (position, job) in hint.Index())
        {
            var run = instance.Runs[job][machine];
            var end = ends[job, machine] = model.NewIntVar(run, horizon, "");
            hintedEnds[job] = Math.Max(hintedEnds[job], position == 0 ? 0 : hintedEnds[hint[position - 1]] + Setup(machine, hint[position - 1], job)) + run;
            model.AddHint(end, hintedEnds[job]);
            intervals.Add(model.NewFixedSizeIntervalVar(end - run, run, ""));
            model.Add(end - run >= (machine == 0 ? LinearExpr.Constant(0) : ends[job, machine - 1]));
        }

        model.AddNoOverlap(intervals);
        foreach (var (from, to) in Pairs(depot))
        {
            model.Add(ends[to, machine] >= ends[from, machine] + (Setup(machine, from, to) + instance.Runs[to][machine])).OnlyEnforceIf(follows[from, to]);
        }
    }

    /// <summary>The hint itself, where the time runs out before it has a solution.</summary>
    private int[] Solve(TimeSpan time, int threads)
    {
        using var solver = new CpSolver { StringParameters = $"max_time_in_seconds:{time.TotalSeconds} num_workers:{threads}" };
        var status = solver.Solve(model);
        if (status is not (CpSolverStatus.Feasible or CpSolverStatus.Optimal))
        {
            return status == CpSolverStatus.Unknown ? [.. hint] : throw new InvalidOperationException($"CP-SAT calls the model {status}.");
        }

        var next = Pairs(depot + 1).Where(pair => solver.BooleanValue(follows[pair.From, pair.To])).ToDictionary();
        var job = depot;
        return [.. hint.Select(_ => job = next[job])];
    }
}
