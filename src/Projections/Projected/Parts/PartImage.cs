using System.Text.Json;
using FeatureHistory.Projections.Json;
using FeatureHistory.Topology.Extraction;

namespace FeatureHistory.Projections.Projected.Parts;

/// <summary>A copy of a part that later edits do not touch.</summary>
/// <param name="Features">The edits that build its feature list from nothing.</param>
internal sealed record PartImage(int NextKey, Edit[] Features, byte[] Model)
{
    public static PartImage Of(Part part) =>
        new(part.Design.NextKey, [.. EditsOf(part.Design)], part.Model.ToSnapshot());

    /// <summary>The feature list is read beside the model, which does not look at it until its result is asked for.</summary>
    public static Part ReadPart(BinaryReader reader)
    {
        var design = new Design(reader.ReadInt32());
        var features = reader.ReadBytes(reader.ReadInt32());
        var listed = Task.Run(() =>
        {
            foreach (var edit in JsonSerializer.Deserialize<Edit[]>(features, EventJson.Options)!)
                edit.ApplyTo(design);
        });
        var model = Topology.Model.FromSnapshot(reader.ReadBytes(reader.ReadInt32()), design.Expression);
        listed.GetAwaiter().GetResult();
        return new Part(design, model);
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(NextKey);
        foreach (var section in new[] { JsonSerializer.SerializeToUtf8Bytes(Features, EventJson.Options), Model })
        {
            writer.Write(section.Length);
            writer.Write(section);
        }
    }

    private static IEnumerable<Edit> EditsOf(Design design)
    {
        foreach (var (name, value) in design.Parameters.Given)
            yield return new ParameterSet(name, After: value);
        foreach (var feature in design.Features)
        {
            yield return new FeatureAdded(
                feature.Key,
                feature.Id,
                design.PositionOf(feature.Key) with
                {
                    Before = Expression.Root,
                },
                feature.Definition,
                feature.Birth
            );
            if (feature.IsCancelled)
                yield return new FeatureCancelled(feature.Key, feature.Id);
            if (feature.Outcome is { } outcome)
                yield return new FeatureEvaluated(feature.Key, feature.Id, After: outcome);
        }
    }
}
