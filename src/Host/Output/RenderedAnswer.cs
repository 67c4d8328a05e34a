using System.Text.Json.Nodes;

namespace FeatureHistory.Host.Output;

/// <summary>An answer that no longer looks at any part, as a server sends it to the command line.</summary>
internal sealed class RenderedAnswer(JsonObject json, string? text, byte[]? content) : Answer
{
    /// <summary>With the parameter <c>width</c>, it asks for the text too.</summary>
    public const string MediaType = "application/vnd.feature-history.cli+json";

    public override byte[]? Content => content;

    public static RenderedAnswer Unpack(JsonNode packed) =>
        new(
            packed["json"]!.DeepClone().AsObject(),
            (string?)packed["text"],
            packed["content"] is { } file ? Convert.FromBase64String((string)file!) : null
        );

    public JsonObject Pack() =>
        new JsonObject().With(
            ("json", json),
            ("text", text),
            ("content", content is null ? null : Convert.ToBase64String(content))
        );

    public override JsonObject ToJson() => json;

    public override void WriteTo(Terminal terminal)
    {
        foreach (var line in (text ?? "").Split('\n').SkipLast(1))
            terminal.Line(line.TrimEnd('\r'));
    }
}
