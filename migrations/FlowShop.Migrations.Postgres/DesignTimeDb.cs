using FlowShop.Storage;
using FlowShop.Storage.Engines;
using Microsoft.EntityFrameworkCore.Design;

namespace FlowShop.Migrations.Postgres;

/// <summary>Lets dotnet ef see the model. It opens no database.</summary>
internal sealed class DesignTimeDb : IDesignTimeDbContextFactory<FlowShopDb>
{
    public FlowShopDb CreateDbContext(string[] args) => new(PostgresStore.Options("Host=localhost"));
}
