using FlowShop.Planning;

namespace FlowShop.Files.Importing;

/// <summary>A column that a table may have, under the names that people give it. A loose name yields to a usual one.</summary>
internal sealed record Field(string Name, string[] Usual, string[] Loose)
{
    public static Field Order { get; } = Of("order", "orderid order orderno ordernr ordernumber ordernum ordercode workorder workorderno productionorder wo job jobid jobno jobnumber", "id po pono ponumber batch lot no");

    public static Field Product { get; } = Of("product", "productid product productno productcode productnumber sku skuid skucode itemcode itemid itemno itemnumber articleno articlenumber partno partnumber", "item article part material code productname");

    public static Field Quantity { get; } = Of("quantity", "quantity qty orderquantity orderqty quantityunits qtyunits qtypcs quantitypcs", "units amount pieces pcs itemquantity");

    public static Field Due { get; } = Of("due", "dueat due duedate datedue dueon dueby duetime deadline", "deliverydate delivery requireddate needby shipdate");

    public static Field Release { get; } = Of("release", "releaseat release releasedate releasetime earlieststart notbefore", "released availablefrom");

    public static Field Priority { get; } = Of("priority", "priority prio", "");

    public static Field Revision { get; } = Of("revision", "revision", "rev");

    public static Field Family { get; } = Of("family", "family productfamily", "group productgroup category");

    public static Field Line { get; } = Of("line", "lineid productionline", "line");

    public static Field Machine { get; } = Of("machine", "machine machineid", "resource workcenter workcentre station");

    public static Field From { get; } = Of("from", "from fromproduct fromproductid fromsku fromitem fromfamily productfrom sourceproduct", "source previous previousproduct before predecessor");

    public static Field To { get; } = Of("to", "to toproduct toproductid tosku toitem tofamily productto destinationproduct targetproduct", "destination target next nextproduct after successor");

    /// <summary>Matched by a heading's subject, so that "Setup time (h)" is one.</summary>
    public static Field Minutes { get; } = Of("minutes", "minutes time changeover setup transition cleaning", "");

    public static Field Forbidden { get; } = Of("forbidden", "forbidden", "");

    public static Field Named(string name)
    {
        Field[] all = [Order, Product, Quantity, Due, Release, Priority, Revision, Family, Line, Machine, From, To, Minutes, Forbidden];
        return Array.Find(all, field => field.Usual.Contains(Header.Plain(name))) ?? Array.Find(all, field => field.Loose.Contains(Header.Plain(name)))
            ?? throw new BadInputException("--column", $"There is no field {Remarks.Quote(name)}. The fields are {string.Join(", ", all.Select(field => field.Name))}, and minutes.MACHINE or rate.MACHINE.");
    }

    /// <summary>2 for a usual name, 1 for a loose one, else 0.</summary>
    public int Fit(Header header)
    {
        // What stands in brackets, as in "Due (local)", does not change what the column is.
        var plain = Header.Plain(header.Text.Split('(', '[')[0]);
        return Usual.Contains(plain) || (this == Minutes && header.Measure == Measure.Time && (header.Subject == "" || Usual.Contains(Header.Plain(header.Subject)))) ? 2
            : Loose.Contains(plain) ? 1 : 0;
    }

    private static Field Of(string name, string usual, string loose) => new(name, usual.Split(' '), loose.Split(' ', StringSplitOptions.RemoveEmptyEntries));
}
