namespace FeatureHistory.Topology.Validation;

/// <summary>
/// Every link has its counterpart, every cycle closes, and every kept list and sum agrees with the cells.
/// </summary>
internal static class LinkChecks
{
    public static IEnumerable<string> Of(Store store)
    {
        // Cycles can be walked safely only once each link is known to be answered.
        var broken = Links(store).ToList();
        return broken.Count > 0
            ? broken
            : Vertices(store).Concat(Edges(store)).Concat(Faces(store)).Concat(Regions(store)).Concat(Labels(store));
    }

    private static IEnumerable<string> Links(Store store)
    {
        foreach (var id in store.Coedges.Ids.Select(id => new CoedgeId(id)))
        {
            var coedge = store[id];
            var sound =
                store.Contains(coedge.Edge)
                && store.Loops.Contains(coedge.Loop.Value)
                && store.Coedges.Contains(coedge.Next.Value)
                && store[coedge.Next].Previous == id
                && store[coedge.Next].Loop == coedge.Loop
                && store.Coedges.Contains(coedge.RadialNext.Value)
                && store[coedge.RadialNext].RadialPrevious == id
                && store[coedge.RadialNext].Edge == coedge.Edge;
            if (!sound)
                yield return $"a face's use of {coedge.Edge} is not linked both ways";
        }

        foreach (var id in store.Loops.Ids.Select(id => new LoopId(id)))
        {
            var loop = store[id];
            var sound =
                store.Contains(loop.Face)
                && store.Loops.Contains(loop.Next.Value)
                && store[loop.Next].Previous == id
                && store[loop.Next].Face == loop.Face
                && (
                    loop.First == default
                        ? store.Contains(loop.Vertex) && store[loop.Vertex].Ring == id
                        : loop.Vertex == default
                            && store.Coedges.Contains(loop.First.Value)
                            && store[loop.First].Loop == id
                );
            if (!sound)
                yield return $"a loop of {loop.Face} is not linked both ways";
        }

        foreach (var id in store.AllEdges)
        {
            var edge = store[id];
            var sound =
                store.Contains(edge.Start)
                && store.Contains(edge.End)
                && (
                    edge.FirstCoedge == default
                    || (store.Coedges.Contains(edge.FirstCoedge.Value) && store[edge.FirstCoedge].Edge == id)
                );
            if (!sound)
                yield return $"{id} refers to what does not exist";
        }

        foreach (var id in store.AllFaces)
        {
            var face = store[id];
            var sound =
                store.Contains(face.Front)
                && store.Contains(face.Back)
                && store.Loops.Contains(face.Outer.Value)
                && store[face.Outer].Face == id;
            if (!sound)
                yield return $"{id} refers to what does not exist";
        }
    }

    private static IEnumerable<string> Vertices(Store store)
    {
        var ends = 0;
        foreach (var id in store.AllVertices)
        {
            var vertex = store[id];
            var edges = store.EdgesAt(id).ToList();
            ends += edges.Count;
            if (!edges.TrueForAll(edge => store[edge].Start == id || store[edge].End == id))
                yield return $"{id} lists an edge that is not its own";
            if (vertex.Ring != default && store[vertex.Ring].Vertex != id)
                yield return $"{id} claims a ring that is not its own";
            if (!IsPlaced(store, id, vertex.Region, loose: edges.Count == 0 && vertex.Ring == default))
                yield return $"{id} is not in the list of its region";
        }

        if (ends != 2 * store.Edges.Count)
            yield return "some edge is missing from the list of its vertex";
        var hashes = store
            .AllVertices.Select(id => new PointSummary(store[id].Point).Hash)
            .Concat(store.AllEdges.Select(store.HashOf));
        if (hashes.Aggregate(UInt128.Zero, (sum, hash) => sum + hash) != store.WireframeHash)
            yield return "the kept hash of vertices and edges is wrong";
    }

    private static IEnumerable<string> Edges(Store store)
    {
        var uses = 0;
        foreach (var id in store.AllEdges)
        {
            var coedges = store.CoedgesAround(id).ToList();
            uses += coedges.Count;
            if (!IsPlaced(store, id, store[id].Region, loose: coedges.Count == 0))
                yield return $"{id} is not in the list of its region";
            foreach (var half in coedges.Select(coedge => new HalfEdge(coedge, store[coedge].Forward)))
                if (store.RegionAt(store.SideOf(half)) != store.RegionAt(store.SideOf(store.Mate(half))))
                    yield return $"two regions share a wedge at {id}";
        }

        if (uses != store.Coedges.Count)
            yield return "some edge has more than one radial cycle";
    }

