using System.CommandLine;
using FlowShop.Worker.Hosting;

namespace FlowShop.Worker.Cli;

internal static class ServeCommand
{
    private static readonly StoreOptions Store = new();
    private static readonly Option<string> Urls = new("--urls") { Description = $"Where to listen. Beyond loopback it needs keys. [default: {WorkerSettings.DefaultUrl}]", HelpName = "URL" };
    private static readonly Option<string> RabbitMq = new("--rabbitmq") { Description = "The broker. Without one, messages come by HTTP only.", HelpName = "AMQP_URL" };
    private static readonly Option<bool> Demo = new("--demo") { Description = "Load a drinks line and keep releasing orders to it." };

    public static Command Create()
    {
        var command = new Command("serve", "Run the worker: messages in, schedules out, with the planner's page.") { Urls, RabbitMq, Demo };
        Store.AddTo(command);
        command.SetAction(async (parsed, cancellation) =>
        {
            var options = new Dictionary<string, string?>
            {
                [nameof(WorkerSettings.Data)] = parsed.GetValue(Store.Data),
                [nameof(WorkerSettings.Postgres)] = parsed.GetValue(Store.Postgres),
                [nameof(WorkerSettings.Urls)] = parsed.GetValue(Urls),
                [nameof(WorkerSettings.RabbitMq)] = parsed.GetValue(RabbitMq),
                [nameof(WorkerSettings.Demo)] = parsed.GetValue(Demo) ? "true" : null,
            };
            await WorkerHost.RunAsync(options.Where(option => option.Value is not null).ToDictionary(option => $"{WorkerSettings.Section}:{option.Key}", option => option.Value), cancellation);
            return CommandLine.Done;
        });
        return command;
    }
}
