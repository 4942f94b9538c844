using System.Runtime.CompilerServices;
using FlowShop.Planning.Line;
using FlowShop.Planning.Timing;
using FlowShop.Solver;
using FlowShop.Solver.Dated;

namespace FlowShop.Planning.Sequencing;

/// <summary>
/// The orders that are free to move, as the solver's problem. Time there is the line's working time since the plan's
/// start: shifts, holidays and line-wide stops only change the axis, so the fast kernels stay exact under them.
/// </summary>
internal sealed class SolverModel
{
    /// <summary>Holds the largest matrices allowed, 1,000 products on 60 machines, in 256 MiB.</summary>
    private const int MostSetups = 64 << 20;

    /// <summary>Later closings only shift how late the far end of a very long plan is taken to be.</summary>
    private const int MostClosings = 4_000;

    private readonly Timetable ahead;
    private readonly Plant plant;
    private readonly Dictionary<Job, int> numberOf;

    // Laid out as Dates.Forbidden, which cannot be made until the problem is.
    private readonly byte[] forbidden;

    /// <param name="ahead">The started, pinned and frozen orders.</param>
    /// <param name="free">All others.</param>
    public SolverModel(Timetable ahead, IReadOnlyList<Job> free)
    {
        (this.ahead, plant) = (ahead, ahead.Plant);
        var lastProducts = ahead.After.Select(machine => machine.LastProductId).ToList();
        var mostClasses = (int)Math.Sqrt(MostSetups / ahead.After.Count) - 1;
        var classes = new ProductClasses(plant, free, lastProducts);
        var fitting = classes.OfJob.TakeWhile(number => number < mostClasses).Count();
        (Jobs, Waiting) = ([.. free.Take(fitting)], [.. free.Skip(fitting)]);
        numberOf = Jobs.Index().ToDictionary(job => job.Item, job => job.Index);
        classes = Waiting.Count == 0 ? classes : new ProductClasses(plant, Jobs, lastProducts);
        forbidden = new byte[(classes.Members.Count + 1) * (classes.Members.Count + 1)];
        Dates = BuildDates(BuildProblem(classes));
    }

    /// <summary>By the solver's job number.</summary>
    public IReadOnlyList<Job> Jobs { get; }

    /// <summary>Orders whose products are too many for the solver at once. They follow as they stand until there is room.</summary>
    public IReadOnlyList<Job> Waiting { get; }

    public Dates Dates { get; }

    public int[] Numbers(IEnumerable<string> orderIds) => [.. plant.JobsOf(orderIds).Where(numberOf.ContainsKey).Select(job => numberOf[job])];

    public Timetable Time(IEnumerable<int> numbers) => new(plant, ahead.Sequence.Concat(numbers.Select(number => Jobs[number])).Concat(Waiting));

    private long Working(long instant) => plant.Calendar.Common.WorkedBy(Math.Max(instant, plant.StartsAt)) - plant.Calendar.Common.WorkedBy(plant.StartsAt);

    private Problem BuildProblem(ProductClasses classes)
    {
        var builder = new ProblemBuilder(classes.OfJob, ahead.After.Count);
        foreach (var (machine, state) in ahead.After.Index())
        {
            builder.SetMachineFree(machine, Working(state.FreeAt));
            for (var job = 0; job < Jobs.Count; job++)
            {
                builder.SetProcessing(job, machine, Jobs[job].RunSeconds[machine]);
            }

            foreach (var (to, products) in classes.Members.Index())
            {
                var changeover = plant.Changeovers.Between(machine, state.LastProductId, products.First);
                builder.SetFirstSetup(to, machine, changeover.Seconds);
                forbidden[forbidden.Length - classes.Members.Count - 1 + to] += (byte)(changeover.Forbidden ? 1 : 0);
            }
        }

        SetSetups(builder, classes);
        return builder.Build();
    }

    private Dates BuildDates(Problem problem)
    {
        var dates = new Dates(problem) { Ahead = ahead.Score };
        foreach (var (number, job) in Jobs.Index())
        {
            dates.Release[number] = Working(job.ReleaseAt ?? plant.StartsAt);
            dates.Due[number] = plant.Settings.Objective == Objective.DueDates && job.DueAt is { } due ? due - plant.StartsAt : Dates.NeverDue;
            dates.Weight[number] = job.Terms.Priority;
        }

        forbidden.CopyTo(dates.Forbidden, 0);
        foreach (var (machine, stops) in plant.Calendar.MachineStops.Index())
        {
            var free = Working(ahead.After[machine].FreeAt);
            dates.Standstills[machine] = [.. stops.Select(stop => new Standstill(Working(stop.From), Working(stop.To))).Where(stop => stop.To > Math.Max(stop.From, free))];
        }

        // No sequence outlasts doing everything one thing after another, once the last release and stop are over.
        var lastObstacle = dates.Release.Concat(dates.Standstills.SelectMany(stops => stops, (_, stop) => stop.To)).Concat(problem.MachineFree.Select(free => free * problem.Unit)).Max();
        var longest = lastObstacle + (problem.ProcessingTimes.Sum(run => (long)run + problem.LongestSetup) * problem.Unit);
        dates.Closings =
        [
            .. plant.Calendar.Common.ClosedBetween(plant.StartsAt, plant.Calendar.Common.After(plant.StartsAt, Math.Min(longest, MostClosings * 12L * 3600))).Take(MostClosings)
                .Select(closed => new Closing(Working(closed.From), closed.To - plant.StartsAt - Working(closed.From))),
        ];
        return dates;
    }

    /// <summary>Machine by machine inside each pair, as the problem lays them out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetSetups(ProblemBuilder builder, ProductClasses classes)
    {
        ChangeoverRules?[] tables = [.. plant.Changeovers.ByMachine];
        Labels[][] labels = [.. classes.Members.Select(products => tables.Select(table => table is null ? default : plant.Changeovers.Find(table, products.First)).ToArray())];
        for (var from = 0; from < labels.Length; from++)
        {
            var alone = classes.Members[from].First == classes.Members[from].Second;
            for (var to = 0; to < labels.Length; to++)
            {
                var changeover = default(Changeover);
                for (var machine = 0; machine < tables.Length; machine++)
                {
                    var table = tables[machine];
                    changeover = machine > 0 && table == tables[machine - 1] ? changeover : table?.Between(labels[from][machine], labels[to][machine], from == to && alone) ?? default;
                    builder.SetSetup(from, to, machine, changeover.Seconds);
                    if (changeover.Forbidden)
                    {
                        forbidden[(from * (labels.Length + 1)) + to]++;
                    }
                }
            }
        }
    }
}
