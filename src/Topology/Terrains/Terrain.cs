using FeatureHistory.Topology.Editing;
using FeatureHistory.Topology.Extraction;

namespace FeatureHistory.Topology.Terrains;

/// <summary>A piece of the boundary, or of its extension.</summary>
internal sealed record TerrainFace(Flank Flank, Point[][] Loops);

/// <summary>
/// The boundary of some material, read by place from a store that may hold much else. Other primitives
/// divide its faces and edges, so what is made of it must not depend on where the pieces end.
/// </summary>
/// <param name="read">Null for a face that is not on the boundary.</param>
internal sealed class Terrain(Editor editor, Func<FaceId, Flank?> read)
{
    private readonly Dictionary<FaceId, Flank?> flanks = [];

    public Store Store => editor.Store;

    public static Terrain Of(
        Material material,
        Func<IReadOnlyList<Origin>, (Origin Owner, TrueSurface Surface)> identify
    )
    {
        var store = material.Editor.Store;
        return new Terrain(material.Editor, face =>
        {
            if (!material.IsBoundedBy(face))
                return null;
            var outside = material.Fills(store[face].Back) ? 1 : -1;
            if (material.OriginsOf(face) is not [_, ..] origins)
                return new Flank(store[face].Plane, outside, TrueSurface.Plane, null);
            var (owner, surface) = identify(origins);
            return new Flank(store[face].Plane, outside, surface, owner);
        });
    }

    public Flank? FlankOf(FaceId face)
    {
        if (!flanks.TryGetValue(face, out var flank))
            flanks[face] = flank = read(face);
        return flank;
    }

    /// <summary>Null unless the edge is between just two faces of the boundary, in different planes.</summary>
    public Crease? CreaseAt(EdgeId edge)
    {
        var uses = Store.CoedgesAround(edge).ToList().FindAll(use => FlankOf(Store.FaceOf(use)) is not null);
        if (uses is not [var a, var b])
            return null;
        if (Store[a].Forward != FlankOf(Store.FaceOf(a))!.Outside > 0)
            (a, b) = (b, a);
        var left = FlankOf(Store.FaceOf(a))!;
        var right = FlankOf(Store.FaceOf(b))!;
        if (left.Plane.Equals(right.Plane))
            return null;
        var (from, to) = Store.PointsOf(edge);
        return new Crease(from, to, left, right)
        {
            Edge = edge,
            Start = Store[edge].Start,
            End = Store[edge].End,
            Faces = (Store.FaceOf(a), Store.FaceOf(b)),
        };
    }

    /// <summary>All that are at a vertex, each turned to start there.</summary>
    public List<Crease> CreasesFrom(VertexId vertex) =>
        [
            .. Store
                .EdgesAt(vertex)
                .ToList()
                .Select(CreaseAt)
                .OfType<Crease>()
                .Select(crease => crease.Start == vertex ? crease : crease.Reversed()),
        ];

    public IEnumerable<Crease> CreasesNear(IEnumerable<Box> boxes) =>
        CellsNear(boxes, CellKind.Edge).Select(cell => CreaseAt(cell.Edge)).OfType<Crease>();

    /// <summary>The faces that may reach into some boxes, without those of their holes that do not.</summary>
    public List<TerrainFace> FacesNear(IReadOnlyList<Box> boxes)
    {
        var all = boxes.Aggregate(Box.Empty, (sum, box) => sum.With(box));
        var faces = new List<TerrainFace>();
        foreach (var face in CellsNear(boxes, CellKind.Face).Select(cell => cell.Face))
        {
            if (FlankOf(face) is not { } flank)
                continue;
            var rings = Store.LoopsOf(face).ToList().Where(loop => !Store.IsOuter(loop)).Select(Store.PointsOf);
            var near = rings.Where(ring => ring.Length > 2 && Box.Around(ring).Overlaps(all));
            faces.Add(new TerrainFace(flank, [Store.PointsOf(Store[face].Outer), .. near]));
        }

        return faces;
    }

    /// <summary>The facets within a distance of a point, each with its own distance.</summary>
    public IEnumerable<(Flank Flank, double Distance)> FlanksAt(Point point, double reach)
    {
        foreach (var face in CellsNear([Box.Around(point).Grown(reach)], CellKind.Face).Select(cell => cell.Face))
            if (FlankOf(face) is { } flank && DistanceTo(face, point, reach) is var distance && distance <= reach)
                yield return (flank, distance);
    }

    /// <summary>The facets that look straight at a point from no farther than a distance.</summary>
    public IEnumerable<(Flank Flank, double Height)> FlanksUnder(Point point, double reach)
    {
        foreach (var face in CellsNear([Box.Around(point).Grown(reach)], CellKind.Face).Select(cell => cell.Face))
            if (
                FlankOf(face) is { } flank
                && HeightOver(face, point) is >= 0 and var height
                && height <= reach
                && IsOver(face, point)
            )
                yield return (flank, height);
    }

    private Point AnchorOf(FaceId face) => Store[Store.VertexOf(Store[face].Outer)].Point;

    private double HeightOver(FaceId face, Point point) =>
        (Double3.Of(point) - Double3.Of(AnchorOf(face))).Dot(FlankOf(face)!.Normal);

    private bool IsOver(FaceId face, Point point)
    {
        var nearFoot = Double3.Of(point) - HeightOver(face, point) * FlankOf(face)!.Normal;
        var around = new Box([nearFoot.X, nearFoot.Y, nearFoot.Z], [nearFoot.X, nearFoot.Y, nearFoot.Z]);
        if (!around.Grown(1e-5 * (nearFoot.Length + Double3.Of(point).Length)).Overlaps(editor.Index.BoxOf(face)))
            return false;
        Vector normal = Store[face].Plane.Normal;
        var foot = point + Vector.Between(point, AnchorOf(face)).Dot(normal) / normal.Dot(normal) * normal;
        return editor.Locator.Locate(face, foot) != Containment.Outside;
    }

    private double DistanceTo(FaceId face, Point point, double reach)
    {
        var near = Double3.Of(point);
        var height = Math.Abs(HeightOver(face, point));
        if (height > reach || IsOver(face, point))
            return height;
        return Store
            .CoedgesOf(face)
            .Select(use => Store.PointsOf(Store[use].Edge))
            .Min(edge => near.NearestOn(Double3.Of(edge.Start), Double3.Of(edge.End)).DistanceTo(near));
    }

    private IEnumerable<Cell> CellsNear(IEnumerable<Box> boxes, CellKind kind) =>
        boxes.SelectMany(editor.Index.Near).Where(cell => cell.Kind == kind).Distinct();
}
