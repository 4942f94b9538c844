using System.Xml.Linq;
using FlowShop.Storage.Engines;
using FlowShop.Storage.Rows;
using Microsoft.AspNetCore.DataProtection.Repositories;
using Microsoft.EntityFrameworkCore;

namespace FlowShop.Worker.Access;

/// <summary>Keeps ASP.NET Core's cookie keys in the store; in memory only, where there are no keys to sign in with.</summary>
internal sealed class CookieKeyRing(Store? store) : IXmlRepository
{
    private readonly List<string> unstored = [];

    public IReadOnlyCollection<XElement> GetAllElements() =>
        (store?.ReadAsync(db => db.CookieKeys.Select(row => row.Xml).ToListAsync()).GetAwaiter().GetResult() ?? unstored).ConvertAll(XElement.Parse);

    public void StoreElement(XElement element, string friendlyName)
    {
        unstored.Add($"{element}");
        store?.WriteAsync([], db => Task.FromResult(db.CookieKeys.Add(new CookieKeyRow { Xml = $"{element}" })), CancellationToken.None).GetAwaiter().GetResult();
    }
}
