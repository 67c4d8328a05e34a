using System.Text.Json.Nodes;
using FeatureHistory.Host.Output;

namespace FeatureHistory.Host.Resident;

/// <summary>An answer as it is printed, in the form that was asked for. One with a file has its JSON in any case.</summary>
internal sealed class WrittenAnswer(byte[]? json, string? text, byte[]? content) : Answer
{
    public override byte[]? Content => content;

    /// <param name="look">Null for JSON.</param>
    public static WrittenAnswer Of(Answer answer, TextLook? look)
    {
        var content = answer.Content;
        using var json = look is null || content is not null ? new MemoryStream() : null;
        if (json is not null)
            answer.WriteJson(json);
        return new WrittenAnswer(json?.ToArray(), look is null ? null : answer.ToText(look), content);
    }

    public static WrittenAnswer Read(BinaryReader reader) =>
        new(reader.ReadBlock(), reader.ReadOptional(), reader.ReadBlock());

    public void Write(BinaryWriter writer)
    {
        writer.WriteBlock(json);
        writer.WriteOptional(text);
        writer.WriteBlock(content);
    }

    public override JsonObject ToJson() => JsonNode.Parse(json)!.AsObject();

    public override void WriteJson(Stream output) => output.Write(json);

    public override void WriteTo(Terminal terminal) => terminal.Rendered(text!);
}
