using System.Text.Json;
using FeatureHistory.Projections.Json;
using FeatureHistory.Topology.Extraction;

namespace FeatureHistory.Projections.Parts;

/// <summary>A copy of a part that later edits do not touch.</summary>
/// <param name="Features">The edits that build its feature list from nothing.</param>
internal sealed record PartImage(int NextKey, Edit[] Features, byte[] Model)
{
    public static PartImage Of(Part part) => new(part.Design.NextKey, [.. EditsOf(part.Design)], part.Model.ToSnapshot());

    public static PartImage Read(Stream stream)
    {
        using var reader = new BinaryReader(stream);
        var (nextKey, features) = (reader.ReadInt32(), reader.ReadBytes(reader.ReadInt32()));
        return new PartImage(
            nextKey, JsonSerializer.Deserialize<Edit[]>(features, EventJson.Options)!, reader.ReadBytes(reader.ReadInt32()));
    }

    public void Write(Stream stream)
    {
        using var writer = new BinaryWriter(stream);
        writer.Write(NextKey);
        foreach (var section in new[] { JsonSerializer.SerializeToUtf8Bytes(Features, EventJson.Options), Model })
        {
            writer.Write(section.Length);
            writer.Write(section);
        }
    }

    public Part ToPart()
    {
        var design = new Design(NextKey);
        foreach (var edit in Features) edit.ApplyTo(design);
        return new Part(design, Topology.Model.FromSnapshot(Model, design.Expression));
    }

    private static IEnumerable<Edit> EditsOf(Design design)
    {
        foreach (var (name, value) in design.Parameters.Given) yield return new ParameterSet(name, After: value);
        foreach (var feature in design.Features)
        {
            yield return new FeatureAdded(
                feature.Key, feature.Id, design.PositionOf(feature.Key) with { Before = Expression.Root }, feature.Definition,
                feature.Birth);
            if (feature.IsCancelled) yield return new FeatureCancelled(feature.Key, feature.Id);
            if (feature.Outcome is { } outcome) yield return new FeatureEvaluated(feature.Key, feature.Id, After: outcome);
        }
    }
}
