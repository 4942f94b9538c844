using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using FlowShop.Planning;
using FlowShop.Solver;

namespace FlowShop.Files.Instances;

/// <summary>
/// Reads one instance: the counts of jobs and machines; processing times in a row per job, plain or as machine and
/// time pairs, or in a row per machine; then, if there is more, a setup matrix for each machine.
/// </summary>
internal sealed partial class InstanceLayout
{
    private readonly NumberLines text;
    private readonly List<TextLine> rows;
    private readonly List<TextLine> labels;
    private readonly int jobs;
    private readonly int machines;
    private readonly bool countsOnTwoLines;

    public InstanceLayout(NumberLines text, List<TextLine> lines)
    {
        this.text = text;
        lines = [.. lines.SkipWhile(line => line.Text is not null)];
        if (lines.Count == 0)
        {
            throw new BadInputException("line 1", "Expected the number of jobs and the number of machines, but the file has no line of whole numbers.");
        }

        labels = lines.FindAll(line => line.Text is not null);
        if (labels.Find(line => !Label().IsMatch(line.Text!)) is { Word: { } word } bad)
        {
            throw At(bad, $"Expected a whole number from 0 to {int.MaxValue}, but found {Remarks.Quote(word)}.");
        }

        rows = lines.FindAll(line => line.Text is null);
        countsOnTwoLines = rows is [{ Count: 1 }, { Count: 1 }, ..];
        if (!countsOnTwoLines && rows[0].Count is < 2 or > 5)
        {
            throw At(rows[0], $"Expected the number of jobs and the number of machines, but found {rows[0].Count} numbers.");
        }

        (jobs, machines) = (text[rows[0]][0], countsOnTwoLines ? text[rows[1]][0] : text[rows[0]][1]);
        if (jobs > Limits.OpenOrders || machines is < 1 or > Limits.Machines)
        {
            throw At(rows[0], $"This has {jobs} jobs on {machines} machines; the limits are {Limits.OpenOrders:N0} jobs and 1 to {Limits.Machines} machines.");
        }

        rows.RemoveRange(0, countsOnTwoLines ? 2 : 1);
        LastLine = lines[^1];
    }

    private TextLine LastLine { get; }

    public Problem Read(RowsAre? said)
    {
        var width = rows.FirstOrDefault().Count;
        var paired = width == 2 * machines && (width != jobs || (rows.Count != machines && IsPaired(rows[0], Math.Min(text[rows[0]][0], 1))));
        var byMachine = !paired && jobs > 0 && width == jobs && (jobs != machines || SquareRows(said) == RowsAre.Machines);
        var timeRows = Take(0, byMachine ? machines : jobs, byMachine ? jobs : paired ? 2 * machines : machines, "processing times");
        var hasSetups = rows.Count > timeRows.Count || labels.Exists(label => label.Text!.StartsWith("SSD", StringComparison.OrdinalIgnoreCase));
        if (hasSetups && jobs > Limits.MatrixProducts)
        {
            throw At(LastLine, $"This has setups between {jobs} jobs; the limit is {Limits.MatrixProducts:N0}.");
        }

        var setupRows = Take(timeRows.Count, hasSetups ? machines * jobs : 0, jobs, "setups");
        if (rows.Count > timeRows.Count + setupRows.Count)
        {
            throw At(rows[timeRows.Count + setupRows.Count], $"The instance of {jobs} jobs on {machines} machines is complete before this line.");
        }

        var builder = hasSetups ? new ProblemBuilder(jobs, machines) : new ProblemBuilder(new int[jobs], machines);
        SetProcessing(builder, timeRows, paired, byMachine);
        SetSetups(builder, setupRows);
        return builder.Build();
    }

    private static BadInputException At(TextLine line, string problem) => new($"line {line.Number}", problem);

    [GeneratedRegex(@"^(SSD|M\s*[0-9]+|processing times\s*:?|\+\+\+.*)$", RegexOptions.IgnoreCase)]
    private static partial Regex Label();

    /// <summary>The layouts that have setups, or their counts on two lines, have a row per job.</summary>
    private RowsAre SquareRows(RowsAre? said) => said ?? (jobs == 1 || countsOnTwoLines || rows.Count > jobs
        ? RowsAre.Jobs
        : throw At(rows[0], "There are as many jobs as machines, so a row could be either. Say which with --rows jobs or --rows machines."));

    private bool IsPaired(TextLine row, int firstMachine) => Enumerable.Range(0, machines).All(machine => text[row][2 * machine] == machine + firstMachine);

    private List<TextLine> Take(int first, int count, int width, string what)
    {
        var taken = rows.GetRange(first, Math.Min(count, rows.Count - first));
        return taken.Find(row => row.Count != width) is { Count: > 0 } wrong
            ? throw At(wrong, $"Expected {width} numbers in this row of {what}, for {jobs} jobs on {machines} machines, but found {wrong.Count}.")
            : taken.Count < count ? throw At(LastLine, $"The file ends after {taken.Count} of the {count} rows of {what}.") : taken;
    }

    private void SetProcessing(ProblemBuilder builder, List<TextLine> timeRows, bool paired, bool byMachine)
    {
        foreach (var (index, row) in timeRows.Index())
        {
            if (paired && !IsPaired(row, Math.Min(text[timeRows[0]][0], 1)))
            {
                throw At(row, "Expected machine and time pairs with the machines in order: in a flow shop every job takes the same route.");
            }

            for (var column = 0; column < (byMachine ? jobs : machines); column++)
            {
                builder.SetProcessing(byMachine ? column : index, byMachine ? index : column, text[row][paired ? (2 * column) + 1 : column]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetSetups(ProblemBuilder builder, List<TextLine> setupRows)
    {
        for (var from = 0; from < jobs && setupRows.Count > 0; from++)
        {
            for (var machine = 0; machine < machines; machine++)
            {
                var times = text[setupRows[(machine * jobs) + from]];
                for (var to = 0; to < jobs; to++)
                {
                    // No job follows itself, and some files put a huge number there.
                    builder.SetSetup(from, to, machine, from == to ? 0 : times[to]);
                }
            }
        }
    }
}
