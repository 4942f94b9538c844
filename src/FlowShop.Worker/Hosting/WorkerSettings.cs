using FlowShop.Planning;

namespace FlowShop.Worker.Hosting;

/// <summary>The FlowShop section of the configuration. docs/settings.md explains each.</summary>
internal sealed class WorkerSettings
{
    public const string Section = "FlowShop";
    public const string DefaultUrl = "http://127.0.0.1:5080";
    public const string DefaultData = "flowshop-data";

    public string Data { get; set; } = DefaultData;

    public string? Urls { get; set; }

    public string? RabbitMq { get; set; }

    public string? Postgres { get; set; }

    public bool Demo { get; set; }

    public bool JsonLogs { get; set; }

    public ChangeSettings Change { get; } = new();

    public NightlySettings Nightly { get; } = new();

    public SolverSettings Solver { get; } = new();

    public RetentionSettings Retention { get; } = new();

    /// <summary>By name, which goes into the audit.</summary>
    public Dictionary<string, KeySettings> Keys { get; } = [];

    /// <summary>appsettings.json beside the program, then in the current folder, then the environment.</summary>
    public static IConfigurationBuilder Sources(IConfigurationBuilder configuration)
    {
        foreach (var file in ((string[])[AppContext.BaseDirectory, Environment.CurrentDirectory]).Select(folder => Path.Combine(folder, "appsettings.json")).Where(File.Exists))
        {
            try
            {
                configuration.AddConfiguration(new ConfigurationBuilder().AddJsonFile(file).Build());
            }
            catch (InvalidDataException error)
            {
                throw new BadInputException(file, $"This is not valid JSON. {error.GetBaseException().Message}");
            }
        }

        return configuration.AddEnvironmentVariables("ASPNETCORE_").AddEnvironmentVariables();
    }
}

internal sealed class ChangeSettings
{
    public int BudgetMs { get; set; } = 200;

    /// <summary>Replaces the budget, which makes solves repeatable.</summary>
    public int? Iterations { get; set; }
}

internal sealed class NightlySettings
{
    public string Cron { get; set; } = "0 0 2 * * ?";

    /// <summary>The host's if not set.</summary>
    public string? TimeZone { get; set; }

    public int BudgetMs { get; set; } = 60_000;

    public TimeZoneInfo Zone() => string.IsNullOrEmpty(TimeZone) ? TimeZoneInfo.Local : TimeZoneInfo.FindSystemTimeZoneById(TimeZone);
}

internal sealed class SolverSettings
{
    public bool PaperOnly { get; set; }

    public int Threads { get; set; } = Math.Min(Environment.ProcessorCount, 256);

    /// <summary>Random for each solve if not set.</summary>
    public long? Seed { get; set; }
}

internal sealed class RetentionSettings
{
    public double SentEventDays { get; set; } = 7;

    public double RejectedBodyDays { get; set; } = 30;
}

internal sealed class KeySettings
{
    public string Secret { get; set; } = "";

    /// <summary>read-only or read-write.</summary>
    public string Access { get; set; } = "read-only";
}
