using FeatureHistory.Features.Inspection;

namespace FeatureHistory.Projections.Reviews;

/// <summary>The faces of a result, by each of their names.</summary>
internal sealed class FaceIndex(Part part)
{
    private readonly ILookup<string, NamedFace> faces = NamedFace
        .AllOf(part)
        .SelectMany(face => face.Names, (face, name) => (face, name))
        .ToLookup(one => one.name, one => one.face);

    /// <summary>In the order of the design.</summary>
    public IEnumerable<string> Names => faces.Select(same => same.Key);

    public IEnumerable<NamedFace> this[string name] => faces[name];

    /// <summary>The largest face of a feature, its members or its sealed group; null if the result has none.</summary>
    public string? LargestOf(Feature feature)
    {
        var owner = part.Design.SealAround(feature.Key) ?? feature;
        var ids = part.Design.Within(owner.Key).Select(member => member.Id).ToHashSet();
        return Names.Where(name => ids.Contains(name.Split('/')[0])).MaxBy(name => faces[name].Sum(face => face.Area));
    }
}
