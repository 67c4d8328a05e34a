using FeatureHistory.Topology.Merging;
using FeatureHistory.Topology.Shapes;

namespace FeatureHistory.Topology.Meshing;

/// <summary>A face of a <see cref="Skin"/>.</summary>
/// <param name="Solid">Which piece of material it bounds, counted from 0; null for a sheet.</param>
/// <param name="FrontIsOutside">Whether the plane's normal points out of the material.</param>
/// <param name="Loops">
/// Indices of points: the outline counter-clockwise as seen from outside, then any rings clockwise. A loop may touch
/// itself, and a ring may be one point.
/// </param>
public sealed record SkinFace(
    int Tag,
    int? Solid,
    Plane Plane,
    bool FrontIsOutside,
    IReadOnlyList<IReadOnlyList<int>> Loops
);

/// <summary>
/// The boundary of a result's material and its sheets outside that, for writing to files. It has no edge that the
/// result does not need, and faces that meet share whole edges.
/// </summary>
public sealed record Skin(IReadOnlyList<Point> Points, IReadOnlyList<SkinFace> Faces)
{
    /// <summary>Of a shape's material, all as solid 0, with the numbers of its faces as tags.</summary>
    public static Skin Of(Shape solid) =>
        Of(solid, solid.Facets.Where(facet => facet.Encloses).Select(facet => (facet, facet.Number, (int?)0)));

    /// <summary>The same with each face cut into triangles.</summary>
    public Skin Triangulated()
    {
        var indices = Points.Index().ToDictionary(point => point.Item, point => point.Index);
        return this with { Faces = [.. Faces.SelectMany(Triangles)] };

        IEnumerable<SkinFace> Triangles(SkinFace face)
        {
            var fromFront = face.Loops.Select(loop => face.FrontIsOutside ? loop : loop.Reverse());
            var loops = fromFront.Select(loop => loop.Select(i => Points[i]).ToArray());
            foreach (var (a, b, c) in Triangulation.Of(face.Plane, loops))
            {
                Point[] corners = face.FrontIsOutside ? [a, b, c] : [a, c, b];
                yield return face with
                {
                    Loops = [Array.ConvertAll(corners, corner => indices[corner])],
                };
            }
        }
    }

    /// <summary>
    /// The same as manifolds: where material meets in only an edge or a vertex, each side gets points of its own. An
    /// edge whose ends cannot be parted gets a midpoint, with which its loops then start. Slits and rings of one point
    /// are dropped.
    /// </summary>
    public Skin Separated() => new ManifoldSeparation(this).Run();

    internal static Skin Of(Store store, IEnumerable<Side> outward, Func<FaceId, (int Tag, int? Solid)> tagOf)
    {
        var boundary = new Boundary<(int Tag, int? Solid)>(store, outward, tagOf, (a, b) => a == b);
        if (boundary.ToSolid() is not var (shape, tags))
            return new Skin([], []);
        var solids = tags.Select(tag => tag.Solid)
            .OfType<int>()
            .Distinct()
            .Index()
            .ToDictionary(solid => solid.Item, solid => solid.Index);
        return Of(
            shape,
            shape.Facets.Zip(tags, (facet, tag) =>
                (facet, tag.Tag, tag.Solid is { } solid ? solids[solid] : (int?)null)
            )
        );
    }

    private static Skin Of(Shape shape, IEnumerable<(IndexedFacet Facet, int Tag, int? Solid)> faces) =>
        new(
            shape.Points,
            [
                .. from face in faces
                let lie = shape.PlaneOf(face.Facet)
                let loops = shape.IsMirrored ? Array.ConvertAll(face.Facet.Loops, Solids.Reversed) : face.Facet.Loops
                select new SkinFace(face.Tag, face.Solid, lie.Plane, lie.Outside > 0, loops),
            ]
        );
}
