using System.ComponentModel;
using System.Net;
using FlowShop.Planning;
using FlowShop.Storage.Engines;
using FlowShop.Worker.Nightly;

namespace FlowShop.Worker.Hosting;

/// <summary>Reads the settings at start, and names every one that is misspelt or out of range. It never quotes a secret.</summary>
internal static class SettingsReader
{
    private const int ShortestSecret = 16;

    /// <exception cref="BadInputException">With all that is wrong.</exception>
    public static WorkerSettings Read(IConfiguration configuration)
    {
        var (section, remarks) = (configuration.GetSection(WorkerSettings.Section), new Remarks());
        CheckShape(section, typeof(WorkerSettings), remarks);
        var settings = new WorkerSettings();
        if (remarks.ErrorCount == 0)
        {
            section.Bind(settings);
            settings.Urls = ((string?[])[settings.Urls, configuration["urls"], WorkerSettings.DefaultUrl]).First(urls => !string.IsNullOrWhiteSpace(urls));
            (settings.RabbitMq, settings.Postgres) = (settings.RabbitMq is "" ? null : settings.RabbitMq, settings.Postgres is "" ? null : settings.Postgres);
            CheckValues(settings, Require);
            var endpoints = configuration.GetSection("Kestrel:Endpoints").GetChildren().Select(endpoint => endpoint["Url"] ?? "");
            CheckAddresses(settings, [.. settings.Urls!.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries), .. endpoints], Require);
        }

        return remarks.ErrorCount == 0 ? settings : throw new BadInputException(remarks.Errors);

        void Require(bool holds, string name, string problem)
        {
            if (!holds)
            {
                remarks.Error($"{WorkerSettings.Section}:{name}", problem);
            }
        }
    }

    public static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase) || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    private static void CheckShape(IConfigurationSection section, Type type, Remarks remarks)
    {
        var (isValue, isKeys) = (type == typeof(string) || type.IsValueType, type == typeof(Dictionary<string, KeySettings>));
        if (section.Value is { } text && (isValue ? !TypeDescriptor.GetConverter(type).IsValid(text) : text != ""))
        {
            var expected = !isValue ? "settings under this name, not a value" : type == typeof(bool) ? "true or false" : type == typeof(double) ? "a number" : "a whole number";
            remarks.Error(section.Path, $"Expected {expected}{(isValue ? $", but found {Remarks.Quote(text)}" : "")}.");
        }

        var known = isValue ? [] : type.GetProperties();
        foreach (var child in section.GetChildren())
        {
            if ((isKeys ? typeof(KeySettings) : Array.Find(known, property => property.Name.Equals(child.Key, StringComparison.OrdinalIgnoreCase))?.PropertyType) is { } childType)
            {
                CheckShape(child, childType, remarks);
            }
            else
            {
                remarks.Error(child.Path, $"There is no such setting.{(isValue ? "" : $" {section.Path} has {string.Join(", ", known.Select(property => property.Name))}.")}");
            }
        }
    }

    private static void CheckValues(WorkerSettings settings, Action<bool, string, string> require)
    {
        require(!string.IsNullOrWhiteSpace(settings.Data), "Data", "Expected a folder.");
        require(settings.Change.BudgetMs is >= 1 and <= 600_000, "Change:BudgetMs", "Expected milliseconds from 1 to 600000.");
        require(settings.Change.Iterations is null or >= 0, "Change:Iterations", "Expected 0 or more.");
        require(settings.Nightly.BudgetMs is >= 1 and <= 86_400_000, "Nightly:BudgetMs", "Expected milliseconds from 1 to 86400000.");
        require(NightlyTrigger.IsCron(settings.Nightly.Cron), "Nightly:Cron", $"{Remarks.Quote(settings.Nightly.Cron)} is no Quartz cron expression. One begins with the seconds, as in 0 0 2 * * ?");
        require(string.IsNullOrEmpty(settings.Nightly.TimeZone) || TimeZoneInfo.TryFindSystemTimeZoneById(settings.Nightly.TimeZone, out _), "Nightly:TimeZone", "Expected a time zone that this host knows, such as Europe/Berlin.");
        require(settings.Solver.Threads is >= 1 and <= 256, "Solver:Threads", "Expected 1 to 256.");
        require(settings.Retention.SentEventDays is >= 0 and <= 36_500, "Retention:SentEventDays", "Expected days from 0 to 36500.");
        require(settings.Retention.RejectedBodyDays is >= 0 and <= 36_500, "Retention:RejectedBodyDays", "Expected days from 0 to 36500.");
        foreach (var (name, key) in settings.Keys)
        {
            require(key.Secret.Length >= ShortestSecret && key.Secret.All(letter => letter is > ' ' and <= '~'), $"Keys:{name}:Secret", $"Expected {ShortestSecret} or more printable ASCII characters without spaces, such as from: openssl rand -hex 24");
            require(key.Access is "read-only" or "read-write", $"Keys:{name}:Access", "Expected read-only or read-write.");
            require(settings.Keys.Values.Count(other => other.Secret == key.Secret) == 1, $"Keys:{name}:Secret", "Two keys have this secret, so the audit could not tell them apart.");
        }
    }

    private static void CheckAddresses(WorkerSettings settings, string[] urls, Action<bool, string, string> require)
    {
        foreach (var url in urls)
        {
            var address = Parsed(() => BindingAddress.Parse(url));
            var valid = address is { Scheme: "http" or "https", PathBase: "", Port: >= 0 and <= ushort.MaxValue } && (address.Host.StartsWith('[') || !address.Host.Contains(':', StringComparison.Ordinal));
            require(valid, "Urls", $"{Remarks.Quote(Secrets.Hide(url))} is no address to listen on. Expected one such as {WorkerSettings.DefaultUrl}.");
            require(!valid || settings.Keys.Count > 0 || IsLoopback(address!.Host), "Keys", $"Listening on {url} reaches beyond this machine, so it needs keys. "
                + "Set FlowShop__Keys__NAME__Secret and FlowShop__Keys__NAME__Access=read-write, or listen on 127.0.0.1.");
        }

        require(
            settings.RabbitMq is null || (Uri.TryCreate(settings.RabbitMq, UriKind.Absolute, out var broker) && broker is { Scheme: "amqp" or "amqps", Host.Length: > 0 }),
            "RabbitMq",
            "Expected a URL such as amqp://user:password@host:5672/vhost, or amqps://. Signs such as @ / # in the password need %-escapes.");
        require(settings.Postgres is null || Parsed(() => PostgresStore.Parse(settings.Postgres)) is not null, "Postgres", "Expected a connection string such as Host=db;Database=flowshop;Username=flowshop;Password=…, or a postgres:// URL.");
    }

    private static T? Parsed<T>(Func<T> parse)
        where T : class
    {
        try
        {
            return parse();
        }
        catch (FormatException)
        {
            return null;
        }
    }
}