    private static IEnumerable<string> Faces(Store store)
    {
        var loops = 0;
        var uses = 0;
        foreach (var id in store.AllFaces)
        {
            var face = store[id];
            var cycles = store
                .LoopsOf(id)
                .ToList()
                .ConvertAll(loop => (Loop: loop, Coedges: store.CoedgesAlong(loop).ToList()));
            var coedges = cycles.SelectMany(cycle => cycle.Coedges).ToList();
            loops += cycles.Count;
            uses += coedges.Count;
            if (coedges.Exists(coedge => store.To(coedge) != store.From(store[coedge].Next)))
                yield return $"a loop of {id} has a gap";
            if (
                face.Loops != cycles.Count
                || face.Coedges != coedges.Count
                || cycles.Exists(cycle => store[cycle.Loop].Coedges != cycle.Coedges.Count)
            )
                yield return $"the kept sizes of {id} are wrong";
            if (
                coedges.Aggregate(default(BoundarySum), (sum, coedge) => sum + store.BoundarySumOf(coedge))
                != face.BoundarySum
            )
                yield return $"the kept outline of {id} is wrong";
            if (coedges.DistinctBy(coedge => (store[coedge].Edge, store[coedge].Forward)).Count() < coedges.Count)
                yield return $"{id} runs along an edge twice in one direction";
            if (
                !store[face.Front].Sides.Contains(new Side(id, true))
                || !store[face.Back].Sides.Contains(new Side(id, false))
            )
                yield return $"{id} is not in the lists of its regions";
        }

        if (loops != store.Loops.Count || uses != store.Coedges.Count)
            yield return "some loop or edge use belongs to no face";
    }

    private static IEnumerable<string> Regions(Store store)
    {
        var loose =
            store.AllVertices.Count(id => store[id].Region != default)
            + store.AllEdges.Count(id => store[id].Region != default);
        if (
            store.AllRegions.Sum(id => store[id].Sides.Count) != 2 * store.Faces.Count
            || store.AllRegions.Sum(id => store[id].Loose.Count) != loose
        )
            yield return "some region lists what is not in it";
        if (!store.Contains(RegionId.Outside) || store[RegionId.Outside].Shape.IsVolume)
            yield return "the outside is missing, or a volume";
        foreach (var id in store.AllRegions.Where(id => !store[id].Shape.IsVolume && !store[id].Label.IsEmpty))
            yield return $"{id} is empty space, yet inside a primitive";
    }

    private static IEnumerable<string> Labels(Store store)
    {
        var provenance = store.Provenance;
        foreach (var primitive in provenance.Primitives)
        foreach (var cell in provenance.CellsOf(primitive))
            if (!store.Contains(cell) || store.LabelOf(cell).PartOf(primitive) is null)
                yield return $"primitive {primitive} lists {cell}, which is not labelled with it";
        var origins = store.AllCells.Sum(cell => store.LabelOf(cell).Origins.Length);
        if (origins != provenance.Primitives.Sum(provenance.CountOf))
            yield return "some cell is labelled with a primitive that does not list it";

        // A primitive is closed: it includes the boundary of each of its cells. A workpiece's only labels are seams.
        if (!store.IsPlaced)
            yield break;
        foreach (var id in store.AllEdges)
            if (!Covers(store, store[id].Start, id) || !Covers(store, store[id].End, id))
                yield return $"{id} is on a primitive that its ends are not on";
        foreach (var coedge in store.Coedges.Ids.Select(id => new CoedgeId(id)))
            if (!Covers(store, store[coedge].Edge, store.FaceOf(coedge)))
                yield return $"{store.FaceOf(coedge)} is on a primitive that its edge {store[coedge].Edge} is not on";
        foreach (var id in store.AllFaces)
            if (
                !Covers(store, id, store[id].Front, store[id].Back)
                || !Covers(store, id, store[id].Back, store[id].Front)
            )
                yield return $"a primitive ends at {id}, which is not on its boundary";
    }

    // Whether every primitive of a cell is also in the label of its boundary, or of the cell beyond that boundary.
    private static bool Covers(Store store, Cell boundary, Cell cell, Cell? beyond = null)
    {
        foreach (var (primitive, _) in store.LabelOf(cell).Origins)
        {
            var isOnBoundary = store.LabelOf(boundary).PartOf(primitive) is not null;
            var goesOn = beyond is { } other && store.LabelOf(other).PartOf(primitive) is not null;
            if (!isOnBoundary && !goesOn)
                return false;
        }
        return true;
    }

    private static bool IsPlaced(Store store, Cell cell, RegionId region, bool loose) =>
        loose ? store.Contains(region) && store[region].Loose.Contains(cell) : region == default;
}
