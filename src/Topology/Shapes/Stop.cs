using FeatureHistory.Topology.Merging;

namespace FeatureHistory.Topology.Shapes;

/// <summary>
/// Facets at which a solid ends that rises along z from the plane z = 0. Both are merged in a model of their own, and
/// what is kept are the regions of the solid that can be reached from that plane, and all that lies below it. So the
/// end lies exactly in the facets. A face of the result is tagged with its number in the solid or else in the stop.
/// </summary>
public sealed class Stop
{
    // The primitives of the model.
    private const int Solid = 0;
    private const int Sheet = 1;

    private readonly Func<Shape, Shape> sheetFor;

    // Whether the solid is to end where it enters material, or where it leaves it. Null for a mere surface.
    private readonly bool? runsInMaterial;

    private Stop(Func<Shape, Shape> sheetFor, bool? runsInMaterial = null)
    {
        this.sheetFor = sheetFor;
        this.runsInMaterial = runsInMaterial;
    }

    /// <summary>The whole plane z = 0 of a frame. Its number is 0.</summary>
    public static Stop AtPlane(AffineMap frame) => new(solid => Across(solid, frame));

    /// <summary>The faces of a shape that have some numbers.</summary>
    public static Stop AtFaces(Shape shape, Func<int, bool> isFace) => new(solid => Near(solid, shape, isFace));

    /// <summary>The next surface of some material: where the solid enters it or, for a cut, leaves it.</summary>
    public static Stop AtNext(Shape material, bool cuts) => new(solid => Near(solid, material, _ => true), cuts);

    /// <summary>What is left of a solid; null if some of it gets to its own far end.</summary>
    /// <exception cref="ShapeException">The stop does not lie ahead.</exception>
    public TaggedSolid<(int? InSolid, int? InStop)>? Trim(Shape solid)
    {
        var sheet = sheetFor(solid);
        if (sheet.Facets.Length == 0)
            return null;
        var byFacet = sheet.Facets.Select((facet, index) => facet with { Number = index });
        List<Shape> parts = [solid, new Shape(sheet.Points, [.. byFacet], null, sheet.IsMirrored)];
        if (solid.Points.Any(point => point.Z.Sign < 0))
            parts.Add(Across(solid, AffineMap.Identity));
        var store = Compound.Merged(parts);
        var kept = runsInMaterial is { } inMaterial ? UpToNext(store, sheet, inMaterial) : UpToSurface(store);
        var top = solid.Points.Max(point => point.Coordinate(2));
        if (kept.Any(region => store[region].Sides.Any(side => LiesAt(store, side.Face, top))))
            return null;

        kept.UnionWith(store.AllRegions.Where(region => IsInside(store, region) && IsBelow(store, region)));
        var outward = kept.SelectMany(region => store[region].Sides)
            .Select(side => side.Mate)
            .Where(side => !kept.Contains(store.RegionAt(side)));
        return new Boundary<(int?, int?)>(store, outward, TagOf, (a, b) => a == b).ToSolid();

        (int?, int?) TagOf(FaceId face) =>
            store[face].Label.PartOf(Solid) is { } own
                ? (own.Number, null)
                : (null, store[face].Label.PartOf(Sheet) is { } facet ? sheet.Facets[facet.Number].Number : null);
    }

    private static HashSet<RegionId> UpToSurface(Store store)
    {
        var kept = Starts(store).Where(face => !IsStop(store, face)).Select(face => store[face].Front).ToHashSet();
        if (kept.Count == 0)
            throw new ShapeException("it starts on that face");
        if (kept.Any(region => Beyond(store, region).Any(kept.Contains)))
            throw new ShapeException("that face crosses its profile");
        return kept;
    }

