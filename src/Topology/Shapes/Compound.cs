using FeatureHistory.Topology.Editing;
using FeatureHistory.Topology.Merging;

namespace FeatureHistory.Topology.Shapes;

/// <summary>Makes one shape of parts that may cross or touch, by merging them into a model of their own.</summary>
internal static class Compound
{
    /// <summary>Its material is that of any part.</summary>
    public static Shape Of(IReadOnlyList<Shape> parts)
    {
        if (parts.Count == 1)
            return parts[0];
        var store = Merged(parts);
        return Read(store, region => store[region].Shape.IsVolume, FacesBack);

        bool FacesBack(int part, Plane plane) =>
            parts[part].Facets is [var only] && parts[part].NormalOf(only).Dot(plane.Normal).Sign < 0;
    }

    /// <summary>
    /// The material of some solids, with no face inside it. Coplanar neighbours of one number become one.
    /// </summary>
    public static Shape Union(IReadOnlyList<Shape> solids)
    {
        var store = Merged(solids);
        var outward = store
            .AllRegions.Where(IsMaterial)
            .SelectMany(region => store[region].Sides)
            .Select(side => side.Mate)
            .Where(side => !IsMaterial(store.RegionAt(side)));
        var solid = new Boundary<int>(store, outward, NumberOf, (a, b) => a == b).ToSolid()!;
        return solid.Shape.Renumbered(face => solid.Tags[face]);

        bool IsMaterial(RegionId region) => !store[region].Label.IsEmpty;

        int NumberOf(FaceId face) => store[face].Label.Origins[0].Part.Number;
    }

    /// <summary>Each part is the primitive with its index.</summary>
    public static Store Merged(IReadOnlyList<Shape> parts) => Edited(parts).Store;

    /// <inheritdoc cref="Merged"/>
    public static Editor Edited(IReadOnlyList<Shape> parts)
    {
        var editor = new Editor();
        foreach (var part in parts)
            Add(editor, part);
        return editor;
    }

    /// <summary>Merges one more part, and returns its id: the number of those before it.</summary>
    public static int Add(Editor editor, Shape part)
    {
        var id = editor.Store.Provenance.Primitives.Count;
        editor.Transact(() => Merge.Run(editor, id, part.Cells));
        return id;
    }

    /// <summary>
    /// All cells of a store. A face takes the number that it has in the first part that it belongs to.
    /// </summary>
    /// <param name="facesBack">For a sheet: whether that part's front is the back of its plane.</param>
    public static Shape Read(Store store, Func<RegionId, bool> isMaterial, Func<int, Plane, bool> facesBack)
    {
        var indices = store.AllVertices.Index().ToDictionary(vertex => vertex.Item, vertex => vertex.Index);
        return new Shape(
            [.. store.AllVertices.Select(vertex => store[vertex].Point)],
            [.. store.AllFaces.Select(FacetOf)],
            [
                .. store
                    .AllEdges.Where(edge => store.IsWire(edge))
                    .Select(edge => (indices[store[edge].Start], indices[store[edge].End])),
            ]
        );

        IndexedFacet FacetOf(FaceId face)
        {
            var front = isMaterial(store[face].Front);
            var back = isMaterial(store[face].Back);
            var loops = store
                .LoopsOf(face)
                .ToList()
                .Select(loop => store.VerticesOf(loop).Select(vertex => indices[vertex]).ToArray());
            var first = store[face].Label.Origins[0];
            var reverses = front == back ? facesBack(first.Primitive, store[face].Plane) : front;
            return new IndexedFacet(first.Part.Number, [.. reverses ? loops.Select(Solids.Reversed) : loops])
            {
                Encloses = front != back,
            };
        }
    }
}
