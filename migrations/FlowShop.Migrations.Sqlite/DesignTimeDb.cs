using FlowShop.Storage;
using FlowShop.Storage.Engines;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore.Design;

namespace FlowShop.Migrations.Sqlite;

/// <summary>Lets dotnet ef see the model. It opens no database.</summary>
internal sealed class DesignTimeDb : IDesignTimeDbContextFactory<FlowShopDb>
{
    public FlowShopDb CreateDbContext(string[] args) => new(SqliteStore.Options("design", SqliteOpenMode.Memory));
}
