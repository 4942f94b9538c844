using System.CommandLine;

namespace FlowShop.Worker.Cli;

/// <summary>A health check for images that have no curl.</summary>
internal static class PingCommand
{
    public static Command Create()
    {
        var url = WorkerClient.UrlOption();
        var command = new Command("ping", "Exit with 0 if a worker is ready, and 1 if not.") { url };
        command.SetAction(async (parsed, cancellation) =>
        {
            var (status, body) = await WorkerClient.SendAsync(parsed.GetValue(url), "/health/ready", null, cancellation);
            CommandLine.PrintJson(body);
            return status == StatusCodes.Status200OK ? CommandLine.Done : CommandLine.Failed;
        });
        return command;
    }
}
