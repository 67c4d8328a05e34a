using FeatureHistory.Topology.Merging;
using FeatureHistory.Topology.Shapes;

namespace FeatureHistory.Topology.Shelling;

/// <summary>
/// Numbers the faces of an offset solid, and knows for each the face that it came from and its surface.
/// </summary>
internal sealed class OffsetFaces(Shape solid, OffsetRequest request)
{
    private readonly OrderedDictionary<(bool IsWall, int Face, TrueSurface Surface), int> numbers = [];
    private readonly Dictionary<int, IndexedFacet> facets = solid
        .Facets.DistinctBy(facet => facet.Number)
        .ToDictionary(facet => facet.Number);
    private readonly Dictionary<int, int> moved = [];

    /// <summary>Where faces coincide, the least is the one that counts.</summary>
    public Comparer<int> Order => field ??= Comparer<int>.Create((a, b) => RankOf(a).CompareTo(RankOf(b)));

    /// <summary>That of a face itself, once it has moved.</summary>
    public int Moved(int face) =>
        moved.TryGetValue(face, out var known) ? known : moved[face] = NumberOf(false, face, MovedSurface(face));

    /// <summary>That of a round which goes on from a face.</summary>
    public int Round(int face, TrueSurface surface) => NumberOf(false, face, surface);

    /// <summary>That of the walls which a face's edges sweep.</summary>
    public int Wall(int face) =>
        NumberOf(
            true,
            face,
            request.SurfaceOf(face).Kind is SurfaceKind.Plane or SurfaceKind.Cylinder
                ? TrueSurface.Plane
                : TrueSurface.FreeForm
        );

    public int SourceOf(int number) => numbers.GetAt(number).Key.Face;

    public TaggedSolid<(int Face, TrueSurface Surface)>? Tagged(Shape? shape) =>
        shape is null ? null : new(shape, [.. numbers.Keys.Select(key => (key.Face, key.Surface))]);

    private (bool, int, SurfaceKind) RankOf(int number)
    {
        var (isWall, face, surface) = numbers.GetAt(number).Key;
        return (isWall, face, surface.Kind);
    }

    private int NumberOf(bool isWall, int face, TrueSurface surface)
    {
        numbers.TryAdd((isWall, face, surface), numbers.Count, out var number);
        return number;
    }

    private TrueSurface MovedSurface(int face)
    {
        var surface = request.SurfaceOf(face);
        if (!surface.HasAxis)
            return surface;
        var outline = facets[face].Loops[0];
        var sum = outline.Aggregate(default(Double3), (total, corner) => total + Double3.Of(solid.Points[corner]));
        var looksOut =
            surface.Probe(1.0 / outline.Length * sum).Normal.Dot(Double3.Along(solid.NormalOf(facets[face]).Direction))
            > 0;
        return surface.Offset((looksOut == request.Inwards ? -1 : 1) * request.DistanceOf(face).ToDouble());
    }
}
