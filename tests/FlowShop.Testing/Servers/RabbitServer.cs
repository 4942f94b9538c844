using DotNet.Testcontainers.Containers;
using Testcontainers.RabbitMq;

namespace FlowShop.Testing;

internal sealed class RabbitServer : Server
{
    public const string Password = "test-broker-password";

    private readonly int epmdPort = Loopback.FreePort();
    private Child? epmd;

    public string Url => $"amqp://tester:{Password}@127.0.0.1:{Port}/";

    public override async ValueTask DisposeAsync()
    {
        await base.DisposeAsync();
        epmd?.Dispose();
    }

    protected override IContainer BuildContainer() => new RabbitMqBuilder("rabbitmq:4").WithUsername("tester").WithPassword(Password).WithCreateParameterModifier(OnLoopback(5672)).Build();

    protected override Task<Child> LaunchAsync()
    {
        // One that the broker started for itself would outlive it.
        epmd ??= new Child("epmd", ["-port", $"{epmdPort}", "-address", "127.0.0.1"]);

        // Debian's command on the path is a wrapper for the system's own broker.
        const string Debian = "/usr/lib/rabbitmq/bin/rabbitmq-server";
        return Task.FromResult(new Child(File.Exists(Debian) ? Debian : "rabbitmq-server", [], new Dictionary<string, string>
        {
            ["HOME"] = Home.Path,
            ["RABBITMQ_MNESIA_BASE"] = Home["data"],
            ["RABBITMQ_LOG_BASE"] = Home["log"],
            ["RABBITMQ_ENABLED_PLUGINS_FILE"] = Home.Write("plugins", "[]."),
            ["RABBITMQ_CONFIG_FILE"] = Home.Write("rabbit.conf", $"listeners.tcp.1 = 127.0.0.1:{Port}\ndefault_user = tester\ndefault_pass = {Password}\n"),
            ["RABBITMQ_NODENAME"] = $"test{Port}@localhost",
            ["RABBITMQ_DIST_PORT"] = $"{Loopback.FreePort()}",
            ["ERL_EPMD_PORT"] = $"{epmdPort}",
            ["ERL_EPMD_ADDRESS"] = "127.0.0.1",
            ["RABBITMQ_SERVER_ADDITIONAL_ERL_ARGS"] = "-kernel inet_dist_use_interface {127,0,0,1} +sbwt none +sbwtdcpu none +sbwtdio none",
        }, Home.Path));
    }

    protected override async Task<bool> AnswersAsync()
    {
        await using var client = await BareClient.ConnectAsync(Url);
        return true;
    }
}
