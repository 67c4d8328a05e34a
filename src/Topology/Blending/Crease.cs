using FeatureHistory.Topology.Extraction;

namespace FeatureHistory.Topology.Blending;

/// <summary>A whole straight edge of some material, from its lesser end to its greater.</summary>
/// <param name="Left">The outward normal of the face that runs along it forwards.</param>
/// <param name="Number">That of the pair of faces by which it was asked for.</param>
internal sealed record Crease(VertexId Start, VertexId End, Vector Along, Vector Left, Vector Right, int Number)
{
    public bool IsConvex => Left.Cross(Right).Dot(Along).Sign > 0;

    /// <summary>
    /// The edges between faces of two primitives. It looks only at the cells of the one that has fewer.
    /// </summary>
    public static IEnumerable<Crease> Between(Material material, FaceSet one, FaceSet other, int number)
    {
        var store = material.Editor.Store;
        var pieces = new Dictionary<(VertexId Start, Vector Left, Vector Right), VertexId>();
        var smaller =
            store.Provenance.CountOf(one.Primitive) <= store.Provenance.CountOf(other.Primitive) ? one : other;
        var edges = store.Provenance.CellsOf(smaller.Primitive).Where(cell => cell.Kind == CellKind.Edge);
        foreach (var edge in edges.Select(cell => cell.Edge))
        {
            var uses = store.CoedgesAround(edge).ToList().FindAll(use => material.IsBoundedBy(store.FaceOf(use)));
            if (uses is not [var a, var b])
                continue;
            if (store[a].Forward != material.Fills(store[store.FaceOf(a)].Back))
                (a, b) = (b, a);
            var left = store.FaceOf(a);
            var right = store.FaceOf(b);
            if (
                !store[left].Plane.Equals(store[right].Plane)
                && ((Has(one, left) && Has(other, right)) || (Has(other, left) && Has(one, right)))
            )
                pieces[(store[edge].Start, Outward(material, left), Outward(material, right))] = store[edge].End;
        }

        var continued = pieces.Select(piece => piece.Key with { Start = piece.Value }).ToHashSet();
        foreach (var (start, left, right) in pieces.Keys.Where(piece => !continued.Contains(piece)))
        {
            var end = start;
            while (pieces.TryGetValue((end, left, right), out var further))
                end = further;
            yield return new Crease(
                start,
                end,
                Vector.Between(store[start].Point, store[end].Point).Direction,
                left,
                right,
                number
            );
        }

        bool Has(FaceSet set, FaceId face) =>
            Array.Exists(material.OriginsOf(face), origin =>
                origin.Primitive == set.Primitive && set.Contains(origin.Part.Number)
            );
    }

    public static Vector Outward(Material material, FaceId face) =>
        (
            (material.Fills(material.Editor.Store[face].Back) ? 1 : -1)
            * (Vector)material.Editor.Store[face].Plane.Normal
        ).Direction;

    /// <summary>The unit vector from the edge into one of its faces.</summary>
    public Vector Into(Vector normal) => (normal == Left ? Left.Cross(Along) : Along.Cross(Right)).Unit;
}

/// <summary>Those faces of one primitive whose numbers pass a test.</summary>
public sealed record FaceSet(int Primitive, Func<int, bool> Contains);
