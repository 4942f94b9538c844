using System.CommandLine;
using System.Runtime.InteropServices;
using FlowShop.Files.Importing;
using FlowShop.Files.Instances;
using FlowShop.Planning;
using FlowShop.Solver;

namespace FlowShop.Worker.Cli;

internal static class SolveCommand
{
    private static readonly Argument<string> File = new("FILE") { Description = "A flow shop benchmark file, with or without setups." };
    private static readonly Option<string> Method = new Option<string>("--algorithm") { Description = "auto is what the worker runs on a change, and grasp what it runs at night." }
        .AcceptOnlyFromAmong("auto", "neht-rb", "grasp", "setup");

    private static readonly Option<bool> NoLocalSearch = new("--no-local-search") { Description = "Stop after the construction." };
    private static readonly Option<bool> PaperOnly = new("--paper-only") { Description = "Run only NEHT-RB, GRASP and their local search." };
    private static readonly Option<string> Instance = new("--instance") { Description = "Which of a file's instances, by name or by number from 1. [default: the first]" };
    private static readonly Option<string> Rows = new("--rows") { Description = "What a row is, where there are as many jobs as machines.", HelpName = "jobs|machines" };
    private static readonly Option<long?> Lambda = CommandLine.Count("--lambda", "Among how many best places GRASP chooses. [default: 2]", 1, 10_000);
    private static readonly Option<long?> Constructions = CommandLine.Count("--constructions", "How many sequences GRASP builds on each thread. [default: 50]", 1, int.MaxValue);
    private static readonly Option<bool> AsJson = new("--json") { Description = "Print JSON." };
    private static readonly SearchOptions Search = new(defaultMilliseconds: 200);

    public static Command Create()
    {
        var command = new Command("solve", "Find a short sequence for a benchmark file. Ctrl-C prints the best so far.") { File, Method, NoLocalSearch, PaperOnly, Instance, Rows, Lambda, Constructions, AsJson };
        Search.AddTo(command);
        command.SetAction(Run);
        return command;
    }

    private static int Run(ParseResult parsed)
    {
        using var interrupt = new CancellationTokenSource();
        using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal =>
        {
            // A second Ctrl-C ends the program.
            signal.Cancel = !interrupt.IsCancellationRequested;
            interrupt.Cancel();
        });
        var warm = Task.Run(Sequencer.WarmUp);
        var options = Search.Read(parsed) with
        {
            Algorithm = Enum.Parse<Algorithm>(parsed.GetValue(Method)?.Replace("-", "", StringComparison.Ordinal) ?? "auto", ignoreCase: true),
            LocalSearch = !parsed.GetValue(NoLocalSearch),
            PaperOnly = parsed.GetValue(PaperOnly),
            Lambda = (int)(parsed.GetValue(Lambda) ?? 2),
            Constructions = (int)(parsed.GetValue(Constructions) ?? 50),
        };
        var problem = InputFile.Read(parsed.GetRequiredValue(File), Limits.UnpackedBytes, bytes => Read(new InstanceFile(bytes), parsed));
        warm.Wait();
        Solution solution;
        using (var progress = new SolveProgress())
        {
            solution = Sequencer.Solve(problem, options with { Improved = progress.Improved }, interrupt.Token);
        }

        Print(solution, parsed.GetValue(AsJson));
        return CommandLine.Done;
    }

    private static Problem Read(InstanceFile file, ParseResult parsed)
    {
        if (file.Names.Count > 1 && parsed.GetValue(Instance) is null)
        {
            Console.Error.WriteLine($"The file has {file.Names.Count} instances; this is the first. Choose another with --instance.");
        }

        return file.Read(parsed.GetValue(Instance), ImportOptions.Word<RowsAre>("--rows", parsed.GetValue(Rows)));
    }

    private static void Print(Solution solution, bool asJson)
    {
        var (sequence, elapsedMs) = (solution.Sequence.Select(job => job + 1), Math.Round(solution.Elapsed.TotalMilliseconds, 2));
        var stages = solution.Stages.Select(stage => new { stage.Name, stage.Makespan, elapsedMs = Math.Round(stage.Elapsed.TotalMilliseconds, 2) });
        if (asJson)
        {
            CommandLine.PrintJson(Json.Write(new { solution.Makespan, solution.LowerBound, sequence, elapsedMs, stages, Sequencer.VectorBits }));
            return;
        }

        TextTable.Print(
            ["Makespan", $"{solution.Makespan}{(solution.Makespan == solution.LowerBound ? " (optimal)" : "")}"],
            ["Lower bound", $"{solution.LowerBound}"],
            ["Time", $"{elapsedMs} ms on {Sequencer.VectorBits}-bit vectors"],
            ["Stages", string.Join(", ", stages.Select(stage => $"{stage.Name} {stage.Makespan}"))],
            ["Sequence", string.Join(' ', sequence)]);
    }
}
