using System.CommandLine;
using FlowShop.Planning;
using FlowShop.Storage.Engines;
using FlowShop.Worker.Hosting;

namespace FlowShop.Worker.Cli;

/// <summary>The options that name a store. Without them it is the one that the settings name.</summary>
internal sealed class StoreOptions
{
    public Option<string> Data { get; } = new("--data") { Description = $"The folder of the SQLite database. [default: {WorkerSettings.DefaultData}]", HelpName = "DIR" };

    public Option<string> Postgres { get; } = new("--postgres") { Description = "A PostgreSQL connection string or URL, instead of SQLite.", HelpName = "CONNECTION" };

    public static PostgresStore OpenPostgres(string connection)
    {
        try
        {
            return new PostgresStore(connection);
        }
        catch (FormatException error)
        {
            throw new BadInputException("--postgres", error.Message);
        }
    }

    public void AddTo(Command command) => Array.ForEach([Data, Postgres], command.Add);

    /// <summary>For reading beside a running worker: it neither locks the folder nor migrates.</summary>
    public async Task<Store> VisitAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var settings = WorkerSettings.Sources(new ConfigurationBuilder()).Build().GetSection(WorkerSettings.Section);
        var (data, postgres) = (parsed.GetValue(Data), parsed.GetValue(Postgres));
        Store store = (postgres ?? (data is null ? settings[nameof(WorkerSettings.Postgres)] : null)) is { Length: > 0 } connection
            ? OpenPostgres(connection)
            : SqliteStore.Visit(data ?? settings[nameof(WorkerSettings.Data)] ?? WorkerSettings.DefaultData);
        await store.RequireCurrentAsync(cancellation);
        return store;
    }
}
