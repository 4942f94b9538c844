using System.Text.RegularExpressions;

namespace FlowShop.Worker.Tests;

[Collection(nameof(SharedWorker))]
public sealed partial class CommandTests(SharedWorker shared) : IDisposable
{
    private readonly Folder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Solve_prints_a_sequence_counted_from_one_and_on_ctrl_c_the_best_so_far()
    {
        var instance = PublicInstance.Named("SDST50_ta042").Generate();
        var file = folder["pipe"];
        _ = (await Child.RunAsync("mkfifo", [file])).Success;

        // A shell's background job ignores the signal, and so would what it starts. Writing the pipe shows that the program is up.
        using var solve = new Child("env", ["--default-signal=INT", WorkerProcess.Program, "solve", file, "--time-ms", "3600000", "--json"]);
        await Child.RunAsync("cp", [folder.Write("instance.txt", instance.ToText()), file]);
        solve.Signal(Child.Interrupt);
        var result = JsonNode.Parse((await solve.ExitAsync()).Success)!;

        Assert.Equal(instance.Makespan([.. result["sequence"].Texts().Select(job => int.Parse(job, null) - 1)]), (long)result["makespan"]!);
    }

    [Fact]
    public async Task A_lone_matrix_and_a_list_of_orders_are_a_line_of_one_machine()
    {
        var (orders, matrix) = (folder.Write("orders.csv", "order,product,minutes\nB-1,B,60\nA-1,A,60"), folder.Write("matrix.csv", ",A,B\nA,,20\nB,50,"));
        var output = (await WorkerProcess.CommandAsync("plan", "--orders", orders, "--changeovers", matrix, "--out", folder["plan.json"])).Success;

        Assert.Matches(@"Changeovers +20 min +50 min", output);
        Assert.Equal(["A-1", "B-1"], JsonNode.Parse(await File.ReadAllTextAsync(folder["plan.json"]))!["sequence"].Texts());
    }

    [Fact]
    public async Task Bad_input_and_bad_usage_exit_with_2_and_a_failure_with_1_each_saying_why()
    {
        var (orders, matrix) = (folder.Write("orders.csv", "order,product,qty\n1,A,x"), folder.Write("matrix.csv", ",A,B\nA,,?\nB,5,"));
        (string[] Arguments, int ExitCode, string Cause)[] cases =
        [
            (["plan", "--orders", orders, "--changeovers", matrix], 2, $"{orders}, row 2, column C (qty): Expected a number, but found 'x'.\n{matrix}, row 2, column C (B)"),
            (["plan", "--orders", orders, "--out", orders], 2, "would be overwritten"),
            (["solve", folder["none"]], 2, "There is no such file"),
            (["solve", orders, "--threads", "0"], 2, "--threads"),
            (["history", "--data", folder.Path], 2, "There is no flowshop.db"),
            (["import", "orders", orders, "--line", "L", "--url", shared.Worker.Url], 2, "row 2, column C"),
            (["ping", "--url", $"http://127.0.0.1:{Loopback.FreePort()}"], 1, "No worker answers"),
        ];
        foreach (var (arguments, exitCode, cause) in cases)
        {
            var outcome = await WorkerProcess.CommandAsync(arguments);
            Says(cause, outcome.Errors);
            Assert.Equal((exitCode, ""), (outcome.ExitCode, outcome.Output));
        }
    }

    /// <summary>Blocks marked "sh example" run in order, in a folder with the samples, against a worker.</summary>
    [Fact]
    public async Task The_examples_in_the_docs_run()
    {
        Directory.CreateSymbolicLink(folder["samples"], Folder.InRepository("samples"));
        string[] pages = [Folder.InRepository("README.md"), .. Directory.GetFiles(Folder.InRepository("docs"), "*.md").OrderBy(page => !page.EndsWith("messages.md", StringComparison.Ordinal))];
        var examples = pages.SelectMany(page => Example().Matches(File.ReadAllText(page))).Select(match => match.Groups[1].Value).ToList();
        foreach (var example in examples)
        {
            var script = "curl() { command curl --noproxy '*' -sS --fail-with-body \"$@\"; }\n" + example.Replace("http://127.0.0.1:5080", shared.Worker.Url, StringComparison.Ordinal);
            var outcome = await Child.RunAsync("bash", ["-euc", script], [new("PATH", $"{AppContext.BaseDirectory}:{Environment.GetEnvironmentVariable("PATH")}"), new("FlowShop__Data", shared.Worker.Data)], folder.Path);
            Assert.True(outcome.ExitCode == 0, $"{example}\n{outcome}");
            await Wait.UntilAsync(async () => (await shared.Worker.ItemsAsync("/api/lines")).All(line => (long)line!["plannedRevision"]! == (long)line["inputRevision"]!));
        }

        Assert.InRange(examples.Count, 6, 100);
    }

    [GeneratedRegex("^```sh example\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Example();
}
