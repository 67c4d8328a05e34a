using FeatureHistory.Topology.Editing;
using FeatureHistory.Topology.Extraction;
using FeatureHistory.Topology.Shapes;
using FeatureHistory.Topology.Terrains;

namespace FeatureHistory.Topology.Shelling;

/// <summary>
/// Gives faces a draft. Each facet turns about the line in which it meets a neutral plane, and each of its vertices
/// goes to where its planes now meet. Walls that are tangent to a leaning one lean with it.
/// </summary>
public sealed class Leaning
{
    // Planes that miss a vertex by less than this part of its way still meet there.
    private const double Alike = 1e-7;

    private readonly Editor editor = new();
    private readonly Shape solid;
    private readonly Terrain terrain;
    private readonly Point neutral;
    private readonly Vector pull;
    private readonly double slope;
    private readonly Dictionary<FaceId, Vector> normals = [];
    private readonly Dictionary<VertexId, Point> images = [];

    private Leaning(Shape solid, Func<int, TrueSurface> surfaceOf, AffineMap frame, Rational degrees)
    {
        this.solid = solid;
        Compound.Add(editor, solid);
        terrain = new Terrain(editor, face => new Flank(
            Store[face].Plane,
            Store.IsMaterial(new Side(face, true)) ? -1 : 1,
            surfaceOf(NumberOf(face)),
            null
        ));
        neutral = frame.Column(3).Tip;
        var across = frame.Column(0).Cross(frame.Column(1));
        pull = (across.Dot(frame.Column(2)).Sign * across).Direction;
        slope = (Trigonometry.Sin(degrees) / Trigonometry.Cos(degrees)).ToDouble();
    }

    private Store Store => editor.Store;

    /// <summary>
    /// The space that a solid loses or gains, with the op that does so. Each face says which it came from.
    /// </summary>
    /// <param name="frame">
    /// Its plane z = 0 is the neutral one. The faces lean into the material as they rise along z.
    /// </param>
    /// <param name="choosesSide">Whether z is to be turned to the side on which the faces reach farther.</param>
    /// <exception cref="ShapeException">The faces cannot lean that far, or at all.</exception>
    public static (TaggedSolid<(int Face, TrueSurface Surface)>? Change, BooleanOp Op) Of(
        Shape solid,
        Func<int, bool> leans,
        Func<int, TrueSurface> surfaceOf,
        AffineMap frame,
        Rational degrees,
        bool choosesSide
    )
    {
        if (choosesSide && LiesBelow(solid, leans, frame))
            frame = AffineMap.Rotation(180, 0, 0).Then(frame);
        var leaning = new Leaning(solid, surfaceOf, frame, degrees);
        leaning.Turn(leans);
        return leaning.Change();
    }

    private static bool LiesBelow(Shape solid, Func<int, bool> leans, AffineMap frame)
    {
        var inverse = frame.Inverse();
        var corners = solid.Facets.Where(facet => leans(facet.Number)).SelectMany(facet => facet.Loops[0]);
        var heights = corners
            .Select(corner => inverse.Apply(solid.Points[corner]).Coordinate(2))
            .DefaultIfEmpty()
            .ToList();
        return (heights.Min() + heights.Max()).Sign < 0;
    }

    private int NumberOf(FaceId face) => Store[face].Label.Origins[0].Part.Number;

    private void Turn(Func<int, bool> leans)
    {
        var up = Double3.Along(pull.Direction);
        var pending = new Queue<FaceId>(Store.AllFaces.Where(face => leans(NumberOf(face))));
        while (pending.TryDequeue(out var face))
        {
            if (normals.ContainsKey(face))
                continue;
            normals[face] = Turned(face, up);
            var edges = Store.CoedgesOf(face).Select(use => terrain.CreaseAt(Store[use].Edge)).OfType<Crease>();
            foreach (var seam in edges.Where(edge => !edge.IsSharp && Math.Abs(edge.Heading.Dot(up)) > 0.5))
                pending.Enqueue(seam.Faces.Left == face ? seam.Faces.Right : seam.Faces.Left);
        }
    }

    // The old normal with a share of the neutral plane's added, so that the three planes have one line in common.
    private Vector Turned(FaceId face, Double3 up)
    {
        var flank = terrain.FlankOf(face)!;
        var rise = flank.Normal.Dot(up);
        var room = flank.Normal.Cross(up).Length - slope * rise;
        if (flank.Normal.Cross(up).Length < Alike || room < Alike)
            throw new ShapeException(
                $"the face at {Store.PointsOf(Store[face].Outer)[0].InBrief} is or would be parallel to the neutral plane"
            );
        return flank.ExactNormal.Unit + Snapping.Snap(slope / room, 1e-4) * pull.Unit;
    }

    // Counted from a vertex of the face.
    private MovedPlane PlaneOf(FaceId face, Point vertex)
    {
        var old = terrain.FlankOf(face)!.ExactNormal;
        if (!normals.TryGetValue(face, out var turned))
            return new MovedPlane(old.Direction, 0, []);
        Vector normal = turned.Direction;
        var height = (turned - old.Unit).Dot(Vector.Between(vertex, neutral));
        return new MovedPlane(turned.Direction, height * normal.Dot(normal) / normal.Dot(turned), []);
    }

