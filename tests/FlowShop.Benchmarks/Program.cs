using FlowShop.Benchmarks;
using FlowShop.Benchmarks.Planning;
using FlowShop.Benchmarks.Solver;
using FlowShop.Benchmarks.Worker;
using FlowShop.Solver;

var benchmarks = new Dictionary<string, (string Usage, Func<Arguments, Task> Run)>
{
    ["quality"] = ("[--ms 200|standard] [--threads 1] [--algorithm auto|grasp] [--all true] [--sets 10,50] [--emili PATH] [--cp-sat true]", Sync(Quality.Run)),
    ["moves"] = ("[--emili PATH]", Sync(MoveRate.Run)),
    ["curve"] = ("--plot FILE.svg [--emili PATH]", Sync(QualityCurve.Run)),
    ["paper"] = ("", Sync(_ => PaperExperiment.Run())),
    ["plant"] = ("[--messages FILE.json --best MINUTES]", PlantQuality.RunAsync),
    ["calm"] = ("", Sync(_ => Calm.Run())),
    ["due-dates"] = ("[--cp-sat-seconds 60]", Sync(DueDates.Run)),
    ["latency"] = ("", _ => Latency.RunAsync()),
    ["import"] = ("", _ => Imports.RunAsync()),
    ["history"] = ("", _ => History.RunAsync()),
    ["intake"] = ("", _ => IntakeRate.RunAsync()),
    ["faults"] = ("[--workers 1] [--kills 200] [--broker-restarts 20] [--pauses 0] [--database-restarts 0] [--seed 1]", Endurance.FaultsAsync),
    ["soak"] = ("[--minutes 20]", Endurance.SoakAsync),
    ["scaling"] = ("[--iterations 2000]", Cluster.ScalingAsync),
    ["takeover"] = ("", _ => Cluster.TakeoverAsync()),
};
if (args.Length == 0 || !benchmarks.TryGetValue(args[0], out var benchmark))
{
    Console.Error.WriteLine("Name a benchmark; docs/benchmarks.md explains each.");
    benchmarks.ToList().ForEach(entry => Console.Error.WriteLine($"  {entry.Key} {entry.Value.Usage}"));
    return 2;
}

Console.WriteLine($"{string.Join(' ', args)}: {Environment.ProcessorCount} cores, {Sequencer.VectorBits}-bit vectors, .NET {Environment.Version}\n");
FlowShop.Planning.Sequencing.Planner.WarmUp();
await benchmark.Run(new Arguments(args[1..]));
return 0;

static Func<Arguments, Task> Sync(Action<Arguments> run) => arguments =>
{
    run(arguments);
    return Task.CompletedTask;
};
