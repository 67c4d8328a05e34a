using System.Text.Json;
using System.Text.Json.Serialization;
using FeatureHistory.Topology.Structure;

namespace FeatureHistory.Projections.Json;

/// <summary>The stored form of events. The links between revisions are hashes of exactly this text.</summary>
internal static class EventJson
{
    public static JsonSerializerOptions Options { get; } = Configure(new JsonSerializerOptions());

    public static JsonSerializerOptions Configure(JsonSerializerOptions options)
    {
        options.PropertyNamingPolicy = JsonNamingPolicy.CamelCase;
        options.DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull;
        options.RespectNullableAnnotations = options.RespectRequiredConstructorParameters = true;

        // PostgreSQL's jsonb sorts keys, so an edit's type does not stay first.
        options.AllowOutOfOrderMetadataProperties = true;
        JsonConverter[] converters =
        [
            new IdConverter<VertexId>(CellKind.Vertex, number => new VertexId(number)),
            new IdConverter<EdgeId>(CellKind.Edge, number => new EdgeId(number)),
            new IdConverter<FaceId>(CellKind.Face, number => new FaceId(number)),
            new IdConverter<RegionId>(CellKind.Region, number => new RegionId(number)),
            new CellConverter(),
            new SideConverter(),
            new MarkConverter(),
            new PointConverter(),
            new PlaneConverter(),
            new DefinitionConverter(),
            new ValueConverter(),
            new SequenceConverter(),
            new JsonStringEnumConverter(),
        ];
        foreach (var converter in converters)
            options.Converters.Add(converter);
        return options;
    }
}
