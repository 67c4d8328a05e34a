namespace FeatureHistory.Topology.Cancelling;

internal static class Likeness
{
    // A face that moves a little crosses its old self, which costs about as many operators again.
    private const int StayingForEachMoving = 2;

    /// <summary>
    /// Whether most edges of a primitive's faces are of faces in some planes, and no fill leans on it.
    /// </summary>
    public static bool StaysInPlace(Store store, int primitive, Plane[] planes)
    {
        var kept = planes.ToHashSet();
        var balance = 0L;
        foreach (var cell in store.Provenance.CellsOf(primitive).Where(cell => cell.Kind == CellKind.Face))
        {
            foreach (var origin in store[cell.Face].Label.Origins)
                if (origin.Part == Origin.Material)
                    return false;
            var edges = store.CoedgesOf(cell.Face).Count(coedge => !IsAnothers(store, store[coedge].Edge, primitive));
            balance += kept.Contains(store[cell.Face].Plane) ? edges : -StayingForEachMoving * edges;
        }

        return balance > 0;
    }

    // Such an edge, like the rim of a hole that ends flush with a face, stays whatever becomes of the face.
    private static bool IsAnothers(Store store, EdgeId edge, int primitive)
    {
        foreach (var origin in store[edge].Label.Origins)
            if (origin.Primitive != primitive && origin.Part.Kind == CellKind.Edge)
                return true;
        return false;
    }
}
