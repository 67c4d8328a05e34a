using FeatureHistory.Topology.Connectivity;

namespace FeatureHistory.Topology.Validation;

/// <summary>
/// Counts shells, holes and complexes afresh, without reading what the operators have kept. Masuda's formula (3) must
/// hold for these counts, and the kept ones must equal them.
/// </summary>
internal static class CountChecks
{
    public static IEnumerable<string> Of(Store store)
    {
        var rings = store.AllFaces.Sum(face => store.LoopsOf(face).ToList().Count - 1);
        var found = new Counts
        {
            Vertices = store.AllVertices.Count(),
            Edges = store.AllEdges.Count(),
            Faces = store.AllFaces.Count(),
            Rings = rings,
        };
        foreach (var id in store.AllRegions)
        {
            var region = store[id];
            var kept = store[id].Shape;
            var (shells, holes) = RegionSurvey.Of(store, region.Sides, region.Loose);
            found = found.With(id, kept with { Shells = shells, Holes = holes });
            if ((shells, holes) != (kept.Shells, kept.Holes))
                yield return $"{id} has {shells} shells and {holes} holes, but is recorded with {kept.Shells} and {kept.Holes}";
        }

        var complexes = CountComplexes(store);
        if (complexes != found.Complexes)
            yield return $"the cells hang together in {complexes} complexes, but the empty space surrounds {found.Complexes}";
        if (!found.SatisfyFormula)
            yield return $"formula (3) fails for {found}";
        if (found != store.Counts)
            yield return $"the operators have kept {store.Counts}, but there are {found}";
    }

    private static int CountComplexes(Store store)
    {
        var complexes = new DisjointSets();
        foreach (var vertex in store.AllVertices)
            Join(vertex, vertex);
        foreach (var edge in store.AllEdges)
        {
            Join(edge, store[edge].Start);
            Join(edge, store[edge].End);
        }

        foreach (var face in store.AllFaces)
        foreach (var loop in store.LoopsOf(face))
            Join(face, store.VertexOf(loop));
        foreach (var volume in store.AllRegions.Where(region => store[region].Shape.IsVolume))
        foreach (var cell in store[volume].Sides.Select(side => (Cell)side.Face).Concat(store[volume].Loose))
            Join(volume, cell);
        return complexes.Count;

        void Join(Cell a, Cell b) => complexes.Join(a.Index, b.Index);
    }
}
