using FeatureHistory.Topology.Editing;
using FeatureHistory.Topology.Merging;

namespace FeatureHistory.Topology.Shapes;

/// <summary>Makes a <see cref="Shape"/> of faces that come from outside, or says why they enclose no solid.</summary>
internal static class Enclosure
{
    public static Shape Of(IReadOnlyList<Point> given, IReadOnlyList<IReadOnlyList<int>> faces)
    {
        var indices = new OrderedDictionary<Point, int>();
        var facets = new List<IndexedFacet>();
        for (var number = 0; number < faces.Count; number++)
        {
            foreach (var index in faces[number])
                if (index < 0 || index >= given.Count)
                    throw new ShapeException(
                        $"face {number} names point {index}, but the points are numbered 0 to {given.Count - 1}"
                    );

            // A face that has shrunk to an edge or a point, as those at an apex do, encloses nothing and opens nothing.
            var corners = Polygons.WithoutRepeats(faces[number].Select(index => given[index]));
            if (corners.Length < 3)
                continue;
            Polygons.RequirePolygon(corners, $"face {number}");
            foreach (var corner in corners)
                indices.TryAdd(corner, indices.Count);
            facets.Add(new IndexedFacet(number, Array.ConvertAll(corners, corner => indices[corner])));
        }

        if (facets.Count == 0)
            throw new ShapeException("it has no face");
        Point[] points = [.. indices.Keys];
        RequireClosed(points, facets);
        return new Shape(points, TurnOutwards(points, facets));
    }

    private static void RequireClosed(Point[] points, List<IndexedFacet> facets)
    {
        var uses = facets
            .SelectMany(facet => EdgesOf(facet).Select(edge => (facet.Number, Edge: edge)))
            .ToLookup(use => use.Edge, use => use.Number);
        foreach (var forward in uses)
        {
            var (from, to) = forward.Key;
            var along = forward.Count();
            var against = uses[(to, from)].Count();
            if (along <= against)
                continue;
            var edge = $"the edge from {points[from]} to {points[to]}";
            throw new ShapeException(
                (along + against) % 2 == 1
                    ? $"it is not closed: {edge} of face {forward.First()} has no face on its other side"
                    : $"faces {string.Join(" and ", forward)} run the same way along {edge}, so one of them faces the wrong way"
            );
        }
    }

    // Merges the faces one by one into a model of their own. Any contact that their indices do not declare adds a cell.
    private static IndexedFacet[] TurnOutwards(Point[] points, List<IndexedFacet> facets)
    {
        var editor = new Editor();
        var store = editor.Store;
        var vertices = new HashSet<int>();
        var edges = new HashSet<(int, int)>();
        var coedges = 0;
        var sheets = facets.ConvertAll(facet => new Shape(
            Array.ConvertAll(facet.Loops[0], index => points[index]),
            [new IndexedFacet(0, [.. Enumerable.Range(0, facet.Loops[0].Length)]) { Encloses = false }]
        ));
        for (var i = 0; i < facets.Count; i++)
        {
            editor.Transact(() => Merge.Run(editor, i, sheets[i].Cells));
            vertices.UnionWith(facets[i].Loops[0]);
            edges.UnionWith(
                EdgesOf(facets[i]).Select(edge => (Math.Min(edge.From, edge.To), Math.Max(edge.From, edge.To)))
            );
            coedges += facets[i].Loops[0].Length;
            var hasOnlyDeclaredCells =
                store.Vertices.Count == vertices.Count
                && store.Edges.Count == edges.Count
                && store.Faces.Count == i + 1
                && store.Loops.Count == i + 1
                && store.Coedges.Count == coedges;
            if (!hasOnlyDeclaredCells)
                throw new ShapeException(
                    $"face {facets[i].Number} crosses or touches an earlier face away from their common edges and points"
                );
        }

        // Each face parts the solid from its surroundings, so inside and outside alternate.
        var inside = new Dictionary<RegionId, bool> { [RegionId.Outside] = false };
        var pending = new Stack<RegionId>([RegionId.Outside]);
        while (pending.TryPop(out var region))
            foreach (var beyond in store[region].Sides.Select(side => store.RegionAt(side.Mate)))
                if (inside.TryAdd(beyond, !inside[region]))
                    pending.Push(beyond);

        return [.. facets.Select(TurnedOutwards)];

        IndexedFacet TurnedOutwards(IndexedFacet facet, int i)
        {
            var face = store[store.Provenance.CellsOf(i).Single(cell => cell.Kind == CellKind.Face).Face];
            var facesOutwards = face.Plane.RunsCounterClockwise(sheets[i].Points) == inside[face.Back];
            return facesOutwards ? facet : new IndexedFacet(facet.Number, Solids.Reversed(facet.Loops[0]));
        }
    }

    private static IEnumerable<(int From, int To)> EdgesOf(IndexedFacet facet) => Polygons.EdgesOf(facet.Loops[0]);
}
