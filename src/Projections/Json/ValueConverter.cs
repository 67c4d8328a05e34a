using System.Text.Json;
using System.Text.Json.Serialization;
using FeatureHistory.Features.Values;

namespace FeatureHistory.Projections.Json;

/// <summary>A parameter's number or formula, as in a design file.</summary>
internal sealed class ValueConverter : JsonConverter<Value>
{
    public override Value Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        ValueJson.Read(ref reader);

    public override void Write(Utf8JsonWriter writer, Value value, JsonSerializerOptions options) =>
        writer.WriteRawValue(value.ToString());
}
