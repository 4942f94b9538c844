using Microsoft.Extensions.Configuration;

namespace FlowShop.Benchmarks;

/// <summary>Options given as --name value.</summary>
internal sealed class Arguments(string[] args)
{
    private readonly IConfiguration values = new ConfigurationBuilder().AddCommandLine(args).Build();

    public string? this[string name] => values[name];

    public T Get<T>(string name, T fallback) => values.GetValue(name, fallback)!;

    public string Required(string name) => values[name] ?? throw new ArgumentException($"This benchmark needs --{name}.");
}
