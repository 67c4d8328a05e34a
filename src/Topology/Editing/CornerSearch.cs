using FeatureHistory.Topology.Operators;

namespace FeatureHistory.Topology.Editing;

/// <summary>Finds the corner through which a direction leaves a vertex.</summary>
internal static class CornerSearch
{
    /// <summary>
    /// The face, and its corner, that a segment from the vertex to <paramref name="target"/> starts in; no face if it
    /// starts along an edge or into a region. A caller who knows the face's plane saves the test of every other one.
    /// </summary>
    public static (FaceId Face, Corner Corner) CornerTowards(
        this Store store,
        VertexId vertex,
        Point target,
        Plane? plane = null
    )
    {
        var ringed = store.RingFaceOf(vertex);
        if (ringed != default && Holds(ringed))
            return (ringed, new Corner(vertex, default));
        foreach (var edge in store.EdgesAt(vertex))
        {
            foreach (var coedge in store.CoedgesAround(edge))
            {
                if (store.From(coedge) != vertex)
                    continue;
                var face = store.FaceOf(coedge);
                if (!Holds(face))
                    continue;
                var previous = store[store.From(store[coedge].Previous)].Point;
                var next = store[store.To(coedge)].Point;
                if (store[face].Plane.CornerContains(previous, store[vertex].Point, next, target))
                    return (face, new Corner(vertex, edge));
            }
        }

        return default;

        bool Holds(FaceId face) => plane?.Equals(store[face].Plane) ?? store[face].Plane.Side(target) == 0;
    }
}
