// Releases two orders, and prints each new schedule until Enter is pressed:
// dotnet run -- amqp://user:password@localhost
using FlowShop.Contracts;
using MassTransit;
using Microsoft.Extensions.DependencyInjection;

await using var services = new ServiceCollection().AddMassTransit(setup =>
{
    setup.DisableUsageTelemetry();
    setup.UsingRabbitMq((_, rabbit) =>
    {
        rabbit.Host(new Uri(args[0]));

        // A real subscriber names its queue, so that events wait while it is down.
        rabbit.ReceiveEndpoint(endpoint =>
        {
            // Events are plain JSON, without an envelope.
            endpoint.UseRawJsonDeserializer();
            endpoint.Handler<ScheduleUpdated>(context =>
                Console.Out.WriteLineAsync($"{context.Message.LineId} version {context.Message.Version}: {string.Join(' ', context.Message.Sequence)}"));
        });
    });
}).BuildServiceProvider();

var bus = services.GetRequiredService<IBusControl>();
await bus.StartAsync();
await bus.Publish(new LineConfigured { LineId = "dotnet-line", Machines = ["mix", "fill"] });
await bus.Publish(new OrdersReleased
{
    LineId = "dotnet-line",
    Orders =
    [
        new() { OrderId = "A-1", ProductId = "A", Minutes = new Dictionary<string, double> { ["mix"] = 60, ["fill"] = 20 } },
        new() { OrderId = "B-1", ProductId = "B", Minutes = new Dictionary<string, double> { ["mix"] = 15, ["fill"] = 45.5 }, DueAt = DateTimeOffset.Now.AddHours(2) },
    ],
});

Console.ReadLine();
await bus.StopAsync();
