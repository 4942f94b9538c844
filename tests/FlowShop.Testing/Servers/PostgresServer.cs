using DotNet.Testcontainers.Containers;
using Npgsql;
using Testcontainers.PostgreSql;

namespace FlowShop.Testing;

internal sealed class PostgresServer : Server
{
    public const string Password = "test-database-password";

    /// <summary>The connection string of a new database, which is empty unless a dump fills it.</summary>
    public async Task<string> NewDatabaseAsync(string? dump = null)
    {
        var name = $"test_{Guid.NewGuid():N}";
        await ExecuteAsync($"CREATE DATABASE {name}");
        if (dump is not null)
        {
            await ExecuteAsync(dump, name);
        }

        return Connection(name);
    }

    protected override IContainer BuildContainer() => new PostgreSqlBuilder("postgres:17").WithPassword(Password).WithCreateParameterModifier(OnLoopback(5432)).Build();

    protected override async Task<Child> LaunchAsync()
    {
        if (!Directory.Exists(Home["data"]))
        {
            var passwordFile = Home.Write("password", Password);
            _ = Environment.IsPrivilegedProcess ? (await Child.RunAsync("chown", ["-R", "postgres", Home.Path])).Success : "";
            using var init = Run("initdb", "-D", Home["data"], "-U", "postgres", "-E", "UTF8", "--locale", "C", "--auth", "scram-sha-256", "--pwfile", passwordFile, "--no-sync");
            _ = (await init.ExitAsync()).Success;
        }

        return Run("postgres", "-D", Home["data"], "-p", $"{Port}", "-c", "listen_addresses=127.0.0.1", "-c", "unix_socket_directories=", "-c", "max_connections=200");
    }

    protected override async Task<bool> AnswersAsync() => await ExecuteAsync("SELECT 1") is 1;

    /// <summary>An immediate shutdown, after which it recovers as from a crash.</summary>
    protected override Task CrashAsync(Child process)
    {
        process.Signal(Child.Quit);
        return process.ExitAsync();
    }

    /// <summary>Debian keeps the programs off the path, and they refuse to run as root.</summary>
    private static Child Run(string name, params string[] arguments)
    {
        var program = (Directory.Exists("/usr/lib/postgresql") ? Directory.GetDirectories("/usr/lib/postgresql") : []).Select(version => $"{version}/bin/{name}").Where(File.Exists).Max() ?? name;
        return Environment.IsPrivilegedProcess ? new Child("setpriv", ["--reuid=postgres", "--regid=postgres", "--clear-groups", program, .. arguments]) : new Child(program, arguments);
    }

    private string Connection(string database) => $"Host=127.0.0.1;Port={Port};Database={database};Username=postgres;Password={Password}";

    private async Task<object?> ExecuteAsync(string sql, string database = "postgres")
    {
        await using var connection = new NpgsqlConnection($"{Connection(database)};Pooling=false;GSS Encryption Mode=Disable");
        await connection.OpenAsync();
        await using var command = new NpgsqlCommand(sql, connection);
        return await command.ExecuteScalarAsync();
    }
}
