using System.CommandLine;
using FlowShop.Planning;
using FlowShop.Planning.Insight;
using FlowShop.Storage;

namespace FlowShop.Worker.Cli;

/// <summary>The command could not do its work, through no fault of its input.</summary>
internal sealed class FailedException(string message) : Exception(message);

/// <summary>The commands, and how their faults become messages and exit codes.</summary>
internal static class CommandLine
{
    public const int Done = 0;
    public const int Failed = 1;
    public const int BadInput = 2;

    public static async Task<int> RunAsync(string[] args)
    {
        var root = new RootCommand("Schedules a production line on which changeovers depend on the sequence.")
        {
            ServeCommand.Create(), PlanCommand.Create(), ImportCommand.Create(), SolveCommand.Create(),
            HistoryCommand.Create(), AuditCommand.Create(), CopyCommands.Backup(), CopyCommands.Copy(), PingCommand.Create(),
        };

        // An id may begin with @, which would otherwise name a file of arguments.
        var parsed = root.Parse(args.Length == 0 ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        try
        {
            return parsed.Action is System.CommandLine.Invocation.ParseErrorAction
                ? Fail(BadInput, [.. parsed.Errors.Select(error => Hosting.Secrets.Hide(error.Message)), "Add --help to see the options."])
                : await parsed.InvokeAsync(new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
        }
        catch (BadInputException error)
        {
            return Fail(BadInput, error.Errors.Select(fault => fault.Path == "$" ? fault.Message : $"{fault.Path}: {fault.Message}"));
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            return Fail(BadInput, [error.Message]);
        }
        catch (Exception error) when (error is FailedException or StoreException or StoreUnavailableException or IOException or UnauthorizedAccessException)
        {
            return Fail(Failed, [error.Message]);
        }
    }

    public static void Warn(IEnumerable<string> warnings) => warnings.ToList().ForEach(warning => Console.Error.WriteLine($"warning: {Wording.OneLine(warning)}"));

    /// <summary>As bytes, so that JSON stays UTF-8 whatever the terminal's code page.</summary>
    public static void PrintJson(ReadOnlySpan<byte> json)
    {
        using var output = Console.OpenStandardOutput();
        output.Write(json);
        output.Write("\n"u8);
    }

    /// <summary>A whole number option with limits.</summary>
    public static Option<long?> Count(string name, string description, long least, long most)
    {
        var option = new Option<long?>(name) { Description = description, HelpName = "N" };
        option.CustomParser = result =>
        {
            var valid = long.TryParse(result.Tokens[0].Value, out var value) && value >= least && value <= most;
            if (!valid)
            {
                result.AddError($"{name}: Expected a whole number from {least} to {most}, but found {Remarks.Quote(result.Tokens[0].Value)}.");
            }

            return value;
        };
        return option;
    }

    private static int Fail(int code, IEnumerable<string> lines)
    {
        lines.ToList().ForEach(line => Console.Error.WriteLine(Wording.OneLine(line)));
        return code;
    }
}
