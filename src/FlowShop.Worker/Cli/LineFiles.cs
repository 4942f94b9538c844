using System.Text.Json.Nodes;
using FlowShop.Contracts;
using FlowShop.Files.Importing;
using FlowShop.Planning;
using FlowShop.Planning.Line;
using FlowShop.Planning.Messages;
using FlowShop.Planning.Reading;

namespace FlowShop.Worker.Cli;

/// <summary>The files of one plan, made into a line by the same messages that a worker would get.</summary>
internal sealed class LineFiles(string orders, string? products, string[] changeovers, string? settings)
{
    private readonly List<MessageError> errors = [];
    private readonly List<(string Path, Import Import)> imports = [];

    public IEnumerable<string> Paths => ((string?[])[orders, products, settings, .. changeovers]).OfType<string>();

    /// <exception cref="BadInputException">With the errors of all the files.</exception>
    public LineState Read(ImportOptions options)
    {
        var configured = settings is null ? null : InputFile.Read(settings, Limits.MessageBytes, ReadSettings);
        var machines = (configured?.Message as ConfigureLine)?.Settings.Machines;
        var shared = options with { LineId = options.LineId ?? configured?.LineId, RequiresChosenColumns = false };
        CommandLine.Warn(configured?.Remarks.Warnings ?? []);
        Add(ImportKind.Products, products, shared with { KnownMachines = machines ?? [] });
        Add(ImportKind.Orders, orders, shared with { KnownMachines = machines ?? Machines() });
        var timed = Machines();
        foreach (var path in changeovers)
        {
            // Several files, each named for its machine, need no option.
            var known = shared with { KnownMachines = machines ?? timed };
            Add(ImportKind.Changeovers, path, known with { Machine = options.Machine ?? (changeovers.Length > 1 ? MachineInName(path, known) : null) });
        }

        RequireUsed(options);
        if (errors.Count > 0)
        {
            throw new BadInputException(errors);
        }

        var lineId = shared.LineId ?? imports.Select(file => file.Import.LineId).FirstOrDefault(id => id is not null) ?? "line";
        machines ??= timed.Count > 0 ? timed : Machines() is { Count: > 0 } tabled ? tabled : [options.Machine ?? MachineColumn.OnlyMachine];
        if (timed.Count == 0)
        {
            TakeNoTime(machines);
        }

        var book = new LineBook(lineId);
        book.Apply((configured ?? MessageReader.Read(ConfigureLine.Name, Json.Write(new { machines }), lineId)).Accepted());
        var messages = imports.SelectMany(file => file.Import.For(lineId), (file, body) => MessageReader.Read(file.Import.Name, body).Accepted()).ToList();
        book.Apply(messages);
        CommandLine.Warn(messages.SelectMany(message => message.Remarks.Warnings).Distinct());
        return book.State();
    }

    /// <summary>The file need not name its line.</summary>
    private static ReadMessage ReadSettings(byte[] bytes) =>
        MessageReader.Read(ConfigureLine.Name, bytes, lineId: "") is var read && read.Message is null ? throw new BadInputException(read.Remarks.Errors) : read;

    private static string? MachineInName(string path, ImportOptions options)
    {
        var name = Path.GetFileNameWithoutExtension(path);
        return options.KnownMachine(name) ?? (name.Split('_', '-', ' ', '.').Select(options.KnownMachine).OfType<string>().ToList() is [var only] ? only : null);
    }

    private List<string> Machines() => [.. imports.SelectMany(file => file.Import.Machines).Distinct()];

    private void Add(ImportKind kind, string? path, ImportOptions options)
    {
        try
        {
            if (path is not null)
            {
                imports.Add((path, InputFile.Read(path, Limits.MessageBytes, bytes => Import.Read(kind, bytes, options))));
                CommandLine.Warn(imports[^1].Import.Warnings.Select(warning => $"{path}: {warning}"));
            }
        }
        catch (BadInputException error)
        {
            errors.AddRange(error.Errors);
        }
    }

    /// <summary>The options serve all the files, so a column or sheet need only be in one. No table may replace another.</summary>
    private void RequireUsed(ImportOptions options)
    {
        var choices = new ColumnChoices(options.Columns);
        var unused = choices.Fields.Values.Concat(choices.Machines.Select(choice => choice.Header))
            .Where(header => header != "" && errors.Count == 0 && !imports.Exists(file => file.Import.Headers.Any(text => ColumnChoices.Names(header, text))));
        errors.AddRange([.. unused.Select(header => new MessageError("--column", $"No file has a column {Remarks.Quote(header)}."))]);
        if (options.Sheet is { } sheet && errors.Count == 0 && !imports.Exists(file => file.Import.Sheets.Contains(sheet.Trim(), StringComparer.OrdinalIgnoreCase)))
        {
            errors.Add(new MessageError("--sheet", $"No file has a sheet {Remarks.Quote(sheet)}."));
        }

        var tables = imports.Where(file => file.Import.Name == ChangeChangeovers.Name).SelectMany(file => file.Import.Bodies, (file, body) => (file.Path, Machine: (string?)body["machine"]));
        errors.AddRange(tables.GroupBy(table => table.Machine, table => table.Path).Where(same => same.Count() > 1).Select(same => new MessageError(
            same.Last(), $"{same.First()} also has the changeovers for {(same.Key is null ? "all machines" : $"machine {same.Key}")}. Name each file for its machine, or give it a machine column.")));
    }

    /// <summary>A bare list of orders with a matrix asks only for the best order of changeovers.</summary>
    private void TakeNoTime(IReadOnlyList<string> machines)
    {
        CommandLine.Warn(["No file gives run times or rates, so every order takes no time and only the changeovers are planned."]);
        foreach (var order in imports.Single(file => file.Import.Name == ReleaseOrders.Name).Import.Bodies[0]["orders"]!.AsArray())
        {
            order!["minutes"] = new JsonObject(machines.Select(machine => KeyValuePair.Create(machine, (JsonNode?)0)));
        }
    }
}
