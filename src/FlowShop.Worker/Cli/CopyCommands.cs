using System.CommandLine;
using FlowShop.Planning;
using FlowShop.Storage.Engines;

namespace FlowShop.Worker.Cli;

internal static class CopyCommands
{
    /// <summary>A backup is itself a data folder, from either database, so restoring is starting on it or copying it in.</summary>
    public static Command Backup()
    {
        var (source, target) = (new StoreOptions(), new Option<string>("--out") { Description = "A new folder for the copy. [default: flowshop-backup-TIME]", HelpName = "DIR" });
        var command = new Command("backup", "Copy the whole record into a new data folder. The worker may be running.") { target };
        source.AddTo(command);
        command.SetAction(async (parsed, cancellation) =>
        {
            var folder = Path.TrimEndingDirectorySeparator(Path.GetFullPath(parsed.GetValue(target) is { Length: > 0 } named ? named : $"flowshop-backup-{DateTime.UtcNow:yyyyMMdd-HHmmss}"));
            if (File.Exists(folder) || File.Exists(Path.Combine(folder, SqliteStore.FileName)))
            {
                throw new BadInputException("--out", $"{folder} already holds something. Name a new folder; nothing was overwritten.");
            }

            await using var store = await source.VisitAsync(parsed, cancellation);
            await BackUpAsync(store, folder, cancellation);
            Console.WriteLine(folder);
            return CommandLine.Done;
        });
        return command;
    }

    public static Command Copy()
    {
        var options = new StoreOptions();
        (options.Data.Required, options.Postgres.Required) = (true, true);
        (options.Data.Description, options.Postgres.Description) = ("The data folder or backup to copy. Its worker must be stopped.", "An empty PostgreSQL database.");
        var command = new Command("copy", "Copy a SQLite store into PostgreSQL, with its history and hash chains.");
        options.AddTo(command);
        command.SetAction(async (parsed, cancellation) =>
        {
            // Owning the folder keeps a worker from taking orders that the copy would lack.
            var folder = parsed.GetRequiredValue(options.Data);
            await SqliteStore.Visit(folder).DisposeAsync();
            await using var source = SqliteStore.Own(folder);
            await using var target = StoreOptions.OpenPostgres(parsed.GetRequiredValue(options.Postgres));
            await source.MigrateAsync(cancellation);
            Console.WriteLine($"Copied {await StoreCopy.CopyAsync(source, target, cancellation)} rows to {target.Place}.");
            return CommandLine.Done;
        });
        return command;
    }

    /// <summary>The copy gets its name only once it is whole.</summary>
    private static async Task BackUpAsync(Store store, string folder, CancellationToken cancellation)
    {
        var partial = Directory.CreateDirectory(Path.Combine(folder, $"partial-{Guid.NewGuid():N}"));
        try
        {
            var file = Path.Combine(partial.FullName, SqliteStore.FileName);
            if (store is SqliteStore sqlite)
            {
                await sqlite.VacuumIntoAsync(file, cancellation);
            }
            else
            {
                await using var target = SqliteStore.Own(partial.FullName);
                await StoreCopy.CopyAsync(store, target, cancellation);
            }

            File.Move(file, Path.Combine(folder, SqliteStore.FileName));
        }
        finally
        {
            partial.Delete(recursive: true);
        }
    }
}
