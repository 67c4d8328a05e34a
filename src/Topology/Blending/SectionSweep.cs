using FeatureHistory.Topology.Extraction;
using FeatureHistory.Topology.Shapes;

namespace FeatureHistory.Topology.Blending;

/// <summary>
/// Sweeps a section along each edge. It ends on the one other face that is there, or else square. Where just two of the
/// edges meet and share a face, as all round a rim, both end in one section, so that no gap or step is left.
/// </summary>
/// <param name="profileOf">
/// The section's points after the edge itself, each as a way into the left face and a way into the right.
/// </param>
internal sealed class SectionSweep(
    Material material,
    IReadOnlyList<(FaceSet, FaceSet)> edges,
    Func<Crease, (Rational Left, Rational Right)[]> profileOf
)
{
    private readonly Store store = material.Editor.Store;

    public Blend Build()
    {
        var byPlace = Comparer<VertexId>.Create((a, b) => Point.Compare(store[a].Point, store[b].Point));
        var creases = edges
            .SelectMany(
                (pair, number) =>
                    Crease.Between(material, pair.Item1, pair.Item2, number).ToList() is [_, ..] found
                        ? found
                        : throw new BlendException(number, "is not on the solid that the features before it make")
            )
            .DistinctBy(crease => crease with { Number = 0 })
            .OrderBy(crease => crease.Start, byPlace)
            .ThenBy(crease => crease.End, byPlace)
            .ToList();
        var cuts = creases.MinBy(crease => crease.Number)!.IsConvex;
        if (creases.Find(crease => crease.IsConvex != cuts) is { } odd)
            throw new BlendException(
                odd.Number,
                $"is {(cuts ? "concave" : "convex")} at {store[odd.Start].Point}, and one feature either cuts or adds"
            );

        var meeting = creases
            .SelectMany(crease => (VertexId[])[crease.Start, crease.End], (crease, end) => (crease, end))
            .ToLookup(use => use.end, use => use.crease);
        var soup = new Soup();
        foreach (var crease in creases)
        {
            var start = Section(crease, crease.Start, [.. meeting[crease.Start]]);
            var end = Section(crease, crease.End, [.. meeting[crease.End]]);
            RequireRoom(crease, start, end);
            var (near, far) = crease.IsConvex ? (start, end) : (end, start);
            Point[][][] sections =
            [
                [near],
                [far],
            ];
            soup.AddLoft(sections, hasEnds: true, face =>
                2 * crease.Number + (face > 2 && face <= start.Length ? 0 : 1)
            );
        }

        return new Blend(soup.ToSolid((turns, _) => turns != 0)!, cuts);
    }

    private Point[] Section(Crease crease, VertexId end, List<Crease> meeting)
    {
        if (meeting is [var first, var second] && Joint(first, second) is var (shared, across))
        {
            var section = Section(first, end, across);
            var runsAsFirst = (crease.Left == shared) == (first.Left == shared);
            return runsAsFirst ? section : [section[0], .. section[1..].Reverse()];
        }

        var others = store
            .CoedgesLeaving(end)
            .Select(store.FaceOf)
            .Append(store.RingFaceOf(end))
            .Where(face => face != default && material.IsBoundedBy(face))
            .Select(face => Crease.Outward(material, face))
            .Where(normal => normal.Dot(crease.Along).Sign != 0)
            .Distinct();
        return Section(crease, end, others.ToList() is [var only] ? only : crease.Along);
    }

    // The common face's normal, and that of the plane through the other faces' edge that halves the turn.
    private static (Vector Shared, Vector Across)? Joint(Crease a, Crease b)
    {
        if (new[] { a.Left, a.Right }.Intersect([b.Left, b.Right]).ToList() is not [var shared])
            return null;
        var across = Other(a).Cross(Other(b)).Cross(a.Into(shared) + b.Into(shared));
        return across.Dot(a.Along).Sign != 0 && across.Dot(b.Along).Sign != 0 ? (shared, across.Direction) : null;

        Vector Other(Crease crease) => crease.Left == shared ? crease.Right : crease.Left;
    }

    // The profile, slid along the edge into the plane with a normal through one of its ends.
    private Point[] Section(Crease crease, VertexId end, Vector normal)
    {
        var left = Slid(crease.Into(crease.Left));
        var right = Slid(crease.Into(crease.Right));
        return
        [
            store[end].Point,
            .. profileOf(crease).Select(way => store[end].Point + (way.Left * left + way.Right * right)),
        ];

        Vector Slid(Vector way) => way - way.Dot(normal) / crease.Along.Dot(normal) * crease.Along;
    }

    private void RequireRoom(Crease crease, Point[] start, Point[] end)
    {
        if (start.Zip(end).Any(rail => Vector.Between(rail.First, rail.Second).Dot(crease.Along).Sign <= 0))
            throw new BlendException(
                crease.Number,
                $"is too short for a blend of that size between {start[0]} and {end[0]}"
            );

        // Holes and slots may cross the lines on which the blend meets its faces, so one of three points on each will
        // do.
        foreach (var (from, to) in ((Point, Point)[])[(start[1], end[1]), (start[^1], end[^1])])
        {
            var middle = Point.Midpoint(from, to);
            if (!new[] { middle, Point.Midpoint(from, middle), Point.Midpoint(middle, to) }.Any(IsOnSurface))
                throw new BlendException(
                    crease.Number,
                    $"has a face that is too narrow for a blend of that size: it ends before {middle}"
                );
        }
    }

    private bool IsOnSurface(Point point) =>
        material
            .Editor.Index.Near(Box.Around(point))
            .Any(cell =>
                cell.Kind == CellKind.Face
                && material.IsBoundedBy(cell.Face)
                && store[cell.Face].Plane.Side(point) == 0
                && material.Editor.Locator.Locate(cell.Face, point) != Containment.Outside
            );
}