    private static HashSet<RegionId> UpToNext(Store store, Shape sheet, bool inMaterial)
    {
        var first = Starts(store).Select(face => store[face].Front).ToHashSet();
        var wanted = first.Where(region => IsMaterial(region) == inMaterial).ToHashSet();

        // A cut that starts clear of the material goes through the first wall, and the like for what is added.
        return wanted.Count > 0 ? wanted : [.. first, .. first.SelectMany(region => Beyond(store, region))];

        bool IsMaterial(RegionId region) =>
            store[region].Sides.Any(side => IsStop(store, side.Face) && side.IsFront != IsFrontOutside(side.Face));

        bool IsFrontOutside(FaceId face)
        {
            var facet = sheet.Facets[store[face].Label.PartOf(Sheet)!.Value.Number];
            return sheet.NormalOf(facet).Dot(store[face].Plane.Normal).Sign > 0;
        }
    }

    // The front of the plane z = 0 is above it.
    private static IEnumerable<FaceId> Starts(Store store) =>
        store.AllFaces.Where(face => store[face].Plane.Equals(Solids.Ground) && IsInside(store, store[face].Front));

    private static IEnumerable<RegionId> Beyond(Store store, RegionId region) =>
        store[region]
            .Sides.Where(side => IsStop(store, side.Face) && !store[side.Face].Plane.Equals(Solids.Ground))
            .Select(side => store.RegionAt(side.Mate))
            .Where(other => other != region && IsInside(store, other));

    private static bool IsInside(Store store, RegionId region) => store[region].Label.PartOf(Solid) is not null;

    private static bool IsStop(Store store, FaceId face) => store[face].Label.PartOf(Sheet) is not null;

    private static bool IsBelow(Store store, RegionId region) =>
        store[region].Sides.Any(side => CornersOf(store, side.Face).Any(point => point.Z.Sign < 0));

    private static bool LiesAt(Store store, FaceId face, Rational z) =>
        CornersOf(store, face).All(point => point.Coordinate(2) == z);

    private static IEnumerable<Point> CornersOf(Store store, FaceId face) =>
        store.VerticesOf(store[face].Outer).Select(vertex => store[vertex].Point);

    // A piece of a plane that reaches past a solid on all sides, as seen along z.
    private static Shape Across(Shape solid, AffineMap frame)
    {
        var normal = frame.Column(0).Cross(frame.Column(1));
        if (normal.Z.Sign == 0)
            throw new ShapeException("it runs parallel to that face");
        var (left, right) = Span(0);
        var (front, back) = Span(1);
        return new Shape(
            [Over(left, front), Over(right, front), Over(right, back), Over(left, back)],
            [new IndexedFacet(0, [0, 1, 2, 3]) { Encloses = false }]
        );

        (Rational, Rational) Span(int axis) =>
            (
                new Rational(solid.Points.Min(point => point.Coordinate(axis)).Floor() - 1, 1),
                new Rational(solid.Points.Max(point => point.Coordinate(axis)).Floor() + 2, 1)
            );

        Point Over(Rational x, Rational y) =>
            Point.At(x, y, normal.Dot(frame.Column(3) - new Vector(x, y, 0)) / normal.Z);
    }

    // Those facets that may meet a solid, as sheets.
    private static Shape Near(Shape solid, Shape shape, Func<int, bool> isFace)
    {
        var reach = Box.Around(solid.Points);
        var indices = new OrderedDictionary<int, int>();
        IndexedFacet[] facets =
        [
            .. shape
                .Facets.Where(facet => isFace(facet.Number))
                .Where(facet => Box.Around(Array.ConvertAll(facet.Loops[0], i => shape.Points[i])).Overlaps(reach))
                .Select(facet => new IndexedFacet(facet.Number, Array.ConvertAll(facet.Loops, Reindexed))
                {
                    Encloses = false,
                }),
        ];
        return new Shape([.. indices.Keys.Select(index => shape.Points[index])], facets, null, shape.IsMirrored);

        int[] Reindexed(int[] loop) =>
            Array.ConvertAll(loop, index => indices.TryAdd(index, indices.Count) ? indices.Count - 1 : indices[index]);
    }
}
