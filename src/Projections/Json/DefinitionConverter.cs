using System.Text.Json;
using System.Text.Json.Serialization;
using FeatureHistory.Features.Definitions;
using FeatureHistory.Features.Kinds;
using FeatureHistory.Features.Values;

namespace FeatureHistory.Projections.Json;

/// <summary>
/// A feature as in a design file, but with its names sorted, so that a kind may reorder its fields without breaking
/// links.
/// </summary>
internal sealed class DefinitionConverter : JsonConverter<Definition>
{
    public override Definition Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        ValueJson.Read(ref reader) is Value.Map map
            ? FeatureReader.ReadDefinition(map)
            : throw new JsonException("Expected a feature.");

    public override void Write(Utf8JsonWriter writer, Definition value, JsonSerializerOptions options) =>
        writer.WriteRawValue(
            new Value.Map([.. value.ToValue().Entries.OrderBy(entry => entry.Name, StringComparer.Ordinal)]).ToString()
        );
}
