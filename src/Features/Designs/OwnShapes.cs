namespace FeatureHistory.Features.Designs;

/// <summary>
/// The larger shapes that were built lately, before their placement. Real parts repeat a few shapes many times, and a
/// feature that moves keeps its own. Any thread may ask.
/// </summary>
internal static class OwnShapes
{
    // A smaller shape takes less time to build than to place.
    private const int LeastFacets = 50;

    // About 40 MB.
    private const int MostFacets = 100_000;

    private static readonly Lock Gate = new();
    private static readonly Dictionary<Key, LinkedListNode<(Key Key, Shape Shape)>> Kept = [];
    private static readonly LinkedList<(Key Key, Shape Shape)> ByLastUse = [];
    private static int facets;

    /// <summary>As <see cref="ShapeKind.BuildWithinLimits"/>, for a resolved definition.</summary>
    public static Shape Of(Definition feature)
    {
        var kind = (ShapeKind)feature.Kind;
        var key = new Key(kind, [.. kind.OwnFields.Select(field => feature[field])], feature.Deviation);
        if (Find(key) is { } known)
            return known;
        var shape = kind.BuildWithinLimits(feature);
        if (shape.FacetCount is >= LeastFacets and <= MostFacets)
            Keep(key, shape);
        return shape;
    }

    /// <summary>For measurements that must include the building.</summary>
    public static void Forget()
    {
        lock (Gate)
            DropUntil(0);
    }

    private static Shape? Find(Key key)
    {
        lock (Gate)
        {
            if (!Kept.TryGetValue(key, out var node))
                return null;
            ByLastUse.Remove(node);
            ByLastUse.AddLast(node);
            return node.Value.Shape;
        }
    }

    private static void Keep(Key key, Shape shape)
    {
        lock (Gate)
        {
            if (Kept.ContainsKey(key))
                return;
            Kept[key] = ByLastUse.AddLast((key, shape));
            facets += shape.FacetCount;
            DropUntil(MostFacets);
        }
    }

    private static void DropUntil(int mostFacets)
    {
        while (facets > mostFacets)
        {
            var (key, shape) = ByLastUse.First!.Value;
            ByLastUse.RemoveFirst();
            Kept.Remove(key);
            facets -= shape.FacetCount;
        }
    }

    private sealed record Key(ShapeKind Kind, Sequence<Value> Fields, Rational? Deviation)
    {
        // The fields may be a whole mesh, which must not be walked again under the lock.
        private readonly int hash = HashCode.Combine(Kind, Fields, Deviation);

        public override int GetHashCode() => hash;
    }
}
