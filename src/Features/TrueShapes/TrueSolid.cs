using FeatureHistory.Topology.Collections;

namespace FeatureHistory.Features.TrueShapes;

/// <summary>One piece of material, bounded by true faces.</summary>
/// <param name="Shells">The outer one, and then any cavities.</param>
internal sealed record TrueSolid(List<List<TrueFace>> Shells)
{
    public IEnumerable<TrueFace> Faces => Shells.SelectMany(shell => shell);

    /// <summary>
    /// The solids that faces bound: none if they were only a sliver, and several if only slivers joined them. Null if
    /// they bound none.
    /// </summary>
    public static List<TrueSolid>? Of(List<TrueFace> faces)
    {
        var joined = new DisjointSets(faces.Count);
        var owners = new Dictionary<TrueEdge, int>();
        foreach (var (i, face) in faces.Index())
        foreach (var use in face.Uses)
            joined.Join(owners.GetOrAdd(use.Edge, () => i), i);
        var shells = Enumerable
            .Range(0, faces.Count)
            .GroupBy(joined.Find, i => faces[i])
            .ToLookup(shell => shell.Sum(face => face.Measure().Volume) > 0, shell => shell.ToList());
        if (!shells[false].Any())
            return [.. shells[true].Select(shell => new TrueSolid([shell]))];
        return shells[true].Count() == 1 ? [new TrueSolid([.. shells[true], .. shells[false]])] : null;
    }
}
