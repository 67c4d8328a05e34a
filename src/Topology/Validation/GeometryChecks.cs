namespace FeatureHistory.Topology.Validation;

/// <summary>The decisions recorded in the structure agree with the points and planes.</summary>
internal static class GeometryChecks
{
    public static IEnumerable<string> Of(Store store)
    {
        foreach (var twins in store.AllVertices.GroupBy(id => store[id].Point).Where(twins => twins.Count() > 1))
            yield return $"{string.Join(" and ", twins)} are at one point";
        var byEnds = store.AllEdges.GroupBy(id => (store[id].Start, store[id].End));
        foreach (var twins in byEnds.Where(twins => twins.Count() > 1))
            yield return $"{twins.Key.Start} has two edges to one vertex";

        foreach (var id in store.AllEdges)
        {
            var (start, end) = store.PointsOf(id);
            if (Point.Compare(start, end) >= 0)
                yield return $"{id} does not start at its lesser end";
            else if (!IsInRadialOrder(store, id, new RadialOrder(start, end)))
                yield return $"the faces around {id} are out of order";
        }

        foreach (var id in store.AllFaces)
        {
            var plane = store[id].Plane;
            var loops = store.LoopsOf(id).ToList().ConvertAll(store.PointsOf);
            if (loops.SelectMany(loop => loop).Any(point => plane.Side(point) != 0))
                yield return $"{id} has a vertex off its plane";
            else if (loops.SelectMany(loop => loop.Distinct()).CountBy(point => point).Any(pair => pair.Value > 1))
                yield return $"two loops of {id} share a vertex";
            else if (!plane.RunsCounterClockwise(loops[0]))
                yield return $"the outer loop of {id} runs the wrong way";
            else if (loops.Skip(1).Any(ring => plane.RunsCounterClockwise(ring)))
                yield return $"a ring of {id} runs the wrong way";
            else if (loops.Skip(1).Any(ring => plane.Locate(loops[0], ring[0]) != Containment.Inside))
                yield return $"a ring of {id} lies outside it";
        }
    }

    private static bool IsInRadialOrder(Store store, EdgeId edge, RadialOrder order)
    {
        var fins = store.CoedgesAround(edge).ToList().ConvertAll(store.FinOf);
        if (fins.Count == 2)
            return fins[0] != fins[1];
        for (var i = 2; i < fins.Count; i++)
            if (!order.IsBetween(fins[0], fins[i - 1], fins[i]))
                return false;
        return true;
    }
}
