using System.Text.Json;
using FeatureHistory.Projections.Json;
using FeatureHistory.Topology.Extraction;
using FeatureHistory.Topology.Snapshots;

namespace FeatureHistory.Projections.Projected.Parts;

/// <summary>A copy of a part that later edits do not touch.</summary>
/// <param name="Features">The edits that build its feature list from nothing.</param>
internal sealed record PartImage(int NextKey, Edit[] Features, byte[] Model)
{
    public static PartImage Of(Part part) =>
        new(part.Design.NextKey, [.. EditsOf(part.Design)], part.Model.ToSnapshot());

    public static PartImage Read(BinaryReader reader)
    {
        var nextKey = reader.ReadInt32();
        var features = EditsIn(ReadSection(reader));
        return new PartImage(nextKey, features, ReadSection(reader));
    }

    /// <summary>
    /// The feature list is read beside the model, which does not look at it until its result is asked for.
    /// </summary>
    public static Part ReadPart(BinaryReader reader)
    {
        var design = new Design(reader.ReadInt32());
        var features = ReadSection(reader);
        var listed = Task.Run(() => Array.ForEach(EditsIn(features), edit => edit.ApplyTo(design)));
        var model = Topology.Model.FromSnapshot(ReadSection(reader), design.Expression);
        listed.GetAwaiter().GetResult();
        return new Part(design, model);
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(NextKey);
        WriteSection(writer, FeaturesAsJson());
        WriteSection(writer, Model);
    }

    /// <summary>
    /// Whether it is the part that a replay gave. Its next free key and ids may be higher, since a part that has been
    /// ahead, or through a refused command, does not hand those out again.
    /// </summary>
    public bool Matches(PartImage replayed) =>
        NextKey >= replayed.NextKey
        && FeaturesAsJson().AsSpan().SequenceEqual(replayed.FeaturesAsJson())
        && Model.Length == replayed.Model.Length
        && Model.AsSpan(SnapshotFormat.HeaderLength).SequenceEqual(replayed.Model.AsSpan(SnapshotFormat.HeaderLength));

    private static Edit[] EditsIn(byte[] json) =>
        JsonSerializer.Deserialize<Edit[]>(json, EventJson.Options)
        ?? throw new JsonException("Expected a list of edits.");

    private static byte[] ReadSection(BinaryReader reader) => reader.ReadBytes(reader.ReadInt32());

    private static void WriteSection(BinaryWriter writer, byte[] section)
    {
        writer.Write(section.Length);
        writer.Write(section);
    }

    private static IEnumerable<Edit> EditsOf(Design design)
    {
        foreach (var (name, value) in design.Parameters.Given)
            yield return new ParameterSet(name, After: value);
        foreach (var feature in design.Features)
        {
            var atEnd = design.PositionOf(feature.Key) with { Before = Expression.Root };
            yield return new FeatureAdded(feature.Key, feature.Id, atEnd, feature.Definition, feature.Birth);
            if (feature.IsCancelled)
                yield return new FeatureCancelled(feature.Key, feature.Id);
            if (feature.Outcome is { } outcome)
                yield return new FeatureEvaluated(feature.Key, feature.Id, After: outcome);
        }
    }

    private byte[] FeaturesAsJson() => JsonSerializer.SerializeToUtf8Bytes(Features, EventJson.Options);
}
