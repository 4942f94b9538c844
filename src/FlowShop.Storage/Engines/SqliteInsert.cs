using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Storage;

namespace FlowShop.Storage.Engines;

/// <summary>Many rows through one prepared statement. EF writes and prepares a new one for each row, which takes half of a burst's time.</summary>
internal static class SqliteInsert
{
    public static void Run<T>(FlowShopDb db, IReadOnlyList<T> rows)
        where T : class
    {
        var entity = db.Model.FindEntityType(typeof(T))!;
        var properties = entity.GetProperties().ToList();
        using var command = ((SqliteConnection)db.Database.GetDbConnection()).CreateCommand();
        command.Transaction = (SqliteTransaction)db.Database.CurrentTransaction!.GetDbTransaction();

#pragma warning disable CA2100 // The names come from the model.
        command.CommandText = $"""
            INSERT INTO "{entity.GetTableName()}" ({string.Join(", ", properties.Select(property => $"\"{property.GetColumnName()}\""))})
            VALUES ({string.Join(", ", properties.Select(property => $"${property.Name}"))})
            """;
#pragma warning restore CA2100
        var columns = properties.ConvertAll(property =>
            (Parameter: command.Parameters.AddWithValue($"${property.Name}", null), Getter: property.GetGetter(), Convert: property.GetTypeMapping().Converter?.ConvertToProvider));
        foreach (var row in rows)
        {
            foreach (var (parameter, getter, convert) in columns)
            {
                var value = getter.GetClrValue(row);
                parameter.Value = value is null ? DBNull.Value : convert is null ? value : convert(value);
            }

            command.ExecuteNonQuery();
        }
    }
}
