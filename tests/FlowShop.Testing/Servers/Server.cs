using Docker.DotNet.Models;
using DotNet.Testcontainers.Containers;

namespace FlowShop.Testing;

/// <summary>A real server on loopback: a container where Docker answers, and otherwise a private process. With neither, starting fails.</summary>
internal abstract class Server : IAsyncDisposable
{
    private static readonly Lazy<Task<bool>> DockerAnswers = new(async () => (await Child.RunAsync("sh", ["-c", "docker info"])).ExitCode == 0);

    private IContainer? container;

    public int Port { get; } = Loopback.FreePort();

    public bool InContainer => container is not null;

    protected Folder Home { get; } = new();

    protected Child? Process { get; private set; }

    /// <summary>Also after a crash, with the data that it had.</summary>
    public async Task StartAsync()
    {
        if (await DockerAnswers.Value)
        {
            await (container ??= BuildContainer()).StartAsync();
        }
        else
        {
            Process = await LaunchAsync();
        }

        await Wait.UntilAsync(async () => Process?.HasExited == true || await AnswersAsync());
        if (Process?.HasExited == true)
        {
            throw new InvalidOperationException($"{GetType().Name} did not start:\n{Process.Log}");
        }
    }

    /// <summary>Without warning, where it is a private process.</summary>
    public async Task StopAsync()
    {
        await (container?.StopAsync() ?? Task.CompletedTask);
        await (Process is null ? Task.CompletedTask : CrashAsync(Process));
        Process?.Dispose();
        Process = null;
    }

    public virtual async ValueTask DisposeAsync()
    {
        await StopAsync();
        await (container?.DisposeAsync() ?? ValueTask.CompletedTask);
        Home.Dispose();
    }

    protected abstract IContainer BuildContainer();

    protected abstract Task<Child> LaunchAsync();

    protected abstract Task<bool> AnswersAsync();

    protected virtual Task CrashAsync(Child process) => Task.Run(process.Kill);

    /// <summary>A fixed port, which a restart keeps.</summary>
    protected Action<CreateContainerParameters> OnLoopback(int inner) => parameters =>
        (parameters.HostConfig ??= new HostConfig()).PortBindings = new Dictionary<string, IList<PortBinding>> { [$"{inner}/tcp"] = [new PortBinding { HostIP = "127.0.0.1", HostPort = $"{Port}" }] };
}
