using System.Text.Json.Nodes;
using FeatureHistory.Features.Kinds;

namespace FeatureHistory.Features.Files;

/// <summary>
/// The JSON Schema of the design file, from the kinds' own fields. It spells every name as the manual does.
/// </summary>
internal static class DesignSchema
{
    public static JsonObject Create()
    {
        var definitions = new JsonObject { ["feature"] = Feature() };
        foreach (var field in Common)
            definitions[field.Name] = Of(field);
        foreach (var kind in KindCatalog.All)
            definitions[kind.Name] = Of(kind);
        return new JsonObject
        {
            ["$schema"] = "https://json-schema.org/draft/2020-12/schema",
            ["title"] = "Feature History design file",
            ["type"] = "object",
            ["required"] = new JsonArray("features"),
            ["additionalProperties"] = false,
            ["properties"] = new JsonObject
            {
                ["$schema"] = Form.Text.ToSchema(),
                ["version"] = new JsonObject { ["enum"] = new JsonArray(1, DesignFile.Version) },
                [Parameters.DeviationName] = Form.Positive.ToSchema(),
                ["parameters"] = Form.Table("", Form.Text, Form.Number).ToSchema(),
                ["features"] = Features(),
            },
            ["$defs"] = definitions,
        };
    }

    private static IEnumerable<Field> Common => [.. Placement.Fields, Attributes.OfFeature, Attributes.OfFaces];

    private static JsonObject Features() => new() { ["type"] = "array", ["items"] = Reference("feature") };

    private static JsonObject Reference(string name) => new() { ["$ref"] = $"#/$defs/{name}" };

    // A condition for each kind, where a choice among all would make an editor report the faults of every other kind
    // too.
    private static JsonObject Feature() =>
        new()
        {
            ["type"] = "object",
            ["required"] = new JsonArray("kind"),
            ["properties"] = new JsonObject
            {
                ["kind"] = Form.Choice([.. KindCatalog.All.Select(kind => kind.Name)]).ToSchema(),
            },
            ["allOf"] = new JsonArray([
                .. KindCatalog.All.Select(kind => new JsonObject
                {
                    ["if"] = new JsonObject
                    {
                        ["required"] = new JsonArray("kind"),
                        ["properties"] = new JsonObject { ["kind"] = new JsonObject { ["const"] = kind.Name } },
                    },
                    ["then"] = Reference(kind.Name),
                }),
            ]),
        };

    private static JsonObject Of(FeatureKind kind)
    {
        var properties = new JsonObject
        {
            ["id"] = Form.Feature.ToSchema(),
            ["kind"] = true,
            ["op"] = Form.Choice(kind.SetsOwnOp ? ["add"] : [.. Enum.GetValues<BooleanOp>().Select(Ops.NameOf)])
                .ToSchema(),
            ["cancelled"] = new JsonObject { ["type"] = "boolean" },
            ["failed"] = new JsonObject { ["type"] = "boolean" },
        };
        foreach (var field in kind.AllFields)
            properties[field.Name] = Common.Contains(field) ? Reference(field.Name) : Of(field);
        if (kind is GroupKind)
            properties["features"] = Features();
        var required = kind
            .OwnFields.Where(field => field.Default is null)
            .Select(field => field.Name)
            .Concat(kind is GroupKind ? ["features"] : []);
        var schema = new JsonObject
        {
            ["required"] = new JsonArray([.. required.Select(name => (JsonNode)name)]),
            ["additionalProperties"] = false,
            ["properties"] = properties,
        };
        if (kind.Alternatives.ToList() is { Count: > 0 } choices)
            schema["allOf"] = new JsonArray([.. choices.Select(OneOf)]);
        return schema;
    }

    private static JsonObject OneOf(Alternatives some)
    {
        var choices = Each();
        if (!some.IsRequired)
            choices.Add(new JsonObject { ["not"] = new JsonObject { ["anyOf"] = Each() } });
        return new JsonObject { ["oneOf"] = choices };

        JsonArray Each() =>
            new([.. some.Fields.Select(field => new JsonObject { ["required"] = new JsonArray(field.Name) })]);
    }

    private static JsonObject Of(Field field)
    {
        var schema = field.Form.ToSchema();
        schema["description"] = field.Form.ToString();
        if (field.Default is { } usual && usual != Value.Null)
            schema["default"] = JsonNode.Parse(usual.ToString());
        return schema;
    }
}
