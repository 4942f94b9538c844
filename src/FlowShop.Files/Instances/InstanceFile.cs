using System.Globalization;
using System.Text.RegularExpressions;
using FlowShop.Planning;
using FlowShop.Solver;

namespace FlowShop.Files.Instances;

/// <summary>What each row of a square table of processing times stands for, where nothing in the file says.</summary>
internal enum RowsAre
{
    Jobs,
    Machines,
}

/// <summary>A benchmark file: one instance, or several as Taillard and the OR-Library keep them.</summary>
internal sealed partial class InstanceFile
{
    private readonly NumberLines text;
    private readonly List<(string Name, Range Lines, bool IsTaillard)> instances = [];

    public InstanceFile(ReadOnlySpan<byte> bytes)
    {
        text = new NumberLines(bytes);
        var starts = text.Lines.Index().Where(line => line.Item.Text is not null).Select(line => (line.Index, Match: InstanceStart().Match(line.Item.Text!))).Where(line => line.Match.Success).ToList();
        foreach (var (number, (start, match)) in starts.Index())
        {
            var name = match.Groups["name"];
            instances.Add((name.Success ? name.Value : $"{number + 1}", start..(number + 1 < starts.Count ? starts[number + 1].Index : text.Lines.Count), !name.Success));
        }

        if (instances.Count == 0)
        {
            instances.Add(("1", .., false));
        }
    }

    public IReadOnlyList<string> Names => [.. instances.Select(instance => instance.Name)];

    /// <param name="choice">A name, or a number counted from 1. The first if null.</param>
    /// <param name="rows">Settles a square table.</param>
    public Problem Read(string? choice, RowsAre? rows)
    {
        var index = choice is null ? 0 : instances.FindIndex(instance => instance.Name.Equals(choice, StringComparison.OrdinalIgnoreCase));
        index = index < 0 && int.TryParse(choice, CultureInfo.InvariantCulture, out var number) && number > 0 ? number - 1 : index;
        if (index < 0 || index >= instances.Count)
        {
            throw new BadInputException("--instance", $"There is no instance {Remarks.Quote(choice!)}. The file has {instances.Count}: {Remarks.Shorten(string.Join(", ", Names), 400)}.");
        }

        var (start, length) = instances[index].Lines.GetOffsetAndLength(text.Lines.Count);
        return new InstanceLayout(text, text.Lines.GetRange(start, length)).Read(instances[index].IsTaillard ? RowsAre.Machines : rows);
    }

    [GeneratedRegex(@"^(number of jobs\s*,.*|instance\s+(?<name>\S+))$", RegexOptions.IgnoreCase)]
    private static partial Regex InstanceStart();
}
