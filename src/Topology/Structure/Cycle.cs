namespace FeatureHistory.Topology.Structure;

internal interface IStep<TId>
{
    TId After(Store store, TId id);
}

/// <summary>A walk along links until they end or come back to the start. It allocates nothing.</summary>
internal struct Cycle<TId, TStep>(Store store, TId first, TStep step)
    where TId : struct, IId
    where TStep : struct, IStep<TId>
{
    public TId Current { get; private set; }

    public readonly Cycle<TId, TStep> GetEnumerator() => this;

    public bool MoveNext()
    {
        if (Current.Value == 0)
        {
            Current = first;
            return first.Value != 0;
        }
        Current = step.After(store, Current);
        return Current.Value != 0 && Current.Value != first.Value;
    }

    public readonly List<TId> ToList()
    {
        var all = new List<TId>();
        foreach (var id in this)
            all.Add(id);
        return all;
    }
}

internal readonly struct AlongLoop : IStep<CoedgeId>
{
    public CoedgeId After(Store store, CoedgeId id) => store[id].Next;
}

internal readonly struct AroundEdge : IStep<CoedgeId>
{
    public CoedgeId After(Store store, CoedgeId id) => store[id].RadialNext;
}

internal readonly struct ThroughFace : IStep<LoopId>
{
    public LoopId After(Store store, LoopId id) => store[id].Next;
}

internal readonly struct AtVertex(VertexId vertex) : IStep<EdgeId>
{
    public EdgeId After(Store store, EdgeId id) =>
        store[id].Start == vertex ? store[id].NextAtStart : store[id].NextAtEnd;
}