    private Point ImageOf(VertexId vertex)
    {
        if (images.TryGetValue(vertex, out var known))
            return known;
        var place = Store[vertex].Point;
        var faces = Store.CoedgesLeaving(vertex).Select(Store.FaceOf).OrderBy(normals.ContainsKey);
        var planes = faces.Select(face => PlaneOf(face, place)).ToList();
        var image = Sector.OnPlanes(place, place, planes);
        var way = Vector.Between(place, image);
        var allowed = Alike * (1 + Double3.Of(way).Length);
        if (planes.Exists(plane => MissOf(plane, way) > allowed))
            throw new ShapeException(
                $"the faces at {place.InBrief} do not meet again once they lean; draft before blending"
            );
        return images[vertex] = image;
    }

    private static double MissOf(MovedPlane plane, Vector way)
    {
        Vector normal = plane.Normal;
        return Double3.Of((plane.Height - way.Dot(normal)) / normal.Dot(normal) * normal).Length;
    }

    // The old faces and the new ones, turned over, wind once round what is lost, and the other way round what is
    // gained.
    private Soup Difference()
    {
        var soup = new Soup();
        var moving = normals.Keys.SelectMany(Store.CoedgesOf).Select(Store.From).ToHashSet();
        foreach (var face in moving.SelectMany(Store.CoedgesLeaving).Select(Store.FaceOf).Distinct())
        {
            var number = NumberOf(face);
            var isFront = terrain.FlankOf(face)!.Outside > 0;
            foreach (
                var loop in Store
                    .LoopsOf(face)
                    .ToList()
                    .Select(Store.VerticesOf)
                    .Where(loop => loop.Exists(moving.Contains))
            )
            {
                if (!isFront)
                    loop.Reverse();
                Point[] old = [.. loop.Select(vertex => Store[vertex].Point)];
                Point[] moved =
                [
                    .. loop.Select(vertex => moving.Contains(vertex) ? ImageOf(vertex) : Store[vertex].Point),
                ];
                RequireForwards(old, moved);
                foreach (
                    var loops in LooseFace
                        .PlanarFaces(old)
                        .Concat(LooseFace.PlanarFaces(Polygons.WithoutRepeats(moved.Reverse())))
                )
                    soup.Add(number, loops);
            }
        }

        return soup;
    }

    private static void RequireForwards(Point[] old, Point[] moved)
    {
        foreach (var (before, after) in Polygons.EdgesOf(old).Zip(Polygons.EdgesOf(moved)))
            if (Direction.From(before.From, before.To).Dot(Direction.From(after.From, after.To)).Sign < 0)
                throw new ShapeException(
                    $"at that angle it uses up the edge from {before.From.InBrief} to {before.To.InBrief}"
                );
    }

    private (TaggedSolid<(int Face, TrueSurface Surface)>?, BooleanOp) Change()
    {
        var soup = Difference();
        var material = soup.AddSolid(solid);
        var merged = soup.Merged();
        var turns = Soup.Turns(merged, soup.StepOf);
        var changed = merged.AllRegions.Where(region => turns[region] != 0).ToHashSet();
        if (changed.Where(region => turns[region] > 0 != IsMaterial(region)).ToList() is [var stray, ..])
            throw new ShapeException(
                $"at that angle a face runs into another near {merged.PointsOf(merged[merged[stray].Sides.First().Face].Outer)[0].InBrief}"
            );
        var outward = changed
            .SelectMany(region => merged[region].Sides)
            .Select(side => side.Mate)
            .Where(side => !changed.Contains(merged.RegionAt(side)));
        var surfaces = Store.AllFaces.DistinctBy(NumberOf).ToDictionary(NumberOf, SurfaceOf);
        var change = new Boundary<int>(
            merged,
            outward,
            face => merged[face].Label.Origins[0].Part.Number,
            (a, b) => a == b
        ).ToSolid();
        var signs = changed.Select(region => turns[region] > 0).Distinct().ToList();
        var op = signs is [var cuts] ? (cuts ? BooleanOp.Cut : BooleanOp.Add) : BooleanOp.Xor;
        return (change is null ? null : new(change.Shape, [.. change.Tags.Select(face => (face, surfaces[face]))]), op);

        bool IsMaterial(RegionId region) => merged[region].Label.PartOf(material) is not null;
    }

    // A cylinder or a cone about the direction of pull becomes a cone.
    private TrueSurface SurfaceOf(FaceId face)
    {
        var flank = terrain.FlankOf(face)!;
        var surface = flank.Surface;
        if (flank.IsFlat || !normals.TryGetValue(face, out var turned))
            return surface;
        if (
            surface.Kind is not (SurfaceKind.Cylinder or SurfaceKind.Cone)
            || surface.NearAxis.Cross(Double3.Along(pull.Direction)).Length > Alike
        )
            return TrueSurface.FreeForm;
        var height = Vector.Between(surface.Origin, neutral).Dot(pull) / surface.ExactAxis.Dot(pull);
        var corners = Store.PointsOf(Store[face].Outer);
        var spoke = (Double3.Of(corners[0]) - surface.NearOrigin).Without(surface.NearAxis).Unit;
        var normal = Double3.Of(turned);
        var growth = -normal.Dot(surface.NearAxis) / normal.Dot(spoke);
        return TrueSurface.Ruled(
            surface.Origin + height * surface.ExactAxis,
            surface.ExactAxis,
            surface.Radius + surface.Slope * height.ToDouble(),
            growth
        );
    }
}
