using System.Text.Json;
using System.Text.Json.Schema;
using FlowShop.Planning;
using FlowShop.Planning.Reading;
using FlowShop.Worker.Messaging;

namespace FlowShop.Worker.Tests;

public sealed class SchemaTests
{
    public static TheoryData<string> Incoming => [.. MessageReader.Names];

    public static TheoryData<string> All => [.. MessageReader.Names, "schedule-updated", "message-rejected"];

    public static Task<NJsonSchema.JsonSchema> SchemaAsync(string name) => NJsonSchema.JsonSchema.FromFileAsync(Folder.InRepository($"docs/schemas/{name}.json"));

    [Theory]
    [MemberData(nameof(Incoming))]
    public async Task The_schema_and_the_worker_accept_the_sample_and_agree_on_which_fields_it_needs(string name)
    {
        var (schema, sample) = (await SchemaAsync(name), JsonNode.Parse(await File.ReadAllTextAsync(Folder.InRepository($"samples/messages/{name}.json")))!);
        Assert.Empty(schema.Validate(sample.ToJsonString()));
        Assert.Empty(MessageReader.Read(name, Json.Write(sample)).Accepted().Remarks.Warnings);

        foreach (var (parent, field, value) in Objects(sample).SelectMany(parent => parent, (parent, field) => (parent, field.Key, field.Value)).ToList())
        {
            parent.Remove(field);
            Assert.Equal((field, MessageReader.Read(name, Json.Write(sample)).Message is not null), (field, schema.Validate(sample.ToJsonString()).Count == 0));
            parent[field] = value;
        }
    }

    [Theory]
    [MemberData(nameof(All))]
    public async Task The_schema_has_the_fields_of_the_contract_type_and_asyncapi_names_its_exchange(string name)
    {
        var type = typeof(LineMessage).Assembly.GetType($"FlowShop.Contracts.{Bus.TypeName(name)}", throwOnError: true)!;
        var schema = JsonNode.Parse(await File.ReadAllTextAsync(Folder.InRepository($"docs/schemas/{name}.json")))!;
        var channel = JsonNode.Parse(await File.ReadAllTextAsync(Folder.InRepository("docs/asyncapi.json")))!["channels"]![name]!;

        Assert.Equal(Fields(JsonSerializerOptions.Web.GetJsonSchemaAsNode(type)), Fields(schema));
        Assert.Equal((Exchanges.Prefix + name, $"schemas/{name}.json"), ($"{channel["bindings"]!["amqp"]!["exchange"]!["name"]}", $"{channel["messages"]![name]!["payload"]!["$ref"]}"));
    }

    private static IEnumerable<JsonObject> Objects(JsonNode? node) => node switch
    {
        JsonObject json => json.SelectMany(field => Objects(field.Value)).Prepend(json),
        JsonArray list => list.SelectMany(Objects),
        _ => [],
    };

    private static List<string> Fields(JsonNode schema) => [.. Objects(schema).Select(part => part["properties"]).OfType<JsonObject>().SelectMany(fields => fields, (_, field) => field.Key).Distinct().Order()];
}
