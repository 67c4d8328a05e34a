using System.Text.Json.Nodes;
using FeatureHistory.Host.Operations;
using FeatureHistory.Host.Output;
using FeatureHistory.Projections.Access;

namespace FeatureHistory.Host.Http;

/// <summary>
/// The API in OpenAPI 3.1: the paths from the operations themselves, put into <c>openapi.json</c>, which has the rest.
/// </summary>
internal static class OpenApiDocument
{
    public const string Path = "/api/openapi.json";

    public static JsonNode Create()
    {
        using var frame = typeof(OpenApiDocument).Assembly.GetManifestResourceStream("openapi.json")!;
        var document = JsonNode.Parse(frame)!;
        foreach (var operation in Operation.All)
        {
            var paths = document["paths"]!;
            paths[operation.Path] ??= new JsonObject();
            paths[operation.Path]![operation.Method.ToLowerInvariant()] = Describe(operation);
        }
        return document;
    }

    private static JsonObject Describe(Operation operation) =>
        new JsonObject().With(
            ("operationId", IdOf(operation)),
            ("summary", operation.Description),
            (
                "description",
                $"As `fh {operation.Command}`. It needs {(operation.Role is { } role ? $"the role {Grant.NameOf(role)}" : "any token")}."
            ),
            (
                "parameters",
                new JsonArray([
                    .. operation.Address.Select(parameter => Describe(parameter, operation.IsInRoute(parameter))),
                    .. HeadersOf(operation).Select(header => Reference("parameters", header)),
                ])
            ),
            ("requestBody", BodyOf(operation) is { } body ? Reference("requestBodies", body) : null),
            (
                "responses",
                new JsonObject
                {
                    ["200"] = new JsonObject { ["description"] = "Done.", ["content"] = ContentOf(operation) },
                    ["default"] = Reference("responses", "Problem"),
                }
            )
        );

    private static string[] HeadersOf(Operation operation) =>
        operation switch
        {
            { Schema: "Change" } => ["IfMatch", "IdempotencyKey", "IfNoneMatch"],
            { Schema: "Comment" } => ["IdempotencyKey"],
            { Schema: "State" or "File" } or { Creates: true } => ["IfNoneMatch"],
            _ => [],
        };

    private static string IdOf(Operation operation)
    {
        var command = operation.Command.Replace(' ', '-');
        return operation.ChosenBy switch
        {
            null => command,
            { IsPositional: true } when operation.Creates => $"{command}-create",
            var option => $"{command}-{option.Name}",
        };
    }

    private static string? BodyOf(Operation operation) =>
        operation
            .Parameters.FirstOrDefault(parameter => parameter.ToBody is not null || parameter == FileOperations.Input)
            ?.Name;

    private static JsonObject ContentOf(Operation operation) =>
        new JsonObject().With(
            (
                "application/json",
                operation.Schema == "File"
                    ? null
                    : new JsonObject { ["schema"] = Reference("schemas", operation.Schema) }
            ),
            (
                "*/*",
                operation.Method == "GET" && operation.Address.Any(parameter => parameter.Name == Common.Format.Name)
                    ? new JsonObject { ["schema"] = Reference("schemas", "File") }
                    : null
            )
        );

    private static JsonObject Describe(Parameter parameter, bool isInRoute)
    {
        var type = new JsonObject().With(
            (
                "type",
                parameter.Syntax == Syntax.Flag ? "boolean"
                : parameter.IsNumber ? "integer"
                : "string"
            ),
            (
                "enum",
                parameter.Choices is { } choices ? new JsonArray([.. choices.Select(choice => (JsonNode)choice)]) : null
            )
        );
        return new JsonObject
        {
            ["name"] = parameter.Name,
            ["in"] = isInRoute ? "path" : "query",
            ["description"] = parameter.Description,
            ["required"] = isInRoute || parameter.IsRequired,
            ["schema"] =
                parameter.Syntax == Syntax.RepeatedOption
                    ? new JsonObject { ["type"] = "array", ["items"] = type }
                    : type,
        };
    }

    private static JsonObject Reference(string section, string name) =>
        new() { ["$ref"] = $"#/components/{section}/{name}" };
}
