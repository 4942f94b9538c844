using FlowShop.Planning.Line;
using FlowShop.Planning.Reading;

namespace FlowShop.Planning.Messages;

internal sealed record ChangeProducts(IReadOnlyList<Product> Products) : Message
{
    public const string Name = "products-changed";

    public static ChangeProducts Read(Fields fields)
    {
        var revision = fields.Revision();
        return new(fields["products"].List(product => new Product(
            product["productId"].Id(),
            product.Optional("family")?.Id(),
            product["unitsPerHour"].ByMachine(rate => rate.Number(1e-9, 1e15, "a rate above 0")),
            product["fixedMinutes"].ByMachine(minutes => minutes.Duration()))
        { Revision = product.Optional("revision")?.Revision() ?? revision }));
    }

    public override IEnumerable<RecordKey> Touches() => Products.Select(product => product.Key());

    public override void ApplyTo(LineBook book, Remarks remarks)
    {
        foreach (var product in Standing(Products, "Product", remarks))
        {
            book.Replace(product, $"product {product.ProductId}", remarks);
            book.WarnOfUnknown(product.UnitsPerHour.Keys.Concat(product.FixedSeconds.Keys), remarks);
        }
    }

    public override string Describe(string orderId) => $"{Count(Products.Select(product => product.ProductId), "", "product")} changed";
}
